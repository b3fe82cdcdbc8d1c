// The panel beside the map, which lists the clusters, the hubs or the outliers.

import { button, element } from "../dom.js";
import { ClusterList } from "./cluster_list.js";
import { hubSections, NodeList, outlierSections } from "./node_lists.js";

/** @import { View } from "../types.js" */

/** @type {[View["listed"], string][]} */
const TABS = [
  ["clusters", "Clusters"],
  ["hubs", "Hubs"],
  ["outliers", "Outliers"],
];

export class Lists {
  /**
   * @param {import("./cluster_card.js").Select} select @param {(leader: number) => void} selectFamily
   * @param {(listed: View["listed"]) => void} choose @param {(attribute: string) => void} useAttribute
   */
  constructor(select, selectFamily, choose, useAttribute) {
    this.clusters = new ClusterList((leader) => select(leader, true), selectFamily, useAttribute);
    this.lists = [
      this.clusters,
      new NodeList("hub-list", hubSections, select),
      new NodeList("outlier-list", outlierSections, select),
    ];
    this.tabs = TABS.map(([name, text]) => button(text, () => choose(name), { role: "tab" }));
    const bar = element("header", { role: "tablist", "aria-label": "List" }, ...this.tabs);
    bar.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }[event.key];
      if (!step) return;
      event.stopPropagation(); // Elsewhere these keys change ε.
      const next = (this.tabs.indexOf(/** @type {any} */ (event.target)) + step) % TABS.length;
      choose(TABS[next][0]);
      this.tabs[next].focus();
    });
    const bodies = this.lists.map((list) => list.root);
    for (const [place, body] of bodies.entries())
      Object.assign(body, { role: "tabpanel", ariaLabel: TABS[place][1] });
    this.root = element("section", { class: "gs-panel gs-clusters" }, bar, ...bodies);
  }

  /** Only the list in front is worked out. @param {import("./subject.js").Subject} subject */
  show(subject) {
    for (const [place, [name]] of TABS.entries()) {
      const [tab, list, isShown] = [
        this.tabs[place],
        this.lists[place],
        name === subject.view.listed,
      ];
      if (tab.ariaSelected !== String(isShown)) {
        Object.assign(tab, { ariaSelected: String(isShown), tabIndex: isShown ? 0 : -1 });
        list.root.hidden = !isShown;
      }
      if (isShown) list.show(subject);
    }
  }

  dispose() {
    this.clusters.dispose();
  }
}
