// The network and the CCMST, side by side under one camera.

import { Camera } from "../canvas/camera.js";
import { attributeKey, clusterKey, glyph, roleKey } from "../canvas/legend.js";
import { GraphView } from "../canvas/view.js";
import { button, counted, element, number, panel } from "../dom.js";
import { BORDER, CORE, HUB, OUTLIER } from "../model/cut.js";
import * as scenes from "../scenes.js";
import { contractedTree } from "./contracted.js";
import { Opened } from "./opened.js";
import { Overview } from "./overview.js";

/** @import { Theme } from "../theme.js" */
/** @import { Colouring, Cut, Network, Scene, Skeleton, View } from "../types.js" */
/**
 * @typedef {object} Subject
 * @property {Network} network
 * @property {Skeleton} skeleton
 * @property {Cut} cut
 * @property {View} view
 * @property {Uint8Array | null} lit
 * @property {Colouring | null} colouring
 * @property {Theme} theme
 */
/**
 * @typedef {object} Showing
 * @property {Scene} left
 * @property {Scene} right
 * @property {unknown} framing the camera is fitted anew when this changes
 * @property {string} remark what is left out
 * @property {(mark: number) => number} codeOf a mark's value of the colouring attribute
 * @property {(mark: number) => void} click
 */

export class Pictures {
  camera = new Camera();
  left = new GraphView(this.camera, "The network, coloured by cluster");
  right = new GraphView(this.camera, "The CCMST");
  /** @type {Showing | undefined} */
  showing;

  /** @param {(node: number | null, whole?: boolean) => void} select */
  constructor(select) {
    this.select = select;
    this.left.onClick = this.right.onClick = (mark) => this.showing?.click(mark);
    this.back = button("← Overview", () => select(null), { hidden: "" });
    const treeKey = element("small", {}, glyph("kept"), "kept\u2002", glyph("cut"), "below ε");
    const treeTitle = element(
      "b",
      {
        title:
          "The core-connected maximal spanning tree: its edges at or above ε hold the clusters together",
      },
      "CCMST (spanning tree)",
    );
    this.panels = [
      panel("network", [element("b", {}, "Network"), this.back, this.left.tools], this.left.root),
      panel("tree", [treeTitle, treeKey, this.right.tools], this.right.root),
    ];
    this.colourKeys = element("span", { class: "gs-colour-keys" });
    this.remark = element("span", { class: "gs-remark", "data-testid": "left-out" });
    const roles = roleKey([CORE, BORDER, HUB, OUTLIER]);
    this.legend = element("div", { class: "gs-legend" }, roles, this.colourKeys, this.remark);
  }

  /** @param {Subject} subject */
  show(subject) {
    const { network, cut, view, colouring, theme } = subject;
    const large = network.names.length > scenes.MOST_NODES;
    const open = large && view.node !== null;
    const showing = open
      ? this.opened(subject)
      : large
        ? this.overview(subject)
        : this.whole(subject);
    const reframed = showing.framing !== this.showing?.framing;
    if (reframed) this.camera.frame(large && !open ? network : showing.left);
    this.showing = showing;
    const left = colouring
      ? scenes.recoloured(showing.left, colouring, theme, showing.codeOf)
      : showing.left;
    this.left.show(left, theme, reframed);
    this.right.show(showing.right, theme, reframed);

    this.back.hidden = !open;
    this.remark.textContent = showing.remark;
    const pick = (/** @type {number} */ cluster) => this.select(cut.leaders[cluster], true);
    const keys = [
      clusterKey(cut, theme.inks, pick),
      ...(colouring ? [attributeKey(colouring)] : []),
    ];
    this.colourKeys.replaceChildren(...keys);
  }

  /** @param {Subject} subject @returns {Showing} */
  whole({ network, skeleton, cut, view, lit, colouring, theme }) {
    const node = view.whole ? -1 : (view.node ?? -1);
    const left = scenes.networkScene(network, cut, { lit, node }, theme);
    const thinned = network.a.length > scenes.MOST_EDGES;
    const edges = `The ${number(scenes.MOST_EDGES)} most similar of ${counted(network.a.length, "edge")} are drawn.`;
    return {
      left,
      right: scenes.treeScene(left, network, skeleton, cut, theme),
      framing: network,
      remark: thinned ? edges : "",
      codeOf: (mark) => colouring?.codes[mark] ?? -1,
      click: (mark) => this.select(mark < 0 ? null : mark),
    };
  }

  /** @param {Subject} subject @returns {Showing} */
  overview({ network, skeleton, cut, lit, colouring, theme }) {
    const overview = new Overview(network, cut);
    const left = overview.scene(lit, theme);
    const tree = contractedTree(skeleton, overview.markOf);
    const describe = (/** @type {number} */ edge) =>
      scenes.describeTreeEdge(
        overview.nameOf(tree.a[edge]),
        overview.nameOf(tree.b[edge]),
        tree.ccs[edge],
        cut.eps,
      );
    const codes = colouring ? overview.commonest(colouring.codes) : [];
    return {
      left,
      right: {
        ...left,
        strokes: [scenes.dashedEdges(tree, theme)],
        touchable: { edges: tree, describe },
      },
      framing: network,
      remark: `${overview.remark} Click a cluster to open it.`,
      codeOf: (mark) => codes[mark],
      click: (mark) => mark >= 0 && this.select(overview.nodeOf(mark), mark < overview.clusters),
    };
  }

  /** @param {Subject} subject @returns {Showing} */
  opened(subject) {
    const { network, skeleton, cut, view, lit, colouring } = subject;
    const node = view.node ?? 0;
    const opened = new Opened(network, cut, node);
    const { left, right } = this.whole({
      ...subject,
      network: opened.network,
      skeleton: opened.tree(skeleton),
      cut: opened.part(cut),
      view: { ...view, node: 0 },
      lit: view.whole ? null : lit && Uint8Array.from(opened.nodes, (each) => lit[each]),
    });
    const describe = (/** @type {number} */ mark) =>
      scenes.describeNode(network, cut, opened.nodes[mark]);
    return {
      left: { ...left, describe },
      right: { ...right, describe },
      framing: `${cut.leaders[cut.labels[node]] ?? node} ${opened.nodes.length}`,
      remark: opened.remark,
      codeOf: (mark) => colouring?.codes[opened.nodes[mark]] ?? -1,
      click: (mark) =>
        mark < 0 ? this.select(node, cut.labels[node] >= 0) : this.select(opened.nodes[mark]),
    };
  }

  dispose() {
    this.left.dispose();
    this.right.dispose();
  }
}
