// A plan. Shapes are in centimetres and scale with the view; labels and arrows are laid out again in pixels.
let plansMade = 0;

class Plan {
  constructor(options = {}) {
    this.options = { marks: true, spans: true, areas: false, ...options };
    this.id = `plan-${plansMade++}`;
    this.node = svg("svg", { class: "plan" });
    this.isFitted = true;
  }

  show(plan) {
    this.plan = { walls: [], openings: [], bars: [], spans: [], areas: [], loads: [], ...plan };
    const { floors, areas, bars, openings, walls, loads } = this.plan;
    const selected = this.options.isStill ? null : state.selected;
    const shape = (index, d, kind, title = titleOf(elements[index])) => {
      const name = tone(elements[index], this.options.colour);
      const node = svg("path", { d, class: `${kind} ${name}`, "data-pick": index }, svg("title", {}, title));
      if (kind === "wall" && (name === "fail" || name === "undetermined")) node.style.fill = `url(#${this.id}-${name})`;
      return node;
    };
    const area = ([index, d, , size, floor]) => {
      const title = say("areaOf", { area: size, floor: elements[floor].name, support: titleOf(elements[index]) });
      return shape(index, d, index === selected?.index ? "area own" : `area tint-${index % 6}`, title);
    };
    const lines = loads.map(([index, [x0, y0, x1, y1]]) => [index, `M${x0} ${y0}L${x1} ${y1}`]);
    this.areas = areas.filter(([index, , , , floor]) => this.options.areas || [index, floor].includes(selected?.index));
    this.patterns = [
      ["fail", svg("path", { d: "M0 3H6" })],
      ["undetermined", svg("circle", { cx: 3, cy: 3, r: 1.2 })],
    ].map(([name, mark]) => {
      const attributes = { id: `${this.id}-${name}`, class: name, width: 6, height: 6, patternUnits: "userSpaceOnUse" };
      return svg("pattern", attributes, svg("rect", { width: 6, height: 6 }), mark);
    });
    this.shapes = svg("g", {},
      floors.map(([index, d]) => shape(index, d, "floor")),
      this.areas.map(area),
      bars.map(([index, d]) => shape(index, d, "beam")),
      svg("path", { d: openings.join(""), class: "opening" }),
      walls.map(([index, d]) => shape(index, d, "wall")),
      lines.map(([index, d], row) => shape(index, d, loads[row][4] ? "load" : "load point")),
      [...floors, ...bars, ...walls, ...lines]
        .filter(([index]) => index === selected?.index)
        .map(([, d]) => svg("path", { d, class: lines.length ? "selection line" : "selection" })));
    this.overlay = svg("g");
    this.node.replaceChildren(svg("defs", {}, this.patterns), this.shapes, this.overlay);
    const paths = [...floors, ...walls, ...lines].map(([, d]) => d);
    this.bounds = boundsOf(paths.flatMap((d) => d.match(/-?\d+/g) ?? []).map(Number));
    this.resize(this.width, this.height);
  }

  resize(width, height) {
    Object.assign(this, { width, height });
    if (!width || !this.plan) return;
    this.node.setAttribute("viewBox", `0 0 ${width} ${height}`);
    if (this.isFitted) this.fit();
    else this.draw();
  }

  fit() {
    const [x0, y0, x1, y1] = this.bounds;
    this.scale = Math.max(1e-4, Math.min((this.width - 64) / (x1 - x0 + 1), (this.height - 76) / (y1 - y0 + 1), 1.5));
    this.middle = [(x0 + x1) / 2, (y0 + y1) / 2];
    this.isFitted = true;
    this.draw();
  }

  drag(dx, dy) {
    this.middle = [this.middle[0] - dx / this.scale, this.middle[1] - dy / this.scale];
    this.isFitted = false;
    this.draw();
  }

  zoom(factor, x, y) {
    const step = Math.max(1e-4, Math.min(this.scale * factor, 10)) / this.scale;
    this.scale *= step;
    this.drag((x - this.width / 2) * (1 - step), (y - this.height / 2) * (1 - step));
  }

  pick(target) {
    const found = target.closest("[data-pick]");
    return found ? Number(found.dataset.pick) : null;
  }

  pixels(numbers) {
    return numbers.map((value, k) => (value - this.middle[k % 2]) * this.scale + (k % 2 ? this.height : this.width) / 2);
  }

