// A storey of a wall from the side: the loads above it, its piers, and the load at its foot.

// A point in plan, as its distances along an elevation and from its plane.
function placeIn({ axis: [x0, y0, x1, y1] }, x, y) {
  const length = Math.hypot(x1 - x0, y1 - y0), [ux, uy] = [(x1 - x0) / length, (y1 - y0) / length];
  return [(x - x0) * ux + (y - y0) * uy, Math.abs((x - x0) * uy - (y - y0) * ux)];
}

// The checks of compression whose sections lie in this elevation, from left to right.
function sectionsIn(element, elevation) {
  const { levels: [low, high], edges } = elevation;
  return element.checks
    .filter((check) => check.rule === "wall-compression" && check.cut && check.concerned[0] === element.index)
    .map((check) => {
      const [ax, ay, bx, by, z] = check.cut;
      const [start, end] = [placeIn(elevation, ax, ay)[0], placeIn(elevation, bx, by)[0]].sort((a, b) => a - b);
      const [, aside] = placeIn(elevation, (ax + bx) / 2, (ay + by) / 2);
      return { check, start: Math.max(start, edges[0]), end: Math.min(end, edges.at(-1)), z, aside };
    })
    .filter(({ start, end, z, aside }) => end > start && aside < 15 && z >= low && z <= high + 1)
    .sort((a, b) => a.start - b.start);
}

