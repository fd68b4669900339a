// Calculation sheets, and the tables of loads that lead up to them.

// Raises exponents, and sets the tails of a sheet's own symbols as subscripts: e0, γb2, N_Rd.
function typeset(text, symbols) {
  return text.split(/(\p{L}[\p{L}\d_]*|\^[\d.]+|\^\([\d./]+\))/u).map((word) => {
    if (/^\^([\d.]+|\([\d./]+\))$/.test(word)) return html("sup", {}, word.replace(/[\^()]/g, ""));
    const parts = symbols.has(word) && /^([^ΔΣ_]|[^_]+(?=_))_?(.+)$/u.exec(word);
    return parts ? [parts[1], html("sub", {}, parts[2])] : word;
  });
}

function stepTable(check) {
  const symbols = new Set(check.steps.map(([line]) => data.lines[line][0]));
  const heads = ["symbol", "formula", "result", "unit", "clause"];
  return html("table", { class: "steps" },
    html("thead", {}, html("tr", {}, heads.map((key) => html("th", { class: key === "result" && "n" }, say(key))))),
    html("tbody", {}, check.steps.map(([line, numbers, value]) => {
      const [symbol, formula, unit, clause] = data.lines[line];
      // A look-up, such as "at l0/h", has its words once.
      const words = /^(\p{L}{2,} )+/u.exec(formula)?.[0] ?? "", isLookUp = data.texts[numbers].startsWith(words);
      const worked = data.texts[numbers].slice(isLookUp ? words.length : 0);
      return html("tr", {},
        html("th", { scope: "row" }, typeset(symbol, symbols)),
        html("td", {}, worked
          ? [isLookUp && words && html("span", { class: "given" }, words),
            html("span", { class: "formula" }, typeset(formula.slice(isLookUp ? words.length : 0), symbols)), " ",
            html("span", { class: "worked" }, `= ${worked}`)]
          : html("span", { class: "given" }, formula)),
        html("td", { class: "n" }, value), html("td", {}, unit), html("td", {}, clause));
    })));
}

function sheetHeading(check, element, numbers) {
  const others = check.concerned.filter((index) => index !== element.index).map((index) => elements[index].name);
  const place = [numbers.get(check), check.place || others.slice(0, 2).join(", ")].filter(Boolean).join(" ");
  return [
    badge(check.status),
    html("span", { class: "what" }, html("code", {}, check.rule), " ", place),
    check.usage !== null && html("b", {}, fixed(check.usage, 2)),
  ];
}

function sheetBody(check) {
  return [
    data.rules[check.rule] && html("p", { class: "purpose" }, data.rules[check.rule]),
    html("p", {}, check.message),
    check.steps.length > 0 && stepTable(check),
    html("p", { class: "outcome" }, html("b", {}, check.ratio), html("span", {}, check.source)),
  ];
}

// Its table is made when it is first opened.
function foldedSheet(check, element, numbers, isOpen) {
  const node = html("details", { class: "sheet" }, html("summary", {}, sheetHeading(check, element, numbers)));
  const fill = () => node.children.length === 1 && filled(node, {}, sheetBody(check));
  node.addEventListener("toggle", fill);
  if (isOpen) fill().open = true;
  return node;
}

function loadCells(load) {
  return [...load, sum(load)].map((force) => html("td", { class: "n" }, fixed(force)));
}

function loadTable(title, rows, name = "") {
  const heads = ["dead", "imposed", "snow", "total"].map((key) => html("th", { class: "n" }, say(key)));
  return html("table", { class: `loads ${name}` }, html("thead", {}, html("tr", {}, html("th", {}, title), heads)), html("tbody", {}, rows));
}

function handoverTable(title, handovers) {
  const rows = [...handovers].sort((a, b) => sum(b.slice(1)) - sum(a.slice(1)))
    .map(([index, ...load]) => html("tr", {}, html("td", {}, elementButton(index)), loadCells(load)));
  return rows.length > 0 && loadTable(title, rows);
}

