// The network and the CCMST, one large and one small.
// With every node they share a camera, unless the tree has its own layout.

import { Camera } from "../canvas/camera.js";
import { roleKey, sizeKey } from "../canvas/legend.js";
import { GraphView } from "../canvas/view.js";
import { button, div, element, number, panel, span } from "../dom.js";
import { BORDER, CORE, HUB, OUTLIER } from "../model/cut.js";
import { shared } from "../shared.js";
import { everyNode, largestClusters, openedCluster, withSides } from "./showings.js";
import { TreePanel } from "./tree_panel.js";

/** @import { Showing } from "./showings.js" */
/** @import { Subject } from "./subject.js" */
/**
 * @typedef {object} Actions
 * @property {import("./cluster_card.js").Select} select
 * @property {NonNullable<GraphView["onDrag"]>} drag
 * @property {(leader: number) => void} selectFamily
 * @property {(nodes: number[], toggles?: boolean) => void} gather chooses nodes to move together
 * @property {(changes: Partial<import("../types.js").View>) => void} change
 * @property {(eps: number | null) => void} choose
 * @property {import("./correcting.js").Ask} ask
 * @property {() => void} refresh
 * @property {() => void} swap
 * @property {(role: number | null) => void} point highlights a role for a moment
 */

export class Pictures {
  camera = new Camera();
  treeCamera = new Camera();
  left = new GraphView(this.camera, "The network, coloured by cluster");
  right = new GraphView(this.camera, "The CCMST, with every node");
  /** @type {Subject["treePlaces"]} */
  treePlaces = null;
  /** @type {Showing | undefined} */
  showing;
  /** @type {Subject | undefined} */
  subject;

  /** @param {Actions} actions @param {HTMLElement} versionBar it lies on the large view */
  constructor(actions, versionBar) {
    this.versionBar = versionBar;
    const { select, change, swap, point } = actions;
    this.actions = actions;
    for (const view of [this.left, this.right]) {
      view.onClick = (mark, edge, withShift) => {
        const isGathering = view.onLasso && !view.isSmall && (withShift || this.subject?.several);
        if (isGathering) return actions.gather(mark < 0 ? [] : [mark], true);
        const picked = this.showing?.picked(mark, view === this.left ? edge : -1);
        if (view.isSmall) swap();
        else if (picked) select(...picked);
      };
      view.onName = (leader, isFamily) =>
        isFamily ? actions.selectFamily(leader) : select(leader, true);
      view.tools.append(button("Show large", swap, { class: "gs-swap" }));
    }
    this.left.onEdgesPainted = () => this.showRemark();
    const views = ["Every node", "Map of groups"].map((text) => element("option", text));
    this.mode = element("select", { "aria-label": "What is drawn" }, ...views);
    this.mode.addEventListener("change", () => change({ overview: this.mode.selectedIndex === 1 }));
    this.back = button("← Overview", () => select(null), { hidden: "" });
    this.tree = new TreePanel(this.right, actions);
    this.sizeKeys = element("span", { class: "gs-key", "data-testid": "size-key" });
    this.legend = div("gs-legend", roleKey([CORE, BORDER, HUB, OUTLIER], point), this.sizeKeys);
    this.remark = element("small", { class: "gs-remark", "data-testid": "left-out" });
    this.panels = [
      panel(
        "network",
        [element("b", "Network"), this.mode, this.back],
        this.left.root,
        this.remark,
        this.left.tools,
      ),
      this.tree.root,
    ];
    this.panels[0].dataset.testid = "network-view";
  }

  /** The largest view that has every node. */
  get large() {
    return this.left.isSmall && !this.right.root.hidden ? this.right : this.left;
  }

  get showsEveryNode() {
    return !this.subject?.view.overview || !this.subject.cut.sizes.length;
  }