function elevationFigure(element, elevation, width, numbers) {
  const { edges, levels: [low, high], parts, points, lines: [walls, floors, foot] } = elevation;
  const above = walls.map((each, k) => each + floors[k]), peak = Math.max(1e-9, ...above, ...foot);
  const scale = Math.min((width - 64) / (edges.at(-1) - edges[0]), 210 / (high - low));
  const left = (width + 24 - (edges.at(-1) - edges[0]) * scale) / 2, x = (s) => left + (s - edges[0]) * scale;
  const rise = (load) => (44 * Math.max(load, 0)) / peak;
  const base = 20 + rise(Math.max(...above)), top = base + (points.length ? 44 : 8);
  const bottom = top + (high - low) * scale, y = (z) => bottom - (z - low) * scale, under = bottom + 34;
  const height = under + rise(Math.max(...foot)) + 20, labels = new Labels(width, height);

  const diagram = (loads, level, sign, name) => {
    const steps = loads.map((load, k) => `V${level + sign * rise(load)}H${x(edges[k + 1])}`).join("");
    return svg("path", { class: `diagram ${name}`, d: `M${x(edges[0])} ${level}${steps}V${level}Z` });
  };
  // The greatest value, then that of the longest stretches.
  const labelDiagram = (loads, level, sign) => {
    const stretches = [];
    loads.forEach((load, k) => {
      if (Math.abs(load - (stretches.at(-1)?.load ?? Infinity)) < 0.05) stretches.at(-1).end = edges[k + 1];
      else stretches.push({ load, start: edges[k], end: edges[k + 1] });
    });
    const most = Math.max(...loads), rank = ({ load, start, end }) => (load === most ? 1e9 : 0) + end - start;
    for (const { load, start, end } of stretches.filter((each) => each.load > 0).sort((a, b) => rank(b) - rank(a)).slice(0, 4)) {
      const text = say("kNm", { force: fixed(load) }), half = Labels.size(text)[0] / 2 + 1;
      const middle = Math.max(half, Math.min(width - half, x((start + end) / 2)));
      const near = loads.filter((_, k) => x(edges[k + 1]) > middle - half && x(edges[k]) < middle + half);
      if (load === most || Math.max(...near) < load + 0.1 * peak) {
        labels.add(text, [[middle, level + sign * (rise(Math.max(load, ...near)) + 9)]], { class: "bare" });
      }
    }
  };
  labelDiagram(above, base, -1);
  labelDiagram(foot, under, 1);

  const sections = sectionsIn(element, elevation);
  for (const { check, start, end, z } of [...sections].sort((a, b) => worstFirst(a.check, b.check))) {
    const text = `${SIGNS[check.status]}${numbers.get(check) ?? ""}${check.usage === null ? "" : `: ${fixed(check.usage, 2)}`}`;
    const middle = x((start + end) / 2), sign = z > (low + high) / 2 ? 1 : -1;
    labels.add(text, [11, -11, 28, -28, 45].map((step) => [middle, y(z) + sign * step]), { class: check.status });
  }
  for (const [, s, z, force] of [...points].sort((a, b) => b[3] - a[3])) {
    labels.add(say("kN", { force: fixed(force) }), [[x(s), y(Math.min(z, high)) - 34]], { class: "bare" });
  }

  for (const [mark, px, py, z] of element.lintels) {
    const [s, aside] = placeIn(elevation, px, py);
    if (aside < 15 && z > low && z <= high + 1 && s > edges[0] && s < edges.at(-1)) {
      labels.add(mark, [9, 24, -10].map((step) => [x(s), y(z) + step]), { class: "bare" });
    }
  }

  // A chain of dimensions through the sides of the openings.
  const own = parts.filter(([index]) => index === element.index).flatMap(([, d]) => d.split("M").slice(1));
  const sides = own.flatMap((ring) => {
    const n = ring.match(/-?\d+/g).map(Number);
    return n.filter((s, k) => k % 2 === 0 && s === n[(k + 2) % n.length] && Math.abs(n[k + 1] - n[(k + 3) % n.length]) > 45);
  });
  const ticks = [...new Set([edges[0], ...sides, edges.at(-1)])].sort((a, b) => a - b), chain = bottom + 20;
  const dimensions = svg("g", { class: "dimensions" },
    svg("path", { d: `M${x(edges[0])} ${chain}H${x(edges.at(-1))}${ticks.map((s) => `M${x(s)} ${chain - 4}v8`).join("")}` }),
    svg("path", { d: `M${left - 12} ${top}V${bottom}m-4 0h8M${left - 16} ${top}h8` }),
    ticks.slice(1).map((s, k) => (s - ticks[k]) * scale > 22 &&
      svg("text", { x: x((s + ticks[k]) / 2), y: chain - 4 }, fixed((s - ticks[k]) / 100, 2))),
    svg("text", { transform: `translate(${left - 17} ${(top + bottom) / 2}) rotate(-90)` }, fixed((high - low) / 100, 2)));

  const titled = (index, attributes) =>
    svg("path", { ...attributes, "data-element": index }, svg("title", {}, titleOf(elements[index])));
  return svg("svg", { class: "elevation", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": say("elevation") },
    diagram(above, base, -1, "floors"), diagram(walls, base, -1, "above"), diagram(foot, under, 1, "foot"),
    svg("g", { transform: `translate(${x(0)} ${y(0)}) scale(${scale})` },
      [...parts].sort((a, b) => (b[0] === element.index) - (a[0] === element.index))
        .map(([index, d]) => titled(index, { d, class: index === element.index ? "masonry" : "inlay" }))),
    sections.map(({ check, start, end, z }) => svg("path", { class: `cut ${check.status}`, d: `M${x(start)} ${y(z)}H${x(end)}` })),
    points.map(([index, s, z]) => titled(index, { class: "force", d: arrowPath([x(s), y(Math.min(z, high)) - 26, x(s), y(Math.min(z, high))]) })),
    dimensions, labels.node);
}

// The number of each section, which its line and its calculation sheet both show.
function sectionNumbers(element) {
  const found = new Set(element.elevations.flatMap((each) => sectionsIn(element, each).map(({ check }) => check)));
  return new Map([...found].map((check, k) => [check, `№${k + 1}`]));
}

function elevations(element, width, wanted = () => true) {
  const numbers = sectionNumbers(element), shown = element.elevations.filter(wanted);
  const key = ["above", "floors", "foot"].map((name) => html("span", {}, html("i", { class: `swatch ${name}` }), say(name)));
  return shown.length > 0 && html("figure", {},
    shown.map((each) => elevationFigure(element, each, width, numbers)),
    html("figcaption", {}, html("div", { class: "legend" }, key), html("p", { class: "note" }, say("elevationNote"))));
}
