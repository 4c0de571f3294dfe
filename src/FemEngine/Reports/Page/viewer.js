// The viewer's controls. Names from the deck reach the page only as text.

const page = new Proxy({}, { get: (_, id) => document.getElementById(id) });

class Viewer {
  camera = new Camera(page.canvas);
  requests = 0;
  chosenQuantity = null;
  probed = null;

  constructor(views, gl) {
    this.views = views;
    this.painter = new Painter(gl);
    Object.assign(page.slider, { max: views.pictures.length - 1, value: views.opening });
    page.sliding.hidden = views.pictures.length === 1;
    page["no-viewer"].hidden = true;
    page.viewer.hidden = false;
  }

  async start() {
    await this.load();
    page.field.oninput = () => {
      this.chosenQuantity = page.field.value;
      this.load();
    };
    page.part.oninput = () => this.load().then(() => this.showAll());
    page.magnification.oninput = () => {
      page.deformed.checked = true;
      this.load();
    };
    page.slider.oninput = page.deformed.oninput = page.low.oninput = page.high.oninput = () => this.load();
    page.logarithmic.oninput = () => this.load();
    page.lines.oninput = () => this.redraw();
    page.closer.onclick = () => this.closeIn(2, 0, 0);
    page.further.onclick = () => this.closeIn(0.5, 0, 0);
    page.whole.onclick = () => this.showAll();
    page.peak.onclick = () => this.showPeak();
    followGestures(page.canvas, this.camera, this);
    let width = page.canvas.clientWidth;
    addEventListener("resize", () => {
      this.camera.zoom(page.canvas.clientWidth / width || 1);
      width = page.canvas.clientWidth || width;
      this.redraw();
    });
  }

  /** Reads the controls, and unpacks what they ask for. A later request overtakes an earlier one. */
  async load() {
    const request = ++this.requests, { pictures, skins } = this.views;
    const picture = pictures[page.slider.value], packed = skins[picture.skin], before = this.scene;
    page.viewer.ariaBusy = true;
    const quantities = quantitiesOf(picture), parts = [...new Set(packed.runs.map(run => run.part))];
    const quantity = quantities[offer(page.field, quantities.map(each => each.name), this.chosenQuantity)];
    const part = parts[offer(page.part, ["all parts", ...parts], page.part.value) - 1] ?? null;
    page.part.parentElement.hidden = parts.length === 1;
    page.deforming.hidden = !displacementOf(picture);
    const natural = naturalMagnification(picture, pictures, (await skinOf(packed)).size);
    if (picture.isShape !== before?.picture.isShape) {
      page.deformed.checked = picture.isShape || natural === 1;
      page.magnification.value = "";
    }

    const magnification = page.deformed.checked && displacementOf(picture) ? given(page.magnification, natural) : null;
    const scene = await sceneOf(packed, picture, quantity, part, magnification);
    if (request !== this.requests) return;

    this.scene = scene;
    page.magnification.placeholder = figure(natural);
    page.caption.textContent = picture.label + (magnification === null ? "" : `, deformed × ${figure(magnification)}`);
    page.count.textContent = `${page.slider.valueAsNumber + 1} of ${pictures.length}`;
    page.help.textContent = (scene.isSolid ? "Drag to turn, and with Shift to move." : "Drag to move.")
      + " Scroll or double-click to zoom. Point at the model to read the value at the nearest node.";
    if (scene.places !== before?.places) this.probed = null;
    if (quantity.name !== before?.quantity.name) {
      page.low.value = page.high.value = "";
      page.logarithmic.checked = quantity.field.isSteep || isConcentrated(scene);
    }

    this.colour();
    if (!before) this.showAll();
    this.redraw();
  }

  colour() {
    const { quantity, picture, range, values } = this.scene;
    const { isSteep } = quantity.field, high = given(page.high, range[1]);
    page.logarithmic.disabled = range[0] < -0.05 * high || high <= 0;
    const isLogarithmic = page.logarithmic.checked && !page.logarithmic.disabled;
    const floor = isLogarithmic && !(isSteep && range[0] > 0) ? roundDown(high / 300) : -Infinity;
    const scale = new ColourScale(given(page.low, Math.max(range[0], floor)), high, isSteep, isLogarithmic);
    const unit = picture.isShape ? "" : quantity.field.unit;
    Object.assign(this.scene, { scale, unit, shares: values.map(value => scale.share(value)) });
    scale.drawOn(page.bar);
    page["legend-title"].textContent = unit ? `${quantity.name}, ${unit}` : quantity.name;
    page["legend-note"].textContent = caveatsOf(this.scene, scale);
  }

  showAll() {
    this.camera.face(this.scene.isSolid);
    this.camera.fit(this.scene.faces, this.scene.shape);
    this.redraw();
  }

  /** Goes to the value of greatest size, or a steep field's least, closely enough to see the cells round it. */
  showPeak() {
    const { faces, shape, quantity, seen, extremes, isSolid } = this.scene, { camera } = this;
    const node = extremes[quantity.field.isSteep || -seen[0] > seen[1] ? 0 : 1];
    const face = faces.find(each => each.nodes.includes(node));
    const wanted = page.canvas.clientHeight / ((isSolid ? 12 : 30) * boundsOf([face], shape).size);
    if (isSolid && normalOf(face, camera.project(shape))[2] < 0) camera.turn(Math.PI, 0);
    camera.centre = shape.map(axis => axis[node]);
    camera.zoom(Math.max(1, wanted / camera.pixelsPerLength));
    this.probed = { node, part: face.part };

    // Where plane parts overlap, as two disks do, the first to be drawn is the one that is seen.
    this.scene.faces = [...faces].sort((a, b) => (b.part === face.part) - (a.part === face.part));

    // Close to a peak of stress, a logarithmic scale would make everything bright.
    page.logarithmic.checked &&= quantity.field.isSteep;
    this.colour();
    this.redraw();
  }

  /** A solid then turns about the depth that was pointed at, which keeps that place in view. */
  closeIn(factor, right, up) {
    const { camera, scene } = this, screen = scene.isSolid && camera.project(scene.shape);
    const found = screen && nodeAt({ faces: scene.faces, screen }, right, up);
    const depth = found ? screen[2][found.node] / camera.pixelsPerLength : 0;
    camera.centre = camera.centre.map((place, axis) => place + depth * camera.axes[2][axis]);
    camera.zoom(factor, right, up);
    this.redraw();
  }

  probeAt(right, up) {
    if (!this.scene.screen) return;
    this.probed = nodeAt(this.scene, right, up) ?? this.probed;
    showProbe(this.scene, this.probed);
  }

  redraw() {
    const request = this.requests;
    page.viewer.ariaBusy = true;
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      this.scene.screen = this.camera.project(this.scene.shape);
      this.painter.paint(this.scene, page.lines.checked);
      showBearings(this.scene, this.camera);
      showProbe(this.scene, this.probed);
      page.viewer.ariaBusy = request !== this.requests;
    });
  }
}

/** Fills a list, and selects the wanted name or else the first. Returns its index. */
function offer(list, names, wanted) {
  if (names.length !== list.length || names.some((name, i) => name !== list[i].value)) {
    list.replaceChildren(...names.map(name => new Option(name, name)));
  }
  return list.selectedIndex = Math.max(0, names.indexOf(wanted));
}

function given(input, otherwise) {
  return Number.isFinite(input.valueAsNumber) ? input.valueAsNumber : otherwise;
}

const gl = "DecompressionStream" in window && page.canvas.getContext("webgl2", { preserveDrawingBuffer: true });
if (gl) new Viewer(JSON.parse(page.views.textContent), gl).start();
