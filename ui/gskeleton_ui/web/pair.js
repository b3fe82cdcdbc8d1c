// Clusterings of one network side by side, on the same positions and under one camera.

import { Camera } from "./canvas/camera.js";
import { roleKey } from "./canvas/legend.js";
import { GraphView } from "./canvas/view.js";
import { element, panel } from "./dom.js";
import { Overview } from "./explore/overview.js";
import { BORDER, CORE, HUB, MEMBER, OUTLIER } from "./model/cut.js";
import { clusterNumbers, MOST_NODES, networkScene } from "./scenes.js";

/** @import { Grouping, Network, Scene } from "./types.js" */
/**
 * @typedef {object} Data what browser/pair.py sends
 * @property {Network} network
 * @property {Grouping & {title: string, summary: string}} left
 * @property {Grouping & {title: string, summary: string}} right
 * @property {{lit: Uint8Array} | null} highlight
 * @property {number} height
 * @property {import("./theme.js").Theme} theme
 */

export class Pair {
  camera = new Camera();
  /** @type {Network | undefined} */
  network;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.sides = ["left", "right"].map((name) => {
      const view = new GraphView(this.camera, `The clustering on the ${name}`);
      const [title, summary] = [element("b"), element("small")];
      return { view, title, summary, panel: panel(name, [title, summary, view.tools], view.root) };
    });
    this.pictures = element("div", { class: "gs-pictures" }, ...this.sides.map((s) => s.panel));
    this.legend = element("div", { class: "gs-legend" });
    root.append(this.pictures, this.legend);
    Object.assign(root, { pair: this }); // for the browser tests
  }

  /** @param {Data} data */
  update({ network, left, right, highlight, height, theme }) {
    this.pictures.style.height = `${height}px`;
    const reframed = network !== this.network;
    if (reframed) this.camera.frame(network);
    this.network = network;
    const lit = highlight?.lit ?? null;
    const remarks = [left, right].flatMap((grouping, i) => {
      const { view, title, summary } = this.sides[i];
      title.textContent = grouping.title;
      summary.textContent = summary.title = grouping.summary;
      const overview = network.names.length > MOST_NODES && new Overview(network, grouping);
      view.show(
        overview ? overview.scene(lit, theme) : numbered(network, grouping, lit, theme),
        theme,
        reframed,
      );
      return overview
        ? [element("span", { class: "gs-remark" }, `${grouping.title}. ${overview.remark}`)]
        : [];
    });
    const present = [...new Set(left.roles), ...new Set(right.roles)];
    // A core and a member look alike, and a core is a member.
    const merged = present.includes(MEMBER) ? present.filter((role) => role !== CORE) : present;
    const roles = [MEMBER, CORE, BORDER, HUB, OUTLIER].filter((role) => merged.includes(role));
    this.legend.replaceChildren(roleKey(roles), ...remarks);
  }

  dispose() {
    for (const { view } of this.sides) view.dispose();
  }
}

/**
 * Clusters carry their numbers, as in the Sankey diagram. Names show close up, or when lit.
 * @param {Network} network @param {Grouping} grouping @param {Uint8Array | null} lit
 * @param {import("./theme.js").Theme} theme
 * @returns {Scene}
 */
function numbered(network, grouping, lit, theme) {
  const scene = networkScene(network, grouping, { lit, node: -1 }, theme);
  const labels = clusterNumbers(scene, grouping).map((label) => ({
    ...label,
    text: grouping.names?.[Number(label.text)] ?? label.text,
  }));
  return {
    ...scene,
    nameFrom: lit ? 0 : 9,
    *labels() {
      if (!lit && network.names.length > 40) yield* labels;
      yield* scene.labels();
    },
  };
}
