// What can be chosen to colour a picture by: its scalars, and what its vectors and tensors give.

const FIRST_FIELDS = ["fatigue_safety_factor", "life", "von_mises", "temperature", "contact_pressure", "displacement"];

/** Each has a field, a name, `of` to find it from the components, and perhaps its range over the whole mesh. */
function quantitiesOf(picture) {
  const order = field => (FIRST_FIELDS.indexOf(field.name) + 1) || FIRST_FIELDS.length + 1;
  return [...picture.fields].sort((a, b) => order(a) - order(b)).flatMap(field => {
    const name = field.name === "von_mises" ? "von Mises stress" : field.name.replaceAll("_", " ");
    const range = index => [field.least[index], field.greatest[index]];
    const component = (suffix, index) =>
      ({ field, name: name + suffix, range: range(index), of: parts => parts[index] });
    const derived = (title, formula) =>
      ({ field, name: title, of: parts => parts[0].map((_, node) => formula(parts.map(part => part[node]))) });
    const components = suffixes => suffixes.slice(0, field.components).map(component);
    if (field.components === 1) return components([""]);
    if (field.components <= 3) {
      const size = { ...derived(name, vector => Math.hypot(...vector)), range: range(field.components) };
      return [size, ...components([" x", " y", " z"])];
    }
    return [
      derived(`first principal ${name}`, tensor => principal(tensor, 0)),
      derived(`third principal ${name}`, tensor => principal(tensor, 2 * Math.PI / 3)),
      ...components([" xx", " yy", " zz", " xy", " yz", " zx"]),
    ];
  });
}

/** A root of the characteristic cubic, by the Lode angle: the greatest for no turn, the least for a third of one. */
function principal([xx, yy, zz, xy, yz = 0, zx = 0], turn) {
  const mean = (xx + yy + zz) / 3, a = xx - mean, b = yy - mean, c = zz - mean;
  const radius = Math.sqrt((a * a + b * b + c * c + 2 * (xy * xy + yz * yz + zx * zx)) / 6);
  const determinant = a * b * c + 2 * xy * yz * zx - a * yz * yz - b * zx * zx - c * xy * xy;
  const angle = radius > 0 ? Math.acos(clamp(determinant / (2 * radius ** 3), -1, 1)) / 3 : 0;
  return mean + 2 * radius * Math.cos(angle + turn);
}

/** The nodes of some faces at which the values are least and greatest. */
function extremeNodes(values, faces) {
  let least = faces[0].nodes[0], greatest = least;
  for (const face of faces) {
    for (const node of face.nodes) {
      if (values[node] < values[least]) least = node;
      if (values[node] > values[greatest]) greatest = node;
    }
  }
  return [least, greatest];
}

/** A number to so many significant digits, with an exponent only at the extremes. */
function figure(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits)), size = Math.abs(rounded);
  return size === 0 || (size >= 1e-4 && size < 1e6) ? String(rounded) : rounded.toExponential().replace("+", "");
}

/** The greatest of 1, 2, 5, 10 and so on that does not exceed a value. */
function roundDown(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return Number((decade * ([5, 2].find(step => step * decade <= value) ?? 1)).toPrecision(1));
}
