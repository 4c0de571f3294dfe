// A parallel projection. It works in double precision, so a contact stays sharp however far it is enlarged.

class Camera {
  /** The screen's right, its top and the way to the eye, in the model's axes. */
  axes = [];
  centre = [0, 0, 0];
  pixelsPerLength = 1;
  size = 1;

  constructor(canvas) {
    this.canvas = canvas;
  }

  /** Looks at a plane model squarely, and at a solid from above one corner. */
  face(isSolid) {
    this.axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
    if (isSolid) this.turn(-0.6, 0.45);
  }

  fit(faces, places) {
    ({ centre: this.centre, size: this.size } = boundsOf(faces, places));
    this.pixelsPerLength = 1 / this.size;
    const [[left, right], [bottom, top]] =
      this.project(places).map(axis => extremeNodes(axis, faces).map(node => axis[node]));
    this.pan(-(left + right) / 2, -(bottom + top) / 2);
    this.pixelsPerLength *=
      0.86 * Math.min(this.canvas.clientWidth / (right - left), this.canvas.clientHeight / (top - bottom));
  }

  /** Moves the model by so many pixels, rightwards and upwards. */
  pan(right, up) {
    this.centre = this.centre.map((place, axis) =>
      place - (right * this.axes[0][axis] + up * this.axes[1][axis]) / this.pixelsPerLength);
  }

  /** Enlarges about a point that is given in pixels from the middle. */
  zoom(factor, right = 0, up = 0) {
    this.pan(-right, -up);
    this.pixelsPerLength = clamp(factor * this.pixelsPerLength, 20 / this.size, 1e8 / this.size);
    this.pan(right, up);
  }

  /** Turns the model's near side rightwards and then downwards, in radians. */
  turn(rightwards, downwards) {
    const mix = (a, b, angle) => a.map((_, i) => Math.cos(angle) * a[i] + Math.sin(angle) * b[i]);
    const [right, up, out] = this.axes, turnedOut = mix(out, right, -rightwards);
    this.axes = [mix(right, out, rightwards), mix(up, turnedOut, -downwards), mix(turnedOut, up, downwards)];
  }

  /** Every node in pixels from the middle: rightwards, upwards and towards the eye. */
  project([x, y, z]) {
    const [cx, cy, cz] = this.centre, scale = this.pixelsPerLength;
    return this.axes.map(([ax, ay, az]) =>
      x.map((_, node) => scale * (ax * (x[node] - cx) + ay * (y[node] - cy) + az * (z[node] - cz))));
  }
}
