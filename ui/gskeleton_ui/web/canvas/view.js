// One picture of a network: a layer of edges that is kept, under a layer that is redrawn.

import { button, element, named } from "../dom.js";
import { Frame } from "./frame.js";
import { listen } from "./gestures.js";
import { paintLabels } from "./labels.js";
import { paintMarks, paintStroke } from "./paint.js";

/** @import { Theme } from "../theme.js" */
/** @import { Scene } from "../types.js" */
/** @import { Camera } from "./camera.js" */

// The backdrop gets this many edges in each frame, so that a pan never waits for all of them.
const EDGES_A_FRAME = 3000;

export class GraphView {
  /** @type {(mark: number, edge: number) => void} -1 stands for none */
  onClick = () => {};
  /** @type {{scene: Scene, theme: Theme, frame: Frame} | undefined} */
  drawn;
  /** @type {import("./labels.js").Placed[]} */
  labels = [];
  backdropJob = 0;
  redrawJob = 0;
  /** @type {[number, number] | undefined} */
  measured;

  /** @param {Camera} camera @param {string} label */
  constructor(camera, label) {
    this.camera = camera;
    this.back = element("canvas", { "aria-hidden": "true" });
    this.front = element("canvas", { role: "img", "aria-label": label, tabindex: "0" });
    this.tip = element("div", { class: "gs-tip", role: "tooltip", hidden: "" });
    this.root = element("div", { class: "gs-stage" }, this.back, this.front, this.tip);
    this.tools = element(
      "span",
      { class: "gs-tools" },
      button("+", () => camera.zoomBy(1.5), named("Zoom in")),
      button("−", () => camera.zoomBy(1 / 1.5), named("Zoom out")),
      button("Fit", () => camera.fit(), { title: "Show the whole picture" }),
    );
    const moved = () => {
      cancelAnimationFrame(this.redrawJob);
      this.redrawJob = requestAnimationFrame(() => this.redraw());
    };
    camera.listeners.add(moved);
    this.resizes = new ResizeObserver(() => this.redraw());
    this.resizes.observe(this.root);
    listen(this.front, this);
  }

  dispose() {
    this.resizes.disconnect();
    cancelAnimationFrame(this.backdropJob);
    cancelAnimationFrame(this.redrawJob);
  }

  /** @param {Scene} scene @param {Theme} theme */
  show(scene, theme, moved = false) {
    const before = this.drawn;
    if (moved) this.measured = undefined;
    const still = !moved && before?.scene.x === scene.x && before.theme === theme;
    const frame = still ? before.frame : new Frame(scene, this.projection(), ...this.size());
    this.drawn = { scene, theme, frame };
    if (!still || before.scene.backdrop?.edges !== scene.backdrop?.edges) this.paintBackdrop();
    // Many faint edges add up to a solid mass, so the layer as a whole is kept light too.
    const crowd = (scene.backdrop?.edges.a.length ?? 0) / this.camera.zoom ** 2;
    const opacity = Math.min(1, Math.max(0.28, 55 / Math.sqrt(crowd)));
    const context = this.cleared(this.front);
    for (const stroke of scene.strokes) paintStroke(context, frame, stroke);
    paintMarks(context, frame, scene, theme);
    this.labels = paintLabels(context, frame, scene, theme);
    this.back.style.opacity = String(opacity * (scene.lit ? 0.35 : 1));
    if (!this.tip.hidden) this.leave();
  }

  redraw() {
    if (this.drawn) this.show(this.drawn.scene, this.drawn.theme, true);
  }

  paintBackdrop() {
    cancelAnimationFrame(this.backdropJob);
    const context = this.cleared(this.back);
    const [stroke, frame] = [this.drawn?.scene.backdrop, this.drawn?.frame];
    if (!stroke || !frame) return;
    const alpha = Math.min(0.9, (stroke.alpha ?? 1) * Math.max(1, this.camera.zoom) ** 0.4);
    const paint = (/** @type {number} */ from) => {
      paintStroke(context, frame, { ...stroke, alpha }, from, from + EDGES_A_FRAME);
      const more = from + EDGES_A_FRAME < stroke.edges.a.length;
      this.backdropJob = more ? requestAnimationFrame(() => paint(from + EDGES_A_FRAME)) : 0;
    };
    paint(0);
  }

  /** Measured once and then on a resize, as measuring makes the browser lay the page out. */
  size() {
    this.measured ??= [this.root.clientWidth, this.root.clientHeight];
    return this.measured;
  }

  projection() {
    return this.camera.projection(...this.size());
  }

  /** @param {HTMLCanvasElement} canvas */
  cleared(canvas) {
    const [width, height] = this.size().map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    return context;
  }

  /** Bring a mark into view, large enough to see. @param {number} mark */
  reveal(mark) {
    if (!this.drawn) return;
    const { scene, frame } = this.drawn;
    const closer = Math.max(1, 3.5 / this.projection().scale);
    if (closer > 1 || !frame.visible.includes(mark)) {
      this.camera.moveTo(scene.x[mark], scene.y[mark], this.camera.zoom * closer);
    }
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    const { camera } = this;
    const { scale } = this.projection();
    camera.moveTo(camera.x - dx / scale, camera.y - dy / scale, camera.zoom);
  }

  /** @param {number} factor */
  zoom(factor, x = this.size()[0] / 2, y = this.size()[1] / 2) {
    const { scale, left, top } = this.projection();
    this.camera.zoomBy(factor, (x - left) / scale, (y - top) / scale);
  }

  /** The mark under a point, or else the edge. @param {number} x @param {number} y */
  under(x, y) {
    const mark = this.drawn?.frame.markAt(x, y) ?? -1;
    const edges = mark < 0 && this.drawn?.scene.touchable?.edges;
    return { mark, edge: edges ? (this.drawn?.frame.edgeAt(edges, x, y) ?? -1) : -1 };
  }

  /** @param {number} x @param {number} y */
  hover(x, y) {
    const { mark, edge } = this.under(x, y);
    const scene = this.drawn?.scene;
    if (!scene || (mark < 0 && edge < 0)) return this.leave();
    this.tip.textContent =
      mark >= 0 ? scene.describe(mark) : (scene.touchable?.describe(edge) ?? "");
    this.tip.hidden = false;
    const [width, height] = this.size();
    const below = y + 16 + this.tip.offsetHeight < height;
    this.tip.style.left = `${Math.max(0, Math.min(x + 12, width - this.tip.offsetWidth))}px`;
    this.tip.style.top = `${below ? y + 16 : y - 10 - this.tip.offsetHeight}px`;
    this.front.style.cursor = "pointer";
  }

  leave() {
    this.tip.hidden = true;
    this.front.style.cursor = "";
  }

  /** @param {number} x @param {number} y */
  click(x, y) {
    const { mark, edge } = this.under(x, y);
    this.onClick(mark, edge);
  }
}
