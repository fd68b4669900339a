// Filters, sorting and the search for an element.
const MOST_MATCHES = 30;

function filterFindings() {
  const form = one("#filters");
  if (!form) return;
  const wanted = [...new FormData(form)].filter(([, value]) => value), findings = all("#findings .finding");
  for (const node of findings) node.hidden = !wanted.every(([name, value]) => node.dataset[name].split(" ").includes(value));
  one("output", form).value = say("shown", { count: findings.filter((node) => !node.hidden).length, total: findings.length });
}

function filterRows(input) {
  const words = input.value.toLowerCase().split(/\s+/);
  for (const row of all("tbody tr", input.parentElement.parentElement)) {
    const text = [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase();
    row.hidden = !words.every((word) => text.includes(word));
  }
}

// Numbers and statuses go from the worst down at the first click, and text from A.
function sortRows(head) {
  const table = head.closest("table"), body = table.tBodies[0], collator = new Intl.Collator(undefined, { numeric: true });
  const keyOf = ({ textContent: text }) => (head.matches(".n") ? parseFloat(text) || 0 : text);
  const rows = [...body.rows].map((row) => [keyOf(row.cells[head.cellIndex]), row]);
  const severities = new Map(Object.entries(data.statuses).map(([status, name]) => [name, SEVERITY[status]]));
  if (rows.every(([key]) => severities.has(key))) for (const row of rows) row[0] = severities.get(row[0]);
  const isNumber = typeof rows[0][0] === "number", was = head.getAttribute("aria-sort");
  const sign = (was ? was === "ascending" : isNumber) ? -1 : 1;
  rows.sort(([a], [b]) => sign * (isNumber ? a - b : collator.compare(a, b)));
  for (const other of all("[aria-sort]", table)) other.removeAttribute("aria-sort");
  head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  for (const [, row] of rows) body.append(row);
}

function showMatches(text) {
  const list = one("#matches"), wanted = text.trim().toLowerCase();
  list.hidden = !wanted;
  if (!wanted) return;
  const isMarked = (element) => element.mark?.toLowerCase() === wanted;
  const found = elements
    .filter((element) => `${titleOf(element)} ${element.guid}`.toLowerCase().includes(wanted))
    .sort((a, b) => isMarked(b) - isMarked(a) || worstFirst(a, b));
  list.replaceChildren(
    ...found.slice(0, MOST_MATCHES).map((each) => html("div", {}, elementButton(each.index), html("small", {}, each.storey))),
    found.length > MOST_MATCHES ? say("more", { count: found.length - MOST_MATCHES }) : found.length ? "" : say("noMatch"));
}

function showRest(button) {
  const buttons = button.dataset.more.split(" ").map((index) => elementButton(Number(index)));
  filled(button.parentElement, {}, buttons.map((each) => [each, " "]));
  button.remove();
  buttons[0].focus();
}

function markSelection(element) {
  for (const node of all("main [aria-current]")) node.removeAttribute("aria-current");
  for (const node of element ? all(`main button[data-element="${element.index}"]`) : []) node.setAttribute("aria-current", "true");
}
