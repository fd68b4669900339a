// The panel about the selected element.
const LISTED_HANDOVERS = 12;

function findingCopy(index) {
  const original = all("article.finding")[index], copy = original.cloneNode(true);
  one(".elements", copy).remove();
  copy.removeAttribute("id");
  copy.hidden = false;
  return copy;
}

function calculations(element) {
  const numbers = sectionNumbers(element), sorted = [...element.checks].sort(worstFirst);
  const isMain = (check) => check.status !== "pass" || check.rule === "wall-compression";
  const [main, rest] = [sorted.filter(isMain), sorted.filter((check) => !isMain(check))];
  const first = main.find((check) => check.steps.length);
  const sheets = (among) => among.map((check) => foldedSheet(check, element, numbers, check === first));
  if (!main.length) return sheets(rest);
  return [sheets(main), rest.length > 0 && folded(say("passing", { count: rest.length }), sheets(rest))];
}

const folded = (title, content) => html("details", { class: "fold" }, html("summary", {}, title), content);

function handovers(title, rows) {
  const table = handoverTable(title, rows);
  return rows.length > LISTED_HANDOVERS ? folded(`${title}: ${rows.length}`, table) : table;
}

function inspect(element) {
  const panel = one("#inspector");
  panel.hidden = !element;
  if (!element) return panel.replaceChildren();
  const parts = [
    ["findings", element.findings.length > 0 && element.findings.map(findingCopy)],
    ["elevation", elevations(element, 440)],
    ["path", [
      html("p", { class: "note" }, say("pathNote")),
      routeTable(element),
      handovers(say("carries"), element.carried),
      element.mark && element.carried.some(([index]) => elements[index].kind === "lintel") && html("p", { class: "note" }, say("lintelNote")),
      handovers(say("restsOn"), element.supports),
    ]],
    ["calculations", element.checks.length > 0 && calculations(element)],
    ["assumed", element.assumed.length > 0 && html("ul", {}, element.assumed.map((text) => html("li", {}, data.texts[text])))],
  ].filter(([, content]) => content);
  const usage = element.usage !== null && html("span", {}, `${say("usage")} `, html("b", {}, fixed(element.usage, 2)));
  const jumps = parts.filter(([key]) => key !== "assumed").map(([key]) => html("button", { "data-jump": key }, say(key)));
  panel.replaceChildren(
    html("header", {},
      html("h2", {}, titleOf(element)),
      html("button", { id: "close", "aria-label": say("close"), title: `${say("close")} (Esc)` }, "✕"),
      html("p", {}, badge(element.status), usage, html("span", {}, element.kindName), html("a", { href: "#model", class: "to-model" }, say("show"))),
      html("div", { class: "jumps" }, jumps)),
    html("div", { class: "content" },
      factList(element),
      element.status === "not-checked" && html("p", { class: "note" }, element.reason),
      parts.map(([key, content]) => html("div", { "data-part": key }, html("h3", { tabindex: -1 }, say(key)), content))));
}
