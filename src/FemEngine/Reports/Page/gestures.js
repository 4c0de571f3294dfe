// Turns the mouse and fingers into moves of the camera.

const RADIANS_PER_PIXEL = 0.008;

/** Calls the viewer's `redraw` when the camera has moved, and its `probeAt` with where the pointer is. */
function followGestures(canvas, camera, viewer) {
  const pressed = new Map();
  const placeOf = event => [event.offsetX - canvas.clientWidth / 2, canvas.clientHeight / 2 - event.offsetY];
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) || 1;

  canvas.addEventListener("pointerdown", event => {
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, placeOf(event));
    viewer.probeAt(...placeOf(event));
  });

  canvas.addEventListener("pointermove", event => {
    const now = placeOf(event), before = pressed.get(event.pointerId);
    if (!before) return viewer.probeAt(...now);
    const [right, up] = [now[0] - before[0], now[1] - before[1]];
    const otherFinger = [...pressed.values()].find(place => place !== before);
    pressed.set(event.pointerId, now);
    if (otherFinger) {
      camera.pan(right / 2, up / 2);
      camera.zoom(apart(now, otherFinger) / apart(before, otherFinger), ...otherFinger);
    } else if (viewer.scene.isSolid && event.buttons === 1 && !event.shiftKey) {
      camera.turn(RADIANS_PER_PIXEL * right, -RADIANS_PER_PIXEL * up);
    } else {
      camera.pan(right, up);
    }
    viewer.redraw();
  });

  canvas.addEventListener("lostpointercapture", event => pressed.delete(event.pointerId));
  canvas.addEventListener("contextmenu", event => event.shiftKey || event.preventDefault());
  canvas.addEventListener("dblclick", event => viewer.closeIn(3, ...placeOf(event)));
  canvas.addEventListener("wheel", event => {
    event.preventDefault();
    viewer.closeIn(Math.exp(-0.003 * event.deltaY * (event.deltaMode ? 30 : 1)), ...placeOf(event));
  }, { passive: false });
}
