// Finds what lies under the pointer.

/** The nearest node of the foremost face at a point that is given in pixels from the middle; null off the model. */
function nodeAt({ faces, screen }, right, up) {
  const [x, y] = screen;
  let front = null, frontDepth = -Infinity;
  for (const face of faces) {
    const depth = depthAt(face, screen, right, up);
    if (depth > frontDepth) [front, frontDepth] = [face, depth];
  }

  const distance = node => Math.hypot(x[node] - right, y[node] - up);
  return front && { part: front.part, node: front.nodes.reduce((a, b) => distance(b) < distance(a) ? b : a) };
}

/** How near to the eye a face is at a point, or -Infinity if the point misses it. */
function depthAt({ nodes, corners }, [x, y, z], right, up) {
  // The rim, middle nodes included, is cut into a fan of triangles about the first corner.
  const isQuadratic = nodes.length > corners;
  const rim = i => isQuadratic ? nodes[(i >> 1) + (i & 1) * corners] : nodes[i];
  const area = (p, q) => (x[p] - right) * (y[q] - up) - (x[q] - right) * (y[p] - up);
  for (let i = 1; i < nodes.length - 1; i++) {
    const a = nodes[0], b = rim(i), c = rim(i + 1), onA = area(b, c), onB = area(c, a), onC = area(a, b);
    const whole = onA + onB + onC;
    if (whole !== 0 && onA / whole >= 0 && onB / whole >= 0 && onC / whole >= 0) {
      return (onA * z[a] + onB * z[b] + onC * z[c]) / whole;
    }
  }
  return -Infinity;
}