// Each row has what that element hands to the next.
function routeTable(element) {
  const route = element.route.length ? element.route : [element.index];
  const rows = route.map((index, k) => {
    const handover = elements[index]?.supports.find(([lower]) => lower === route[k + 1]);
    const storey = elements[index] && html("small", {}, elements[index].storey);
    return html("tr", { class: index === element.index && "here" },
      html("td", {}, elementButton(index), " ", storey), handover ? loadCells(handover.slice(1)) : html("td", { colspan: 4 }));
  });
  const isStranded = route.at(-1) !== GROUND && Math.abs(sum(elements[route.at(-1)].loads.slice(0, 3))) > 0.01;
  return [loadTable(say("handsDown"), rows, "route"), isStranded && html("p", { class: "standing" }, say("noSupport"))];
}

function factList(element) {
  const [dead, imposed, snow, weight] = element.loads.map((force) => fixed(force));
  const facts = [
    [say("storey"), element.storey],
    [say("material"), element.material],
    [say("weight"), say("kN", { force: weight })],
    [say("load"), say("loadValue", { dead, imposed, snow })],
    [element.ifcClass, html("code", {}, element.guid)],
  ];
  return html("dl", {}, facts.filter(([, value]) => value).map(([name, value]) => [html("dt", {}, name), html("dd", {}, value)]));
}

// The checks to show, grouped by their element.
function checksInScope(scope) {
  const worstOfEach = (among, keyOf) => {
    const worst = new Map();
    for (const check of [...among].sort(worstFirst)) if (!worst.has(keyOf(check))) worst.set(keyOf(check), check);
    return [...worst.values()];
  };
  const compressed = checks.filter(({ rule, usage }) => rule === "wall-compression" && usage !== null);
  const chosen = {
    key: () => [
      ...worstOfEach(checks.filter((check) => check.finding !== null && check.steps.length), (check) => `${check.finding} ${check.rule}`),
      ...worstOfEach(compressed, (check) => elements[check.concerned[0]].storey),
    ],
    walls: () => worstOfEach(
      checks.filter((check) => elements[check.concerned[0]].mark && (check.steps.length || check.status !== "pass")),
      (check) => `${check.concerned[0]} ${check.rule}`),
    all: () => checks,
    selected: () => state.selected?.checks ?? [],
  }[scope]();
  const groups = new Map();
  for (const check of new Set(chosen)) {
    const element = scope === "selected" ? state.selected : elements[check.concerned[0]];
    groups.set(element, [...(groups.get(element) ?? []), check]);
  }
  const order = (element) => (element.mark ? Number(element.mark.slice(1)) : 1e6 + element.index);
  return [...groups].sort(([a], [b]) => order(a) - order(b));
}

function elementSheets(element, own) {
  const numbers = sectionNumbers(element);
  const isConcerned = (each) => element.elevations.length === 1 || sectionsIn(element, each).some(({ check }) => own.includes(check));
  return html("article", { class: "card sheets" },
    html("div", { class: "lead" },
      html("div", {}, html("h3", {}, elementButton(element.index), " ", badge(element.status)), factList(element), routeTable(element)),
      elevations(element, 420, isConcerned)),
    own.sort(worstFirst).map((check) => html("div", { class: "sheet" }, html("h4", {}, sheetHeading(check, element, numbers)), sheetBody(check))));
}

// On the screen they come a few at a time, as the reader scrolls.
function showSheets(isWhole = false) {
  const list = one("#sheet-list"), groups = checksInScope(one("#scope").elements.scope.value), end = html("p");
  const add = (count) => end.before(...groups.splice(0, count).map((group) => elementSheets(...group)));
  list.replaceChildren(groups.length ? "" : html("p", { class: "card" }, say("noSheets")), end);
  add(isWhole ? groups.length : 8);
  new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && add(8)).observe(end);
}