  /** @param {Subject} subject */
  show(subject) {
    const before = this.subject;
    this.subject = subject;
    const { network, places, view, theme } = subject;
    const isComplete = this.showsEveryNode;
    const isLarge = network.names.length > shared.POINTS_ABOVE;
    const open = !isComplete && isLarge && view.node !== null && !subject.link;
    this.tree.follow(subject);
    const { edge } = this.tree;
    const marked = edge ? withSides(subject, edge.sides) : subject;
    const showing = (isComplete ? everyNode : open ? openedCluster : largestClusters)(marked);
    if (edge) showing.left.litClusters = new Set(edge.tallies.flatMap((each) => [...each.keys()]));
    const right = TreePanel.showsNodes(subject) ? showing.right?.() : undefined;
    const reframed = showing.framing !== this.showing?.framing;
    this.showing = showing;
    this.camera.marks = open ? showing.left : network;
    if (reframed) this.camera.frame(this.camera.marks);

    const treePlaces = right ? subject.treePlaces : null;
    const treeCamera = treePlaces ? this.treeCamera : this.camera;
    const treeMoved = treeCamera !== this.right.camera || treePlaces !== this.treePlaces;
    this.treePlaces = treePlaces;
    if (right && treePlaces && treeMoved) treeCamera.frame(right);
    this.right.follow(treeCamera);
    this.left.onDrag = isComplete ? this.actions.drag : null;
    this.left.onLasso = isComplete && subject.canCorrect ? this.actions.gather : null;
    this.right.onLasso = this.left.onLasso;
    this.right.onDrag = treePlaces ? null : this.left.onDrag;

    const swapped =
      !before || view.tree_is_large !== this.left.isSmall || !right !== this.right.root.hidden;
    if (swapped) this.arrange(view.tree_is_large, Boolean(right));
    this.left.show(showing.left, theme, reframed || swapped);
    if (right) this.right.show(right, theme, reframed || swapped || treeMoved);
    this.tree.show(subject);

    this.mode.hidden = open;
    this.mode.selectedIndex = Number(view.overview);
    this.back.hidden = !open;
    this.sizeKeys.hidden = !isComplete;
    if (network.sizes !== before?.network.sizes || places !== before.places)
      this.sizeKeys.replaceChildren(...sizeKey(network));
    this.showRemark();
  }

  /** @param {boolean} treeIsLarge @param {boolean} treeHasNodes */
  arrange(treeIsLarge, treeHasNodes) {
    this.tree.arrange(treeHasNodes);
    [this.left.isSmall, this.right.isSmall] = [treeIsLarge, !treeIsLarge];
    this.panels[0].classList.toggle("gs-small", treeIsLarge);
    this.panels[1].classList.toggle("gs-small", !treeIsLarge);
    const [header, ...stages] = this.panels[Number(treeIsLarge)].children;
    stages.find((each) => !each.hasAttribute("hidden"))?.append(this.versionBar);
    if (!treeIsLarge || treeHasNodes) header.append(this.legend);
    else this.legend.remove();
  }

  /** What the picture leaves out. */
  showRemark() {
    if (!this.subject) return;
    const { network, view } = this.subject;
    const [drawn, inView] = [this.left.backdrop.shown.length, this.left.backdrop.inView];
    const hasTies = this.left.leavesEdgesOut && this.left.drawn?.scene.ties;
    const facts = [
      network.hasPositions && view.appearance.from_file && "The positions are from the file.",
      this.showing?.remark,
      this.left.drawn?.frame.isMap && "Each point is a node. Zoom in for shapes and edges.",
      drawn < inView && `${number(drawn)} of ${number(inView)} edges are drawn.`,
    ];
    const details = [
      this.showing?.hint,
      drawn < inView && "Each node's strongest come first, and zooming in adds more.",
      hasTies && "Bold lines are the main ties between clusters.",
    ];
    const [text, more] = [facts, details].map((each) => each.filter(Boolean).join(" "));
    const parts = [text, more && span("gs-detail", ` ${more}`)];
    if (`${text} ${more}`.trim() !== this.remark.textContent) this.remark.replaceChildren(...parts);
  }

  /** Bring the selected node into view, or on a map the selected cluster. */
  reveal() {
    if (!this.subject || !this.showsEveryNode) return;
    const { network, cut, view } = this.subject;
    if (view.node === null) return;
    const cluster = view.whole ? cut.labels[view.node] : -1;
    if (cluster < 0) this.large.reveal(view.node);
    else if (!view.family && network.names.length > shared.POINTS_ABOVE)
      this.large.revealAll(network.ranked.filter((node) => cut.labels[node] === cluster));
  }

  /** The part of the network that is zoomed in on, or null if all of it is in view. */
  window() {
    const [width, height] = this.large.size();
    const frame = this.large.drawn?.frame;
    if (!this.showsEveryNode || !frame || !width || frame.visible.length === frame.x.length)
      return null;
    const [left, top] = this.large.inLayout(0, 0);
    const [right, bottom] = this.large.inLayout(width, height);
    return [left, -bottom, right, -top];
  }

  /** Zoom in on a part that `window` gave. @param {number[]} part */
  showWindow([left, bottom, right, top]) {
    if (!this.showsEveryNode) return;
    this.large.redraw();
    const [width, height] = this.large.size();
    const scale = Math.min(width / (right - left), height / (top - bottom));
    const zoom = (this.large.camera.zoom * scale) / this.large.projection().scale;
    if (zoom > 0) this.large.camera.moveTo((left + right) / 2, -(bottom + top) / 2, zoom);
    this.large.redraw();
  }

  dispose() {
    this.left.dispose();
    this.right.dispose();
    this.tree.dispose();
  }
}
