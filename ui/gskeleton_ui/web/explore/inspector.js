// The card of what is selected: a node with the reason for its role, a cluster, a family, a link, or
// several nodes.

import { glyph } from "../canvas/legend.js";
import { amount, attributeTitle, button, counted, div, element, named, panel } from "../dom.js";
import { BORDER, CORE, ROLE_NAMES } from "../model/cut.js";
import { explanation, ownExplanation, rolesOverEps, rolesWithCut } from "../model/explanation.js";
import { graphOf } from "../model/graph.js";
import { itemsOfClusters, itemsOfNode } from "../model/items.js";
import { clusterTitle } from "../model/names.js";
import { axisEnd } from "../model/steps.js";
import { opponentsOf } from "../model/ties.js";
import { selectedFamily } from "../scenes.js";
import { shared } from "../shared.js";
import { term } from "../terms.js";
import { aboutFamily, findings, nearestClusters, notableMembers } from "./cluster_card.js";
import { ClusterForm } from "./cluster_form.js";
import { ClusterCorrections, Mover } from "./correcting.js";
import { Drawers } from "./drawers.js";
import { clusterInk, nodeInk } from "./inks.js";
import { aboutLink } from "./link_card.js";
import { aboutDirection, ItemList, waysOf } from "./node_card.js";
import { Search } from "./search.js";

/** @import { Inspection } from "../types.js" */
/** @import { Subject } from "./subject.js" */
/**
 * @typedef {object} Contents
 * @property {string} title
 * @property {(Node | string)[]} texts
 * @property {HTMLElement[]} [controls] those under the text that belong to it. The others are hidden.
 */

const [LISTED, LINKED] = [60, 12];
/** @type {Record<string, string>} the headings of columns that explain themselves */
const TERMS = { degree: "degree", "similarity σ": "sigma" };

export class Inspector {
  selection = "";
  items = new ItemList();
  node = 0;

  /**
   * @param {import("./cluster_card.js").Select} select
   * @param {import("./cluster_form.js").Actions} actions
   * @param {Pick<import("./pictures.js").Actions, "gather" | "selectFamily">} choosing
   */
  constructor(select, actions, { gather, selectFamily }) {
    const { ask } = actions;
    this.selectFamily = selectFamily;
    this.corrections = new ClusterCorrections(ask);
    this.mover = new Mover(ask, () => gather([]));
    this.adding = new Search("Add or remove a node", (node) => gather([node], true));
    this.search = new Search("Find the node to merge it into", (other) => {
      this.drawers.open(null);
      if (other !== this.node) ask({ kind: "merge", node: this.node, other });
    });
    this.form = new ClusterForm(actions);
    const { box, colours, openButton } = this.form;
    this.drawers = new Drawers(
      [box, openButton],
      [
        ["Colour", colours],
        ["Correct", this.corrections.root],
        ["Move it", this.mover.root],
        ["Merge it into another node", this.search.root],
      ],
      [this.adding.root],
    );
    this.select = select;
    this.title = element("b");
    this.body = element("div", {
      class: "gs-body",
      "data-testid": "card",
      "aria-live": "polite",
      tabindex: "-1",
    });
    const back = button("← List", () => select(null), named("Back to the list (Esc)"));
    // The drawers are shown last, but Tab reaches them before the many members.
    this.root = panel("inspector", [back, this.title], this.drawers.root, this.body);
    this.root.hidden = true;
    this.root.tabIndex = -1;
  }

