// The geometry of a face: a triangle or a quadrilateral, linear or quadratic, with its corners first.

/** The weight of each node at the point (r, s) of a face, where r and s run from 0 to 1. */
function shapeFunctions(nodeCount, r, s) {
  const t = 1 - r - s, u = 1 - r, v = 1 - s;
  if (nodeCount === 3) return [t, r, s];
  if (nodeCount === 6) return [t * (2 * t - 1), r * (2 * r - 1), s * (2 * s - 1), 4 * t * r, 4 * r * s, 4 * s * t];
  const corners = [u * v, r * v, r * s, u * s];
  if (nodeCount === 4) return corners;
  const middles = [4 * r * u * v, 4 * r * s * v, 4 * r * u * s, 4 * u * s * v];
  return [...corners.map((weight, i) => weight - (middles[i] + middles[(i + 3) % 4]) / 2), ...middles];
}

const latticeCache = new Map();

/**
 * A face cut into small triangles: the points with their weights, and the triangles. Octal digits of `levels` say how
 * often each edge is halved, and then the inside. Neighbours halve the edge between them alike, so no crack opens.
 */
function lattice(nodeCount, levels) {
  const key = 10 * levels + nodeCount;
  if (!latticeCache.has(key)) {
    const isTriangle = nodeCount % 3 === 0, points = [], triangles = [];
    const cutsOf = digit => 1 << (levels >> 3 * digit & 7), cuts = cutsOf(4);
    const onEdge = (edge, step) => Math.round(step * cutsOf(edge) / cuts) / cutsOf(edge);
    const place = (i, j) => j === 0 ? [onEdge(0, i), 0]
      : i === 0 ? [0, onEdge(isTriangle ? 2 : 3, j)]
      : isTriangle && i + j === cuts ? [1 - onEdge(1, j), onEdge(1, j)]
      : i === cuts ? [1, onEdge(1, j)]
      : j === cuts ? [onEdge(2, i), 1]
      : [i / cuts, j / cuts];
    for (let j = 0; j <= cuts; j++) {
      const length = isTriangle ? cuts + 1 - j : cuts + 1;
      for (let i = 0; i < length; i++) {
        const here = points.length, above = here + length, [r, s] = place(i, j);
        points.push({ r, s, weights: shapeFunctions(nodeCount, r, s) });
        if (j < cuts && i < length - 1) triangles.push(here, here + 1, above);
        if (j < cuts && i < length - (isTriangle ? 2 : 1)) triangles.push(here + 1, above + 1, above);
      }
    }
    latticeCache.set(key, { points, triangles });
  }
  return latticeCache.get(key);
}

/** The unit normal, from the diagonals. For a triangle, two of its edges stand in for them. */
function normalOf({ nodes, corners }, [x, y, z]) {
  const a = nodes[0], b = nodes[1], c = nodes[2], d = nodes[3 % corners];
  const px = x[c] - x[a], py = y[c] - y[a], pz = z[c] - z[a], qx = x[d] - x[b], qy = y[d] - y[b], qz = z[d] - z[b];
  const nx = py * qz - pz * qy, ny = pz * qx - px * qz, nz = px * qy - py * qx;
  const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
  return [nx / length, ny / length, nz / length];
}

/** Sets a bit in each face's `outline` for every edge that bounds its part or is a crease. */
function markOutlines({ faces, places, nodeCount, isSolid }) {
  const creaseCosine = Math.cos(40 * Math.PI / 180), waiting = new Map();
  const isSmooth = (face, other) => {
    const [a, b] = [normalOf(face, places), normalOf(other, places)];
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] > creaseCosine;
  };
  faces.forEach((face, index) => {
    face.outline = (1 << face.corners) - 1;
    for (let edge = 0; edge < face.corners; edge++) {
      const from = face.nodes[edge], to = face.nodes[(edge + 1) % face.corners];
      const key = face.nodes[face.corners + edge] ?? -Math.min(from, to) * nodeCount - Math.max(from, to);
      const met = waiting.get(key), other = faces[met >> 2];
      if (met === undefined) {
        waiting.set(key, 4 * index + edge);
      } else if (!isSolid || isSmooth(face, other)) {
        face.outline &= ~(1 << edge);
        other.outline &= ~(1 << (met & 3));
      }
    }
  });
}

/** The middle of the box round some faces, and the length of its diagonal. */
function boundsOf(faces, places) {
  const ranges = places.map(axis => extremeNodes(axis, faces).map(node => axis[node]));
  return {
    centre: ranges.map(([low, high]) => (low + high) / 2),
    size: Math.hypot(...ranges.map(([low, high]) => high - low)),
  };
}
