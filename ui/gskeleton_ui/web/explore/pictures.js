// The network and the CCMST, side by side. They share a camera, unless the tree has its own layout.

import { Camera } from "../canvas/camera.js";
import { attributeKey, clusterKey, glyph, roleKey, sizeKey, verdictKey } from "../canvas/legend.js";
import { GraphView } from "../canvas/view.js";
import { button, div, element, panel, span } from "../dom.js";
import { BORDER, CORE, HUB, OUTLIER } from "../model/cut.js";
import { recoloured } from "../scenes.js";
import { shared } from "../shared.js";
import { everyNode, largestClusters, openedCluster } from "./showings.js";

/** @import { Showing, Subject } from "./showings.js" */
/**
 * @typedef {object} Actions
 * @property {(node: number | null, whole?: boolean) => void} select
 * @property {NonNullable<GraphView["onDrag"]>} drag
 * @property {(on: boolean) => void} asTree
 * @property {(on: boolean) => void} overview
 */

const CCMST =
  "The core-connected maximal spanning tree: its edges at or above ε hold the clusters together";

export class Pictures {
  camera = new Camera();
  treeCamera = new Camera();
  left = new GraphView(this.camera, "The network, coloured by cluster");
  right = new GraphView(this.camera, "The CCMST");
  /** @type {Showing | undefined} */
  showing;
  /** @type {Subject | undefined} */
  subject;