  /**
   * @param {Subject} subject @param {Inspection | null} inspection of the selected node
   * @param {import("../types.js").Cards | null} cards @param {boolean} isFinal no more will come
   */
  show(subject, inspection, cards, isFinal) {
    const { network, view, several } = subject;
    this.root.hidden = view.node === null && !several;
    const selection = String([view.node, view.whole, view.link, view.family]);
    if (selection !== this.selection && !this.root.hidden) {
      [this.body.scrollTop, this.node] = [0, view.node ?? 0];
      this.items.reset();
    }
    for (const search of [this.search, this.adding])
      if (search.names !== network.names) search.offer(network.names);
    this.selection = selection;
    if (this.root.hidden) return this.drawers.open(null);
    const { title, texts, controls = [] } = this.card(subject, inspection, cards, isFinal);
    this.title.textContent = this.title.title = title;
    this.drawers.offer(controls, several ? this.mover.root : null);
    this.body.replaceChildren(...texts);
  }

  /**
   * @param {Subject} subject @param {Inspection | null} inspection
   * @param {import("../types.js").Cards | null} cards @param {boolean} isFinal @returns {Contents}
   */
  card(subject, inspection, cards, isFinal) {
    const { network, cut, view, link, carrying, several } = subject;
    if (several) return this.aboutSeveral(subject, several);
    const node = view.node ?? 0;
    if (link && carrying) {
      const texts = aboutLink(subject, link, carrying, this.select, this.table.bind(this, subject));
      return { title: "The link between two clusters", texts };
    }
    const [cluster, family] = [view.whole ? cut.labels[node] : -1, selectedFamily(cut, view)];
    if (cluster < 0 && inspection) return this.aboutNode(subject, inspection);
    if (cluster < 0)
      return {
        title: network.names[node],
        texts: [element("p", { class: "gs-muted" }, "Looking it up…")],
      };
    const form = this.form.show(subject, cluster, family);
    if (family === undefined)
      return this.aboutCluster(subject, cluster, cards?.cards[cluster], isFinal, form);
    this.corrections.show(subject, cluster, true);
    const own = cut.families?.clusters[family] ?? [];
    return {
      title: `Family ${cut.familyLook?.called(family)[0]}`,
      texts: [...aboutFamily(subject, family, this.select), this.itemsOf(subject, own)],
      controls: subject.canCorrect ? [...form, this.corrections.root] : form,
    };
  }

  /** The papers or posts of these clusters. @param {Subject} subject @param {number[]} clusters */
  itemsOf({ items, cut }, clusters) {
    if (!items) return "";
    const rule =
      ". Each counts for the cluster that has the most of its names, and in a tie for the larger one.";
    return this.items.made(items, itemsOfClusters(items, cut.labels, clusters), rule);
  }

  /** @param {Subject} subject @param {number[]} nodes @returns {Contents} */
  aboutSeveral(subject, nodes) {
    const hint = "Click a node to add or remove it. Or hold Shift, and draw a loop around some.";
    this.mover.show(subject, nodes, []);
    const chosen = nodes.length ? this.table(subject, "Chosen", Int32Array.from(nodes), {}) : "";
    return {
      title: `${counted(nodes.length, "node")} chosen`,
      texts: [element("p", { class: "gs-muted" }, hint), chosen],
      controls: [this.adding.root, ...(nodes.length ? [this.mover.root] : [])],
    };
  }

