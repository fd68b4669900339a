// Draws triangles without WebGL, which remote desktops and locked-down browsers often lack.
let meshCache = null;

// Corners in metres, and for each element its range of triangles and its box.
function mesh() {
  if (meshCache) return meshCache;
  const text = atob(data.mesh.steps), corners = new Float32Array(text.length / 2);
  const normals = new Float32Array(corners.length / 3);
  let next = 0;
  const bodies = data.mesh.bodies.map(([count, x, y, z, step]) => {
    const first = next, origin = [x, y, z], low = origin.map((each) => each / 1000), high = [...low];
    next += count;
    for (let k = 9 * first; k < 9 * next; k++) {
      corners[k] = (origin[k % 3] + step * (text.charCodeAt(2 * k) + 256 * text.charCodeAt(2 * k + 1))) / 1000;
      high[k % 3] = Math.max(high[k % 3], corners[k]);
    }
    return { first, last: next, low, high };
  });
  for (let t = 0; t < next; t++) {
    const edge = (corner, axis) => corners[9 * t + 3 * corner + (axis % 3)] - corners[9 * t + (axis % 3)];
    const cross = (axis) => edge(1, axis + 1) * edge(2, axis + 2) - edge(1, axis + 2) * edge(2, axis + 1);
    const x = cross(0), y = cross(1), z = cross(2), size = Math.hypot(x, y, z) || 1;
    normals[3 * t] = x / size;
    normals[3 * t + 1] = y / size;
    normals[3 * t + 2] = z / size;
  }
  return (meshCache = { corners, normals, bodies });
}

// For each pixel, the nearest face: (the element's index + 1) * 256 + its shade, or 0.
class Layer {
  clear(width, height) {
    if (this.faces?.length !== width * height) {
      this.faces = new Int32Array(width * height);
      this.depths = new Float32Array(width * height);
    }
    Object.assign(this, { width, height });
    this.faces.fill(0);
    this.depths.fill(-Infinity);
  }

  // `view` has three rows of four: to a pixel's column, to its row, and towards the eye in metres.
  draw(index, view, light, bias) {
    const { corners, normals, bodies } = mesh(), points = new Float64Array(9);
    for (let t = bodies[index].first; t < bodies[index].last; t++) {
      for (let k = 0; k < 9; k += 3) {
        const x = corners[9 * t + k], y = corners[9 * t + k + 1], z = corners[9 * t + k + 2];
        points[k] = view[0] * x + view[1] * y + view[2] * z + view[3];
        points[k + 1] = view[4] * x + view[5] * y + view[6] * z + view[7];
        points[k + 2] = view[8] * x + view[9] * y + view[10] * z + bias;
      }
      const x = normals[3 * t], y = normals[3 * t + 1], z = normals[3 * t + 2];
      const lit = Math.sign(view[8] * x + view[9] * y + view[10] * z) * (light[0] * x + light[1] * y + light[2] * z);
      this.fill(points, (index + 1) * 256 + Math.round(205 + 50 * lit));
    }
  }

  fill(p, face) {
    const { faces, depths, width, height } = this;
    let a = 0, b = 3, c = 6, other;
    if (p[a + 1] > p[b + 1]) (other = a), (a = b), (b = other);
    if (p[b + 1] > p[c + 1]) (other = b), (b = c), (c = other);
    if (p[a + 1] > p[b + 1]) (other = a), (a = b), (b = other);
    const ax = p[a], ay = p[a + 1], az = p[a + 2], bx = p[b], by = p[b + 1], cx = p[c], cy = p[c + 1];
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (Math.abs(area) < 1e-6) return;
    const perColumn = ((p[b + 2] - az) * (cy - ay) - (p[c + 2] - az) * (by - ay)) / area;
    const perRow = ((p[c + 2] - az) * (bx - ax) - (p[b + 2] - az) * (cx - ax)) / area;
    for (let y = Math.max(0, Math.ceil(ay)), end = Math.min(height, Math.ceil(cy)); y < end; y++) {
      const long = ax + ((cx - ax) * (y - ay)) / (cy - ay);
      const short = y < by ? ax + ((bx - ax) * (y - ay)) / (by - ay) : bx + ((cx - bx) * (y - by)) / (cy - by);
      const first = Math.max(0, Math.ceil(Math.min(long, short))), last = Math.min(width, Math.ceil(Math.max(long, short)));
      let depth = az + (first - ax) * perColumn + (y - ay) * perRow;
      for (let k = (y * width + first) | 0, stop = y * width + last; k < stop; k++, depth += perColumn) {
        if (depth > depths[k]) {
          depths[k] = depth;
          faces[k] = face;
        }
      }
    }
  }
}

const STRIPES = 1, DOTS = 2;

// `paints` holds red, green, blue and a pattern for each element. What is in `chosen` shows through the rest.
function compose(image, layer, chosen, paints, grain) {
  const { faces, depths, width, height } = layer, pixels = new Uint32Array(image.data.buffer);
  const differs = (a, b) => a >> 8 !== b >> 8 || Math.abs(a - b) > 5;
  const period = Math.round(7 * grain), mark = Math.round(1.5 * grain), rim = Math.round(2 * grain);
  const own = chosen?.faces;
  for (let y = 0, k = 0; y < height; y++) {
    for (let x = 0; x < width; x++, k++) {
      const isChosen = own !== undefined && own[k] !== 0;
      const isVeiled = isChosen && depths[k] > chosen.depths[k] + 0.02;
      const source = isChosen ? own : faces, face = source[k];
      const isEdge = x > 0 && y > 0 && (differs(face, source[k - 1]) || differs(face, source[k - width]));
      if (isChosen && (!own[k - rim] || !own[k + rim] || !own[k - rim * width] || !own[k + rim * width])) {
        pixels[k] = 0xffe0560b;
      } else if (!face) {
        pixels[k] = isEdge ? 0xff77706a : 0xffffffff;
      } else {
        const at = 4 * ((face >> 8) - 1), pattern = paints[at + 3];
        const isMarked = pattern === STRIPES ? (x + y) % period < mark : pattern === DOTS && x % period < mark && y % period < mark;
        const pale = (isMarked ? 0.3 : 0) + (isVeiled ? 0.3 : 0), white = 255 * pale;
        const shade = ((isEdge ? 120 : face & 255) / 255) * (1 - pale);
        pixels[k] = 0xff000000 | ((paints[at + 2] * shade + white) << 16) | ((paints[at + 1] * shade + white) << 8) | (paints[at] * shade + white);
      }
    }
  }
}
