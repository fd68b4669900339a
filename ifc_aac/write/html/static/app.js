// Ties the parts together. The address names the part shown and the selected element: #model/GlobalId.
const display = one("#display").elements;
const plan = new Plan(), footings = new Plan(), space = new Viewer(), overview = new Viewer({ colour: "status" });
const drawings = { plan, footings, space, overview };
const onPlan = data.plans.map(({ walls, floors, bars }) => new Set([...walls, ...floors, ...bars].map(([index]) => index)));
const limits = boundsOf(data.plans.flatMap(({ walls }) => walls.flatMap(([, , axis]) => axis ?? [])));
const extent = [limits[2] - limits[0] + 1, limits[3] - limits[1] + 1];
let opener = null;

for (const [id, drawing] of Object.entries(drawings)) {
  one(`#${id}`).append(drawing.node);
  steer(one(`#${id}`), drawing, say(drawing instanceof Plan ? "plan" : "space"));
}
filled(display.storey, {}, data.plans.map(({ name }, index) => html("option", { value: index }, name)).reverse());
const faults = onPlan.map((here) => Math.max(0, ...[...here].map((index) => SEVERITY[elements[index].status])));
display.storey.value = faults.indexOf(Math.max(...faults));
one("#overview-legend").append(...legend("status"));

const planOptions = () => ({ marks: display.marks.checked, spans: display.spans.checked, areas: display.areas.checked });

// Only the part in view is drawn; the others catch up when they are opened.
function redraw() {
  const part = one("main > .open").id, storey = Number(display.storey.value);
  if (part === "summary") overview.draw();
  if (part === "foundations") footings.show(data.foundations);
  if (part !== "model") return;
  const ceiling = display.cut.checked ? (data.plans[storey + 1]?.z ?? Infinity) : null;
  const isCovering = (index) => {
    const { kind, status } = elements[index], isPlain = SEVERITY[status] <= SEVERITY.pass;
    if (kind === "finish") return isPlain;
    if (kind === "column") return isPlain && mesh().bodies[index].low[2] > data.plans[storey]?.z + 1.8;
    return onPlan[storey]?.has(index) && (kind === "slab" || kind === "roof" || (isPlain && ["beam", "other"].includes(kind)));
  };
  const isBelow = (index) => mesh().bodies[index].low[2] < ceiling - 0.6 || (onPlan[storey]?.has(index) && elements[index].mark);
  space.isShown = (index) => ceiling === null || (isBelow(index) && !isCovering(index));
  if (space.ceiling !== ceiling) Object.assign(space, { ceiling, frame: null });
  state.colour = display.colour.value;
  Object.assign(plan.options, planOptions());
  plan.show(data.plans[storey] ?? { floors: [] });
  arrangeViews();
  space.draw();
  one("#legend").replaceChildren(...legend());
}

// Side by side, unless a long building is clearly larger with the plan on top.
function arrangeViews() {
  const views = one(".views"), { clientWidth: width, clientHeight: height } = views;
  const scale = (across, down) => Math.min((across - 64) / extent[0], (down - 100) / extent[1]);
  views.classList.toggle("stacked", scale(width, (4 * height) / 7) > 1.2 * scale((4 * width) / 7, height));
}

function remember() {
  const part = one("main > .open").id;
  history.replaceState(null, "", `#${part}${state.selected ? `/${encodeURIComponent(state.selected.guid)}` : ""}`);
}

function navigate() {
  const [name, guid] = location.hash.slice(1).split("/");
  const target = document.getElementById(name)?.closest("main > section:not(.paper)") ? document.getElementById(name) : one("#summary");
  const part = target.closest("section");
  for (const section of all("main > section")) section.classList.toggle("open", section === part);
  for (const link of all("nav a")) link.setAttribute("aria-current", link.hash === `#${part.id}` ? "page" : "false");
  document.body.dataset.part = part.id;
  const named = guid && elements.find((each) => [each.guid, encodeURIComponent(each.guid)].includes(guid));
  if (target.matches(".finding")) one("#filters").reset();
  filterFindings();
  if (target.matches(".finding")) select(data.findings[all("#findings .finding").indexOf(target)][0] ?? null);
  else if (named) select(named.index);
  else redraw();
  if (state.selected) remember();
  if (part.id === "sheets") showSheets();
  one("main").scrollTop = 0;
  if (target !== part) {
    target.scrollIntoView();
    target.focus();
  }
}

state.listeners.push(inspect, markSelection, remember, (element) => {
  const storey = element && !onPlan[display.storey.value]?.has(element.index) ? onPlan.findIndex((here) => here.has(element.index)) : -1;
  if (storey >= 0) display.storey.value = storey;
  if (one("#sheets.open") && one("#scope").elements.scope.value === "selected") showSheets();
  redraw();
});

function stepThroughWalls(step) {
  const walls = [...(onPlan[display.storey.value] ?? [])].map((index) => elements[index]).filter((each) => each.mark);
  walls.sort((a, b) => a.mark.slice(1) - b.mark.slice(1));
  const at = walls.indexOf(state.selected);
  if (walls.length) select(walls.at((at < 0 ? Math.min(step, 0) : at + step) % walls.length).index);
}

function closeInspector() {
  const hadFocus = one("#inspector").contains(document.activeElement);
  select(null);
  if (hadFocus) opener?.focus();
}

document.addEventListener("click", ({ target }) => {
  const near = (selector) => target.closest(selector), picked = near("[data-element]");
  if (picked) {
    if (!near("#inspector")) opener = near("#finder") ? one("#finder input") : picked;
    select(Number(picked.dataset.element));
    one("#inspector").focus();
  }
  if (near("a[data-status]") && one("#filters")) {
    one("#filters").reset();
    const { status } = one("#filters").elements, wanted = near("a").dataset.status;
    if (![...status.options].some((option) => option.value === wanted)) status.append(html("option", { value: wanted }, data.statuses[wanted]));
    status.value = wanted;
  }
  if (near("[data-jump]")) {
    const heading = one(`[data-part="${near("[data-jump]").dataset.jump}"] h3`, one("#inspector"));
    heading.scrollIntoView();
    heading.focus();
  }
  if (near("[data-more]")) showRest(near("[data-more]"));
  if (near("[data-sort]")) sortRows(near("th"));
  if (near("#close")) closeInspector();
  if (near("#print")) window.print();
  if (!near("#finder input")) one("#matches").hidden = true;
});
document.addEventListener("input", ({ target }) => {
  if (target.closest("#filters")) filterFindings();
  else if (target.closest("#display")) redraw();
  else if (target.closest("#scope")) showSheets();
  else if (target.closest("#finder")) showMatches(target.value);
  else if (target.matches("[data-filter]")) filterRows(target);
});
document.addEventListener("keydown", (event) => {
  const { key, code, target } = event;
  if (key === "Escape" && !one("#matches").hidden) one("#matches").hidden = true;
  else if (key === "Escape" && !target.matches("input")) closeInspector();
  else if (key === "Enter" && target.matches("#finder input")) one("#matches button")?.click();
  else if (event.ctrlKey || event.metaKey || event.altKey || !target.matches("#plan, #space")) return;
  else if (code === "KeyN" || code === "KeyP") stepThroughWalls(code === "KeyN" ? 1 : -1);
});
document.addEventListener("submit", (event) => event.preventDefault());
window.addEventListener("hashchange", navigate);
window.addEventListener("resize", arrangeViews);
window.addEventListener("beforeprint", () => preparePaper(planOptions()));
window.addEventListener("afterprint", () => showSheets());
navigate();