  /** @param {Subject} subject @param {Inspection} inspection @returns {Contents} */
  aboutNode(subject, inspection) {
    const { network, skeleton, cut, items } = subject;
    const { node, neighbours, sigma, attributes } = inspection;
    const [ways, opponents] = [waysOf(network, node), opponentsOf(network, node)];
    const opposition = (/** @type {number} */ _, /** @type {number} */ i) =>
      `−${amount(network.negativeWeights?.[opponents.ties[i]] ?? 0)}`;
    const text = cut.version
      ? ownExplanation(cut, network, node)
      : explanation(skeleton, cut, network, inspection);
    const ranges = cut.version
      ? rolesOverEps(skeleton, inspection)
      : rolesWithCut(skeleton, cut, inspection);
    const end = axisEnd(skeleton);
    const spans = ranges.map(([from, to, role]) => {
      const title = `${role} from ε = ${from.toFixed(4)} to ${Math.min(to, end).toFixed(4)}`;
      const part = element("span", { class: `gs-as-${role}`, title });
      part.textContent = to - from > 0.16 * end ? role : "";
      part.style.width = `${(100 * (Math.min(to, end) - from)) / end}%`;
      return part;
    });
    const now = element("i");
    now.style.left = `${Math.min(100, (100 * subject.cut.eps) / end)}%`;
    const ends = [element("span", "ε = 0"), element("span", String(end))];
    const linked = graphOf(network)
      .linked(node, cut.labels)
      .map(([cluster]) => cluster);
    this.mover.show(subject, [node], linked.slice(0, LINKED));
    const texts = [
      element("p", { "data-testid": "explanation" }, text),
      ...aboutDirection(network, node),
      opponents.nodes.length
        ? element("p", `It has ${counted(opponents.nodes.length, "negative tie")}, listed last.`)
        : "",
      ...certaintyOf(subject, node),
      items ? this.items.made(items, itemsOfNode(items, node), "") : "",
      ...this.linkedClusters(subject),
      ...attributes.map(([name, value]) =>
        div("gs-attribute", element("b", attributeTitle(name)), ` ${value}`),
      ),
      element(
        "b",
        { class: "gs-heading" },
        `Its role ${cut.version ? "in the tree " : ""}at every ε`,
      ),
      element("div", { class: "gs-strip", "data-testid": "role-strip" }, ...spans, now),
      div("gs-ends gs-muted", ...ends),
      this.table(subject, counted(neighbours.length, "neighbour"), neighbours, {
        ...(ways && { way: ways }),
        "similarity σ": (_, i) => sigma[i].toFixed(3),
      }),
      opponents.nodes.length
        ? this.table(subject, counted(opponents.nodes.length, "negative tie"), opponents.nodes, {
            weight: opposition,
          })
        : "",
    ];
    const controls = [
      ...(subject.canCorrect ? [this.mover.root] : []),
      ...(subject.canMerge ? [this.search.root] : []),
    ];
    return { title: network.names[node], texts, controls };
  }

  /** The clusters into which the node's edges lead, those with the most first. @param {Subject} subject */
  linkedClusters(subject) {
    const { network, cut, view } = subject;
    const linked = graphOf(network).linked(view.node ?? 0, cut.labels);
    const chips = linked.slice(0, LINKED).map(([cluster, edges]) => {
      const pick = () => this.select(cut.leaders[cluster], true);
      const title = clusterTitle(cut, cluster);
      const about = named(`Cluster ${title}, ${counted(edges, "edge")}`);
      const chip = button(`${title} (${edges})`, pick, about);
      chip.prepend(glyph("swatch", clusterInk(subject, cluster)));
      return chip;
    });
    const rest = linked.length > LINKED ? [`and ${linked.length - LINKED} more`] : [];
    const heading = element("b", "Its edges to each cluster");
    const attributes = { class: "gs-key gs-chips", "data-testid": "linked" };
    return chips.length ? [heading, element("div", attributes, ...chips, ...rest)] : [];
  }