  draw() {
    this.shapes.setAttribute("transform", `translate(${this.pixels([0, 0])}) scale(${this.scale})`);
    for (const each of this.patterns) each.setAttribute("patternTransform", `scale(${1 / this.scale}) rotate(45)`);
    const labels = new Labels(this.width, this.height);
    const spans = this.options.spans ? this.plan.spans.map(([, line]) => this.pixels(line)) : [];
    const arrows = spans.filter(([x0, y0, x1, y1]) => Math.hypot(x1 - x0, y1 - y0) > 16).map((line) => arrowPath(line, true));
    this.labelWalls(labels);
    for (const [index, line] of this.plan.spans.filter(([index], k, spans) => index !== spans[k - 1]?.[0])) {
      const { status, name } = elements[index], text = SIGNS[status] + (name.length > 24 ? `${name.slice(0, 23)}…` : name);
      if (SIGNS[status] && this.options.marks) labels.beside(text, this.pixels(line), 4, { class: status, "data-pick": index });
    }
    for (const [index, line, number, force, isLine] of this.plan.loads) {
      labels.beside(`F${number}: ${isLine ? force : say("kN", { force })}`, this.pixels(line), 3, { "data-pick": index });
    }
    for (const [, , place, size] of this.areas) {
      const [x, y] = this.pixels(place);
      if (size * (100 * this.scale) ** 2 > 1200) labels.add(say("area", { area: size }), [[x + 26, y], [x - 26, y], [x, y + 17]], { class: "bare" });
    }
    const parts = [svg("path", { d: arrows.join(""), class: "span" }), this.rings(), labels.node, this.scaleBar()];
    this.overlay.replaceChildren(...parts);
  }

  // Each wall once, beside its longest piece.
  labelWalls(labels) {
    const longest = new Map();
    for (const [index, , axis, half] of this.plan.walls) {
      if (!axis || !elements[index].mark) continue;
      const line = this.pixels(axis), length = Math.hypot(line[2] - line[0], line[3] - line[1]);
      if (length > (longest.get(index)?.length ?? 0)) longest.set(index, { ...elements[index], line, length, half });
    }
    const isSelected = (wall) => wall.index === state.selected?.index && !this.options.isStill;
    for (const wall of [...longest.values()].sort((a, b) => isSelected(b) - isSelected(a) || worstFirst(a, b))) {
      const shortest = { fail: 0, "not-checked": 70 }[wall.status] ?? 8;
      if ((wall.length < shortest || !this.options.marks) && !isSelected(wall)) continue;
      const text = SIGNS[wall.status] + wall.mark + (wall.usage === null ? "" : ` ${fixed(wall.usage, 2)}`);
      const attributes = { class: isSelected(wall) ? "chosen" : wall.status, "data-pick": wall.index };
      labels.beside(text, wall.line, wall.half * this.scale, attributes);
    }
  }

  // Round the worst pier of each wall that has a failing one.
  rings() {
    const here = new Set(this.plan.walls.map(([index]) => index));
    const top = 100 * (data.plans.find((plan) => plan.z > this.plan.z)?.z ?? Infinity);
    const isFailing = ({ status, cut }) => status === "fail" && cut?.[5] && cut[4] > 100 * this.plan.z && cut[4] <= top;
    const failing = [...here].flatMap((index) => elements[index].checks.filter(isFailing).sort(worstFirst).slice(0, 1));
    return svg("g", { class: "rings" }, failing.map(({ cut }) => {
      const [x0, y0, x1, y1] = this.pixels(cut.slice(0, 4));
      const r = Math.min(Math.hypot(x1 - x0, y1 - y0) / 2, 60 * this.scale) + 4;
      return svg("circle", { cx: (x0 + x1) / 2, cy: (y0 + y1) / 2, r });
    }));
  }

  scaleBar() {
    const metres = [0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 500].find((each) => each * 100 * this.scale > 45) ?? 1000;
    const y = this.height - 12, length = metres * 100 * this.scale, x = this.width - 26;
    const [dx, dy] = [11 * Math.sin(data.turn), -11 * Math.cos(data.turn)];
    return svg("g", { class: "scale" },
      svg("path", { d: `M12 ${y - 5}v5h${length}v-5${arrowPath([x - dx, y - 10 - dy, x + dx, y - 10 + dy])}` }),
      svg("text", { x: 18 + length, y }, say("metres", { length: metres })),
      svg("text", { x: x + 10, y }, "Y"));
  }
}

function boundsOf(numbers) {
  const bounds = [Infinity, Infinity, -Infinity, -Infinity];
  numbers.forEach((value, k) => {
    bounds[k % 2] = Math.min(bounds[k % 2], value);
    bounds[2 + (k % 2)] = Math.max(bounds[2 + (k % 2)], value);
  });
  return numbers.length ? bounds : [0, 0, 100, 100];
}
