// Cuts the faces that are in view into triangles, more finely the larger they appear, so that a quadratic cell
// shows its curved edges and its curved field.

/** A vertex is x, y, depth, share of the colour scale; r, s; flags, brightness and the strength of mesh lines. */
const VERTEX_FLOATS = 9;

/** Flags, above the four bits of a face's outline. */
const QUADRILATERAL = 16, GREY = 32;

class Triangles {
  vertices = new Float32Array(1 << 16);
  indices = new Uint32Array(1 << 16);
  floatCount = 0;
  indexCount = 0;

  /** `screen` is the nodes' projection, and `shares` their places on the colour scale. */
  build({ faces, screen, shares, greyParts, isSolid }, width, height) {
    this.floatCount = this.indexCount = 0;
    const [x, y] = screen;
    for (const face of faces) {
      let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity;
      for (const node of face.nodes) {
        left = Math.min(left, x[node]);
        right = Math.max(right, x[node]);
        bottom = Math.min(bottom, y[node]);
        top = Math.max(top, y[node]);
      }

      // A curved edge can bulge beyond its nodes, and a curved face can be partly in view though it looks away.
      const size = Math.max(right - left, top - bottom), reachX = (width + size) / 2, reachY = (height + size) / 2;
      if (left > reachX || right < -reachX || bottom > reachY || top < -reachY) continue;
      const [sideways, upwards, facing] = isSolid ? normalOf(face, screen) : [0, 0, 1];
      if (facing < -0.5) continue;

      const flags = face.outline | (face.corners === 4 ? QUADRILATERAL : 0) | (greyParts.has(face.part) ? GREY : 0);
      const brightness = isSolid ? 0.76 + 0.24 * (0.85 * facing + 0.45 * upwards - 0.27 * sideways) : 1;
      this.add(face.nodes, lattice(face.nodes.length, levelsOf(face, screen)), screen, shares, flags, brightness, size);
    }
  }

  add(nodes, { points, triangles }, [x, y, z], shares, flags, brightness, size) {
    this.vertices = withRoom(this.vertices, this.floatCount + VERTEX_FLOATS * points.length);
    this.indices = withRoom(this.indices, this.indexCount + triangles.length);
    for (const index of triangles) this.indices[this.indexCount++] = this.floatCount / VERTEX_FLOATS + index;

    // Between nodes a parabola can overshoot, and would show a value that no node has.
    let least = Infinity, greatest = -Infinity;
    for (const node of nodes) {
      least = Math.min(least, shares[node]);
      greatest = Math.max(greatest, shares[node]);
    }

    const vertices = this.vertices, lineStrength = clamp((size - 2) / 20, 0, 0.7);
    for (const { r, s, weights } of points) {
      let px = 0, py = 0, pz = 0, share = 0, next = this.floatCount;
      for (let i = 0; i < nodes.length; i++) {
        px += weights[i] * x[nodes[i]];
        py += weights[i] * y[nodes[i]];
        pz += weights[i] * z[nodes[i]];
        share += weights[i] * shares[nodes[i]];
      }
      vertices[next++] = px;
      vertices[next++] = py;
      vertices[next++] = pz;
      vertices[next++] = clamp(share, least, greatest);
      vertices[next++] = r;
      vertices[next++] = s;
      vertices[next++] = flags;
      vertices[next++] = brightness;
      vertices[next++] = lineStrength;
      this.floatCount = next;
    }
  }
}

/** How finely to cut a face, as `lattice` takes it. Straight edges need no cuts, nor does a linear triangle. */
function levelsOf({ nodes, corners }, [x, y]) {
  let levels = 0, finest = 0;
  for (let edge = 0; edge < corners && nodes.length > 3; edge++) {
    const from = nodes[edge], to = nodes[(edge + 1) % corners];
    const pixels = Math.max(Math.abs(x[to] - x[from]), Math.abs(y[to] - y[from]));
    const level = (pixels > 3) + (pixels > 20) + (pixels > 50) + (pixels > 130) + (pixels > 500);
    levels |= nodes.length > corners ? level << 3 * edge : 0;
    finest = Math.max(finest, level);
  }
  return levels | finest << 12;
}

function withRoom(array, length) {
  if (length <= array.length) return array;
  const larger = new array.constructor(2 * length);
  larger.set(array);
  return larger;
}
