// Mouse, touch and keyboard on a canvas, as pan, zoom, drag, hover and click.

/**
 * @typedef {object} Responder points are in pixels from the canvas's corner
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, x?: number, y?: number) => void} zoom
 * @property {(x: number, y: number) => void} hover
 * @property {(x: number, y: number) => Held | null} grab what a press takes hold of, if anything
 * @property {() => void} leave
 * @property {(x: number, y: number) => void} click
 */

/** @typedef {{move: (x: number, y: number) => void, drop: () => void}} Held */

const SLACK = 4; // A press that moves less than this is a click.

/** @param {HTMLElement} surface @param {Responder} responder */
export function listen(surface, responder) {
  /** @type {Map<number, [number, number]>} */
  const pressed = new Map();
  let travelled = 0;
  /** @type {Held | null} */
  let held = null;
  const release = () => {
    if (travelled >= SLACK) held?.drop();
    held = null;
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
    release();
    if (pressed.size === 1) held = responder.grab(event.offsetX, event.offsetY);
    travelled = pressed.size > 1 ? SLACK : 0;
  });
  surface.addEventListener("pointermove", ({ pointerId, offsetX: x, offsetY: y }) => {
    const before = pressed.get(pointerId);
    if (!before) return responder.hover(x, y);
    pressed.set(pointerId, [x, y]);
    travelled += Math.hypot(x - before[0], y - before[1]);
    if (travelled < SLACK) return;
    responder.leave();
    if (held) return held.move(x, y);
    const other = [...pressed].find(([id]) => id !== pointerId)?.[1];
    if (!other) return responder.pan(x - before[0], y - before[1]);
    const span = Math.hypot(before[0] - other[0], before[1] - other[1]) || 1;
    responder.zoom(Math.hypot(x - other[0], y - other[1]) / span, ...other);
  });
  surface.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < SLACK) {
      responder.click(event.offsetX, event.offsetY);
    }
  });
  surface.addEventListener("lostpointercapture", release);
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => responder.leave());
  const onWheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    responder.leave();
    responder.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 450)), event.offsetX, event.offsetY);
  };
  surface.addEventListener("wheel", onWheel, { passive: false });
  // Plain arrow keys step ε, so panning takes Shift.
  surface.addEventListener("keydown", (event) => {
    const way = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[
      event.key
    ];
    const factor = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 }[event.key];
    if (way && event.shiftKey) responder.pan(60 * way[0], 60 * way[1]);
    else if (factor && !event.ctrlKey && !event.metaKey) responder.zoom(factor);
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
}
