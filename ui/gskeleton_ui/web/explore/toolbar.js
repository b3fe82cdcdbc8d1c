// The row above the views: what is shown, the similarity, the colours, the appearance and the search.

import { attributeTitle, counted, div, element, number, setText } from "../dom.js";
import { AppearanceMenu } from "./appearance.js";
import { Notices } from "./notices.js";
import { Search } from "./search.js";
import { SimilaritySwitch } from "./similarity_switch.js";

/** @import { Appearance, Cut, View } from "../types.js" */
/** @import { Data } from "./data.js" */
/**
 * @typedef {object} Actions
 * @property {(changes: Partial<View>) => void} change
 * @property {(changes: Partial<Appearance>, settled?: boolean) => void} restyle
 * @property {(name: string) => void} useSimilarity
 * @property {(node: number) => void} find
 */

export class Toolbar {
  notices = new Notices();
  summary = element("h2", { "data-testid": "summary", "aria-live": "polite" });
  colour = element("select", { "aria-label": "Colour by" });
  colourLabel = element("label", "Colour by ", this.colour);
  /** @type {string[]} */
  attributes = [];

  /** @param {Actions} actions */
  constructor({ change, restyle, useSimilarity, find }) {
    this.menu = new AppearanceMenu(restyle);
    this.similarity = new SimilaritySwitch(useSimilarity);
    this.search = new Search("Find a node", find);
    this.colour.addEventListener("change", () => {
      const place = this.colour.selectedIndex;
      change({ by_certainty: place === 1, colour: this.attributes[place - 2] ?? null });
    });
    const pickers = div("gs-pickers", this.colourLabel, this.menu.root, this.search.root);
    this.root = div("gs-toolbar", this.summary, this.similarity.root, pickers, this.notices.root);
  }

  /** For a new network. @param {Data} data */
  offer({ graph, attributes }) {
    // The summary's size allows for its longest text, so that nothing moves during a drag.
    this.summary.style.setProperty("--letters", String(30 + 2 * number(graph.names.length).length));
    this.search.offer(graph.names);
    this.menu.offer(graph);
    const titles = ["cluster", "certainty", ...attributes.map(attributeTitle)];
    this.colour.replaceChildren(...titles.map((title) => element("option", title)));
  }

  /** For each message of the host. @param {Data} data @param {View} view */
  update(data, view) {
    this.attributes = data.attributes;
    this.notices.show(data);
    this.similarity.show(data.similarity);
    const attribute = data.attributes.indexOf(view.colour ?? "");
    this.colour.selectedIndex = attribute < 0 ? Number(view.by_certainty) : 2 + attribute;
    this.colour.options[1].hidden = !data.certainties && !data.known && !data.runsJob;
    this.colourLabel.hidden = this.colour.options[1].hidden && !data.attributes.length;
  }

  /** For each drawing. @param {Cut} cut @param {View} view */
  show(cut, view) {
    const loose = [counted(cut.hubs, "hub"), counted(cut.outliers, "outlier")];
    setText(this.summary, [counted(cut.sizes.length, "cluster"), ...loose].join(" · "));
    this.menu.show(view.appearance);
  }
}
