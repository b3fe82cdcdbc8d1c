// Clusterings of one network side by side, on the same positions and under one camera.

import { Camera } from "./canvas/camera.js";
import { roleKey, sizeKey } from "./canvas/legend.js";
import { GraphView } from "./canvas/view.js";
import { element, panel } from "./dom.js";
import { BORDER, CORE, HUB, MEMBER, OUTLIER } from "./model/cut.js";
import { Arranger } from "./model/network.js";
import { networkScene, numbered } from "./scenes.js";

/** @import { Appearance, Grouping, Places } from "./types.js" */
/** @import { Packs } from "./model/network.js" */
/**
 * @typedef {object} Data what browser/pair.py sends, besides the picture's packs
 * @property {Appearance} appearance
 * @property {Grouping & {title: string, summary: string}} left
 * @property {Grouping & {title: string, summary: string}} right
 * @property {{lit: Uint8Array} | null} highlight
 * @property {number} height
 * @property {import("./theme.js").Theme} theme
 */

export class Pair {
  camera = new Camera();
  arranger = new Arranger();
  /** @type {Places | undefined} */
  places;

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

  /** @param {Data & Packs} data */
  update(data) {
    const { places, appearance, left, right, highlight, height, theme } = data;
    const network = this.arranger.arrange(data, appearance);
    this.pictures.style.height = `${height}px`;
    const reframed = places !== this.places;
    if (reframed) this.camera.frame(network);
    this.places = places;
    const emphasis = { lit: highlight?.lit ?? null, node: -1 };
    [left, right].forEach((grouping, i) => {
      const { view, title, summary } = this.sides[i];
      title.textContent = grouping.title;
      summary.textContent = summary.title = grouping.summary;
      const scene = networkScene(network, grouping, appearance, emphasis, theme);
      // Clusters carry their numbers, as in the Sankey diagram, unless nodes are highlighted.
      view.show(highlight ? scene : numbered(scene, grouping), theme, reframed);
    });
    const present = [...new Set(left.roles), ...new Set(right.roles)];
    // A core and a member look alike, and a core is a member.
    const merged = present.includes(MEMBER) ? present.filter((role) => role !== CORE) : present;
    const roles = [MEMBER, CORE, BORDER, HUB, OUTLIER].filter((role) => merged.includes(role));
    this.legend.replaceChildren(roleKey(roles), ...sizeKey(network));
  }

  dispose() {
    for (const { view } of this.sides) view.dispose();
  }
}
