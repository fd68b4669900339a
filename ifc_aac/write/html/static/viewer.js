// The 3D view: a parallel projection that turns about the building's middle.
class Viewer {
  constructor(options = {}) {
    this.options = options;
    this.node = html("canvas");
    this.layers = [new Layer(), new Layer()];
    Object.assign(this, { yaw: data.turn - 0.6, pitch: 0.5, magnified: 1, shift: [0, 0], isShown: () => true });
  }

  resize(width, height) {
    Object.assign(this, { width, height });
    this.draw();
  }

  fit() {
    Object.assign(this, { magnified: 1, shift: [0, 0], frame: null });
    this.draw();
  }

  drag(dx, dy, isMoving) {
    if (isMoving) this.shift = [this.shift[0] + dx, this.shift[1] + dy];
    else Object.assign(this, { yaw: this.yaw - dx / 160, pitch: Math.max(-1.5, Math.min(1.57, this.pitch + dy / 160)) });
    this.hurry();
  }

  zoom(factor, x, y) {
    const step = Math.max(0.2, Math.min(this.magnified * factor, 200)) / this.magnified;
    const about = [x - this.width / 2, y - this.height / 2];
    this.magnified *= step;
    this.shift = this.shift.map((each, k) => about[k] + (each - about[k]) * step);
    this.hurry();
  }

  pick(_target, x, y) {
    const { faces, width } = this.layers[0];
    const face = faces[Math.floor(y * this.grain) * width + Math.floor(x * this.grain)];
    return face ? (face >> 8) - 1 : null;
  }

  // Coarse while it moves, and fine when it rests.
  hurry() {
    this.pending ??= requestAnimationFrame(() => {
      this.pending = null;
      this.draw(1);
    });
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.draw(), 200);
  }

  axes() {
    const [cy, sy, cp, sp] = [Math.cos(this.yaw), Math.sin(this.yaw), Math.cos(this.pitch), Math.sin(this.pitch)];
    return [[cy, sy, 0], [-sy * sp, cy * sp, cp], [sy * cp, -cy * cp, sp]];
  }

  // The middle of the structure, and its width and height as it is seen now.
  measured() {
    const { corners, bodies } = mesh(), box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    const rows = this.axes();
    for (const { first, last } of bodies.filter((_, index) => this.isShown(index))) {
      for (let k = 9 * first; k < 9 * last; k += 3) {
        for (let axis = 0; axis < 3; axis++) {
          const value = rows[axis][0] * corners[k] + rows[axis][1] * corners[k + 1] + rows[axis][2] * corners[k + 2];
          box[axis] = Math.min(box[axis], value);
          box[axis + 3] = Math.max(box[axis + 3], value);
        }
      }
    }
    const middle = [0, 1, 2].map((k) => sum(rows.map((row, axis) => (row[k] * (box[axis] + box[axis + 3])) / 2)));
    return { middle, size: [box[3] - box[0], box[4] - box[1]] };
  }

  paints() {
    const style = getComputedStyle(document.documentElement), known = {};
    const paint = (name) => {
      const colour = style.getPropertyValue(`--${name}`).trim().match(/\w\w/g).map((pair) => parseInt(pair, 16));
      return [...colour, { fail: STRIPES, undetermined: DOTS }[name] ?? 0];
    };
    return Uint8Array.from(elements.flatMap((element) => {
      const name = tone(element, this.options.colour), shown = name === "not-checked" ? "blank" : name;
      return (known[shown] ??= paint(shown));
    }));
  }

  draw(grain = 2) {
    if (!this.width || !this.height) return;
    const [width, height] = [this.width, this.height].map((each) => Math.round(each * grain));
    const [right, up, eye] = this.axes(), { middle, size } = (this.frame ??= this.measured());
    const scale = 0.88 * this.magnified * Math.min(width / size[0], height / size[1]);
    const row = (axis, factor, centre) =>
      [...axis.map((each) => each * factor), centre - factor * sum(axis.map((each, k) => each * middle[k]))];
    const view = Float64Array.from([
      ...row(right, scale, width / 2 + this.shift[0] * grain),
      ...row(up, -scale, height / 2 + this.shift[1] * grain),
      ...eye,
    ]);
    const light = [0, 1, 2].map((k) => -0.4 * right[k] + 0.68 * up[k] + 0.61 * eye[k]);
    const [layer, chosen] = this.layers, selected = this.options.isStill ? null : state.selected;
    layer.clear(width, height);
    for (const { index, kind } of elements) {
      // Of faces that lie in one plane, a slab's or a lintel's wins over a wall's.
      if (this.isShown(index)) layer.draw(index, view, light, (kind === "wall" ? 0 : 0.008) + (index % 13) * 0.0004);
    }
    if (selected) {
      chosen.clear(width, height);
      chosen.draw(selected.index, view, light, 0);
    }
    Object.assign(this.node, { width, height });
    const context = this.node.getContext("2d"), image = context.createImageData(width, height);
    compose(image, layer, selected ? chosen : null, this.paints(), grain);
    context.putImageData(image, 0, 0);
    this.grain = grain;
  }
}
