// The report's data, the selection, and helpers that only ever add text as text.
document.documentElement.classList.add("live");
const data = JSON.parse(document.getElementById("data").textContent);
const GROUND = -1, DECK = -2;
const SEVERITY = { "not-checked": 0, pass: 1, warning: 2, undetermined: 3, fail: 4 };
const SIGNS = { "not-checked": "", pass: "", warning: "! ", undetermined: "? ", fail: "✕ " };
const USAGE_BANDS = [[0.5, "low"], [0.8, "middle"], [1, "high"], [Infinity, "fail"]];

const elements = data.elements.map((row, index) => {
  const [name, kindName, ifcClass, storey, material, reason] = row.texts.map((text) => data.texts[text]);
  const lists = { findings: [], assumed: [], lintels: [], supports: [], route: [], elevations: [], checks: [], carried: [] };
  return { ...lists, ...row, index, name, kindName, ifcClass, storey, material, reason };
});
elements[DECK] = { name: data.words["deck"], status: "not-checked", usage: null, checks: [] };
const checks = data.checks.map(([concerned, texts, usage, steps, cut, finding]) => {
  const [rule, status, place, source, message, ratio] = texts.map((text) => data.texts[text]);
  return { concerned, rule, status, place, source, message, ratio, usage, steps, cut, finding };
});
for (const check of checks) for (const index of new Set(check.concerned)) elements[index].checks.push(check);
for (const element of elements) {
  for (const [lower, ...load] of element.supports) elements[lower]?.carried.push([element.index, ...load]);
}

const state = { selected: null, colour: "status", listeners: [] };

function select(index) {
  state.selected = index === null || index === DECK ? null : elements[index];
  for (const listener of state.listeners) listener(state.selected);
}

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const say = (key, values = {}) => data.words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const fixed = (value, decimals = 1) => (value ?? 0).toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
const titleOf = (element) => (element.mark ? `${element.mark} ${element.name}` : element.name);
const worstFirst = (a, b) => SEVERITY[b.status] - SEVERITY[a.status] || (b.usage ?? 0) - (a.usage ?? 0);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && value !== undefined && value !== false) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child || child === 0) node.append(child);
  return node;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const badge = (status) => html("span", { class: `status ${status}` }, data.statuses[status]);

function elementButton(index) {
  if (index === GROUND) return html("b", {}, say("ground"));
  const { mark, name } = elements[index];
  const attributes = { class: "element", "data-element": index, "aria-current": index === state.selected?.index };
  return html("button", attributes, mark && [html("b", {}, mark), " "], name);
}

// The class that colours an element, which is also the name of its colour in the style sheet.
function tone(element, colour = state.colour) {
  if (colour === "status") return element.status;
  return element.usage === null ? "not-checked" : USAGE_BANDS.find(([limit]) => element.usage <= limit)[1];
}

function legend(colour = state.colour) {
  const bands = [["low", "≤ 0.50"], ["middle", "≤ 0.80"], ["high", "≤ 1.00"], ["fail", "> 1.00"]];
  const entries = colour === "status"
    ? Object.keys(SEVERITY).reverse().map((status) => [status, SIGNS[status] + data.statuses[status]])
    : [...bands, ["not-checked", say("notComputed")]];
  return entries.map(([name, text]) => html("span", {}, html("i", { class: `swatch ${name}` }), text));
}

// Gives a drawing its mouse, touch and keyboard. It needs drag, zoom, fit and pick.
function steer(box, drawing, label) {
  filled(box, { tabindex: 0, role: "application", "aria-label": label }, [one("#zoom").content.cloneNode(true)]);
  const place = ({ clientX, clientY }) => {
    const { left, top } = box.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const press = (key, isShifted) => {
    const arrow = { ArrowLeft: [40, 0], ArrowRight: [-40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40] }[key];
    const factor = { "+": 1.3, "=": 1.3, "-": 1 / 1.3 }[key];
    if (arrow) drawing.drag(...arrow, isShifted);
    else if (factor) drawing.zoom(factor, box.clientWidth / 2, box.clientHeight / 2);
    else if (key === "0") drawing.fit();
    return arrow || factor || key === "0";
  };
  let held = null;
  box.addEventListener("pointerdown", (event) => {
    if (!event.target.closest(".zoom")) held = { last: place(event), travel: 0, target: event.target };
  });
  box.addEventListener("pointermove", (event) => {
    if (!held || !event.buttons) return;
    const [x, y] = place(event), [dx, dy] = [x - held.last[0], y - held.last[1]];
    held = { ...held, last: [x, y], travel: held.travel + Math.hypot(dx, dy) };
    if (held.travel < 4) return;
    box.setPointerCapture(event.pointerId);
    drawing.drag(dx, dy, event.shiftKey || event.buttons > 1);
  });
  box.addEventListener("pointerup", (event) => {
    if (held && held.travel < 4 && !event.button) select(drawing.pick(held.target, ...place(event)));
    held = null;
  });
  box.addEventListener("contextmenu", (event) => event.preventDefault());
  box.addEventListener("wheel", (event) => {
    // In a page that scrolls, the wheel is the drawing's only once it has the focus.
    if (!box.closest("#model") && document.activeElement !== box) return;
    event.preventDefault();
    drawing.zoom(Math.exp(-Math.max(-200, Math.min(200, event.deltaY * (event.deltaMode ? 30 : 1))) / 500), ...place(event));
  }, { passive: false });
  box.addEventListener("click", (event) => press(event.target.dataset.key));
  box.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && press(event.key, event.shiftKey)) event.preventDefault();
  });
  new ResizeObserver(() => box.clientWidth && drawing.resize(box.clientWidth, box.clientHeight)).observe(box);
}
