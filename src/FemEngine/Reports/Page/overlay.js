// What is written over and under the picture.

/** The axes and the ruler. */
function showBearings({ isSolid, picture }, { axes, pixelsPerLength }) {
  const length = roundDown(150 / pixelsPerLength);
  page.ruler.style.width = `${100 * length * pixelsPerLength / page.canvas.clientWidth}%`;
  page.ruler.textContent = `${figure(length)} ${picture.lengthUnit}`.trim();

  const [strokes, ...letters] = page.triad.children, tips = [0, 1, 2].map(axis => [axes[0][axis], -axes[1][axis]]);
  strokes.setAttribute("d", tips.map(([x, y]) => `M0 0L${24 * x} ${24 * y}`).join(""));
  tips.forEach(([x, y], axis) => letters[axis].setAttribute("transform", `translate(${33 * x} ${33 * y + 4})`));
  letters[2].style.display = isSolid ? "" : "none";
}

/** The value at a node, and where that node is before any deformation. */
function showProbe({ screen, places, size, isSolid, values, quantity, unit, scale, picture }, probed) {
  page.marker.hidden = !probed;
  page.probe.textContent = "";
  if (!probed) return;

  const { node, part } = probed, decimals = clamp(5 - Math.floor(Math.log10(size)), 0, 20);
  const place = places.slice(0, isSolid ? 3 : 2).map(axis => Number(axis[node].toFixed(decimals))).join(", ");
  page.marker.style.left = `${50 + 100 * screen[0][node] / page.canvas.clientWidth}%`;
  page.marker.style.top = `${50 - 100 * screen[1][node] / page.canvas.clientHeight}%`;
  page.probe.textContent = [
    `${quantity.name}:`, figure(values[node], scale.digits), unit, `at (${place})`, picture.lengthUnit, `in ${part}`,
  ].filter(Boolean).join(" ");
}