  /** @param {Subject} subject @param {number} cluster @param {import("../types.js").Card | undefined} card @param {boolean} isFinal @param {HTMLElement[]} form @returns {Contents} */
  aboutCluster(subject, cluster, card, isFinal, form) {
    const { labels, roles, sizes } = subject.cut;
    const graph = graphOf(subject.network);
    const members = graph.byDegree().filter((node) => labels[node] === cluster);
    const [cores, borders] = [CORE, BORDER].map(
      (role) => members.filter((x) => roles[x] === role).length,
    );
    const others = members.length - cores - borders;
    const counts = [
      counted(cores, "core"),
      counted(borders, "border"),
      others && counted(others, "other member"),
    ];
    const parts =
      cores + borders ? `: ${new Intl.ListFormat("en").format(counts.filter((x) => x !== 0))}` : "";

    const ink = subject.colouring ? subject.theme.ink : clusterInk(subject, cluster);
    this.root.style.setProperty("--cluster", ink);
    const missing = isFinal
      ? "This saved page describes only the larger clusters, at the ε that it opens with and at the buttons under the slider."
      : "Its description follows when you let go of the slider.";
    this.corrections.show(subject, cluster);
    const texts = [
      element(
        "p",
        `${counted(sizes[cluster], "node")}${parts}.`,
        ...this.familyOf(subject, cluster),
      ),
      card ? findings(card) : element("p", { class: "gs-muted" }, missing),
      ...supportOf(subject, cluster),
      ...(card ? notableMembers(subject, card, this.select) : []),
      card || isFinal ? this.itemsOf(subject, [cluster]) : "",
      ...(card || isFinal ? nearestClusters(subject, cluster, this.select) : []),
      this.table(subject, "Members", members, { degree: (node) => String(graph.degree(node)) }),
    ];
    const title = `Cluster ${clusterTitle(subject.cut, cluster)}`;
    return { title, texts, controls: subject.canCorrect ? [...form, this.corrections.root] : form };
  }

  /** @param {Subject} subject @param {number} cluster */
  familyOf({ cut: { families, familyLook, leaders } }, cluster) {
    const family = families?.ofCluster[cluster] ?? -1;
    if (!familyLook || !families || family < 0 || families.clusters[family].length < 2) return [];
    const pick = () => this.selectFamily(leaders[cluster]);
    return [
      " It is in the family ",
      button(familyLook.called(family)[0], pick, { class: "gs-word" }),
      ".",
    ];
  }

  /**
   * @param {Subject} subject @param {string} heading @param {Int32Array} nodes
   * @param {Record<string, (node: number, place: number) => string>} columns by their titles
   */
  table(subject, heading, nodes, columns) {
    const { network, cut } = subject;
    const lines = Array.from(nodes.subarray(0, LISTED), (node, place) => {
      const label = cut.labels[node];
      const link = button(network.names[node], () => this.select(node), { class: "gs-link" });
      link.prepend(glyph(ROLE_NAMES[cut.roles[node]], nodeInk(subject, node)));
      const texts = Object.values(columns).map((textOf) => textOf(node, place));
      const cells = [link, label < 0 ? "–" : String(label), ...texts];
      return element("tr", ...cells.map((cell) => element("td", cell)));
    });
    const head = element(
      "tr",
      ...[heading, "cluster", ...Object.keys(columns)].map((name) =>
        element("th", name in TERMS ? term(TERMS[name], name) : name),
      ),
    );
    const more = element("caption", nodes.length > LISTED ? `The first ${LISTED} are listed.` : "");
    return element("table", more, head, ...lines);
  }
}

/** @param {Subject} subject @param {number} cluster */
function supportOf({ certainties }, cluster) {
  if (!certainties) return [];
  const verdict = term("solid", shared.VERDICT_WORDS[certainties.grades[cluster]]);
  const support = (Math.floor(100 * certainties.support[cluster]) / 100).toFixed(2);
  const text = `: its support, or how well repeated clustering runs find it again, is ${support} out of 1.`;
  const why = shared.DOUBTS[certainties.doubts[cluster]];
  return [element("p", { "data-testid": "support" }, "It is ", verdict, `${text} ${why}`.trim())];
}

/** @param {Subject} subject @param {number} node */
function certaintyOf({ certainties, cut }, node) {
  if (!certainties) return [];
  const [certainty, second] = [
    certainties.labels[certainties.codes[node]],
    certainties.second[node],
  ];
  const sure = certainty ? `Certainty ${Math.round(100 * Number(certainty))}%. ` : "";
  const next =
    second < 0
      ? ""
      : `Its ${sure ? "next best" : "nearest"} cluster is ${clusterTitle(cut, second)}.`;
  const title = "How often repeated clustering runs group it with the other members of its cluster";
  return sure || next ? [element("p", { "data-testid": "certainty", title }, sure, next)] : [];
}
