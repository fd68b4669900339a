// Places labels where they cover no other. Those that come first get the room.
class Labels {
  constructor(width, height) {
    Object.assign(this, { width, height, taken: [], node: svg("g", { class: "labels" }) });
  }

  static size(text) {
    return [text.length * 5.9 + 8, 15];
  }

  // `places` are the middles to try, in their order.
  add(text, places, attributes = {}, isUpright = false) {
    const [width, height] = isUpright ? Labels.size(text).reverse() : Labels.size(text);
    const isFree = ([x, y]) =>
      x > width / 2 && x < this.width - width / 2 && y > height / 2 && y < this.height - height / 2 &&
      this.taken.every(([x0, y0, w, h]) => Math.abs(x - x0) > (w + width) / 2 || Math.abs(y - y0) > (h + height) / 2);
    const [x, y] = places.find(isFree) ?? [];
    if (x === undefined) return;
    this.taken.push([x, y, width, height]);
    const frame = svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 3 });
    const transform = `translate(${x} ${y}) rotate(${isUpright ? -90 : 0})`;
    this.node.append(svg("g", attributes, frame, svg("text", { y: 4, transform }, text)));
  }

  // On either side of a line, `clear` pixels from its axis.
  beside(text, [x0, y0, x1, y1], clear, attributes) {
    const length = Math.hypot(x1 - x0, y1 - y0), isUpright = Math.abs(y1 - y0) > 2 * Math.abs(x1 - x0);
    const [width, height] = isUpright ? Labels.size(text).reverse() : Labels.size(text);
    const [nx, ny] = length ? [(y0 - y1) / length, (x1 - x0) / length] : [0, 1];
    const reach = clear + 2 + (Math.abs(nx) * width + Math.abs(ny) * height) / 2;
    const outward = Math.sign(nx * (x0 - this.width / 2) + ny * (y0 - this.height / 2)) || 1;
    const places = [0.5, 0.3, 0.7, 0.12, 0.88].flatMap((t) =>
      [outward, -outward].map((side) => [x0 + (x1 - x0) * t + side * nx * reach, y0 + (y1 - y0) * t + side * ny * reach]));
    this.add(text, places, attributes, isUpright);
  }
}

// A line with a head at its end, or at both.
function arrowPath([x0, y0, x1, y1], hasTwoHeads) {
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const head = (x, y, size) =>
    [0.45, -0.45].map((turn) => `M${x} ${y}l${size * Math.cos(angle + turn)} ${size * Math.sin(angle + turn)}`).join("");
  return `M${x0} ${y0}L${x1} ${y1}${head(x1, y1, -7)}${hasTwoHeads ? head(x0, y0, 7) : ""}`;
}