  /** @param {Actions} actions */
  constructor(actions) {
    const { select, asTree, overview } = actions;
    this.actions = actions;
    this.left.onClick = this.right.onClick = (mark) => {
      const picked = this.showing?.picked(mark);
      if (picked) select(...picked);
    };
    const views = ["Every node", "Largest clusters"].map((text) => element("option", text));
    this.mode = element("select", { "aria-label": "What is drawn" }, ...views);
    this.mode.addEventListener("change", () => overview(this.mode.selectedIndex === 1));
    this.back = button("← Overview", () => select(null), { hidden: "" });
    this.asTree = button("As a tree", () => asTree(!this.subject?.view.as_tree), {
      title: "Lay the CCMST out by its own edges, so that its branches show",
    });
    const treeKey = element("small", glyph("holds"), "at least ε\u2002", glyph("cut"), "below ε");
    const treeTitle = element("b", { title: CCMST }, "CCMST (spanning tree)");
    this.right.tools.prepend(this.asTree);
    const bar = [element("b", "Network"), this.mode, this.back, this.left.tools];
    this.panels = [
      panel("network", bar, this.left.root),
      panel("tree", [treeTitle, treeKey, this.right.tools], this.right.root),
    ];
    this.sizeKeys = element("span", { class: "gs-key", "data-testid": "size-key" });
    this.attributeKeys = span("gs-attribute-keys");
    this.clusterKeys = span("gs-cluster-keys");
    this.remark = element("span", { class: "gs-remark", "data-testid": "left-out" });
    this.sureKey = verdictKey();
    const colourKeys = span("gs-colour-keys", this.attributeKeys, this.clusterKeys);
    const roles = roleKey([CORE, BORDER, HUB, OUTLIER]);
    this.legend = div("gs-legend", colourKeys, roles, this.sureKey, this.sizeKeys, this.remark);
    this.legendWidth = 0;
    this.resizing = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width === this.legendWidth) return;
      this.legendWidth = contentRect.width;
      this.showClusterKey();
    });
    this.resizing.observe(this.legend);
  }

  showClusterKey() {
    if (!this.subject) return;
    const { cut, theme, colouring, sureness } = this.subject;
    const pick = (/** @type {number} */ cluster) => this.actions.select(cut.leaders[cluster], true);
    const width = colouring ? this.legendWidth / 2 : this.legendWidth;
    this.clusterKeys.replaceChildren(clusterKey(cut, theme.inks, pick, width, sureness?.grades));
  }

  get showsEveryNode() {
    return !this.subject?.view.overview || this.subject.network.names.length <= shared.POINTS_ABOVE;
  }

  /** @param {Subject} subject */
  show(subject) {
    const before = this.subject;
    this.subject = subject;
    const { network, view, colouring, theme } = subject;
    const isComplete = this.showsEveryNode;
    const open = !isComplete && view.node !== null;
    const showing = (isComplete ? everyNode : open ? openedCluster : largestClusters)(subject);
    const reframed = showing.framing !== this.showing?.framing;
    this.showing = showing;
    this.camera.marks = open ? showing.left : network;
    if (reframed) this.camera.frame(this.camera.marks);

    const treePlaces = isComplete ? subject.treePlaces : null;
    const treeCamera = treePlaces ? this.treeCamera : this.camera;
    const treeMoved =
      treeCamera !== this.right.camera || treePlaces !== (before?.treePlaces ?? null);
    if (treePlaces && treeMoved) treeCamera.frame(showing.right);
    this.right.follow(treeCamera);
    this.left.onDrag = isComplete ? this.actions.drag : null;
    this.right.onDrag = treePlaces ? null : this.left.onDrag;

    const left = colouring ? recoloured(showing.left, colouring, showing.codeOf) : showing.left;
    this.left.show(left, theme, reframed);
    this.right.show(showing.right, theme, reframed || treeMoved);

    this.mode.hidden = open || network.names.length <= shared.POINTS_ABOVE;
    this.mode.selectedIndex = Number(view.overview);
    this.back.hidden = !open;
    this.asTree.hidden = !isComplete;
    this.asTree.ariaPressed = String(view.as_tree);
    this.sizeKeys.hidden = !isComplete;
    this.showKeys(subject, before, showing.remark);
  }

  /** @param {Subject} subject @param {Subject | undefined} before @param {string} remark */
  showKeys({ network, places, view, colouring, sureness }, before, remark) {
    if (sureness) this.sureKey.hidden = false; // It then stays, so that nothing jumps in a drag.
    const fromFile = network.hasPositions && view.appearance.from_file;
    this.remark.textContent = `${fromFile ? "The positions are from the file. Appearance has a switch to ours. " : ""}${remark}`;
    this.showClusterKey();
    if (network.sizes !== before?.network.sizes || places !== before.places)
      this.sizeKeys.replaceChildren(...sizeKey(network));
    if (colouring === before?.colouring) return;
    // Each key then stands under the panel that has its colours.
    this.attributeKeys.replaceChildren(...(colouring ? [attributeKey(colouring)] : []));
    this.legend.classList.toggle("gs-two-keys", Boolean(colouring));
  }

  /** Bring the selected node into view, or on a map the selected cluster. */
  reveal() {
    if (!this.subject || !this.showsEveryNode) return;
    const { network, cut, view } = this.subject;
    if (view.node === null) return;
    const cluster = view.whole ? cut.labels[view.node] : -1;
    if (cluster < 0) this.left.reveal(view.node);
    else if (network.names.length > shared.POINTS_ABOVE)
      this.left.revealAll(network.ranked.filter((node) => cut.labels[node] === cluster));
  }

  /** The part of the network that is zoomed in on, or null if all of it is in view. */
  window() {
    const [width, height] = this.left.size();
    const frame = this.left.drawn?.frame;
    if (!this.showsEveryNode || !frame || !width || frame.visible.length === frame.x.length)
      return null;
    const [left, top] = this.left.inLayout(0, 0);
    const [right, bottom] = this.left.inLayout(width, height);
    return [left, -bottom, right, -top];
  }

  /** Zoom in on a part that `window` gave. @param {number[]} part */
  showWindow([left, bottom, right, top]) {
    if (!this.showsEveryNode) return;
    this.left.redraw();
    const [width, height] = this.left.size();
    const scale = Math.min(width / (right - left), height / (top - bottom));
    const zoom = (this.camera.zoom * scale) / this.left.projection().scale;
    if (zoom > 0) this.camera.moveTo((left + right) / 2, -(bottom + top) / 2, zoom);
    this.left.redraw();
  }

  dispose() {
    this.resizing.disconnect();
    this.left.dispose();
    this.right.dispose();
  }
}
