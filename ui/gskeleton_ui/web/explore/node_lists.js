// The list of hubs, with the members that bridge the most, and the list of outliers.

import { glyph } from "../canvas/legend.js";
import { button, counted, div, element, number, span } from "../dom.js";
import { firstOf } from "../model/between.js";
import { ROLE_NAMES } from "../model/cut.js";
import { graphOf } from "../model/graph.js";
import { clusterTitle } from "../model/names.js";
import { shared } from "../shared.js";
import { term } from "../terms.js";
import { clusterInk, nodeInk } from "./inks.js";

/** @import { Subject } from "./subject.js" */
/**
 * @typedef {object} Section
 * @property {string} heading
 * @property {string} measure the heading of the numbers, which may be a term of the glossary
 * @property {string} [ifEmpty] a sentence in the place of the section
 * @property {Iterable<number>} nodes
 * @property {number} [count] how many there are, if that is known
 * @property {(node: number) => string} value
 * @property {boolean} [withClusters] each node's row names the clusters that it joins
 */

const AT_FIRST = 7; // nodes of a section. Each "Show more" gives five times as many.
const NAMED_CLUSTERS = 2; // in a row

/** @param {Subject} subject @returns {Section[]} */
export function hubSections({ cut: { between, hubs } }) {
  if (!between) return [];
  const value = (/** @type {number} */ node) => between.bridging(node).toFixed(1);
  const both = { measure: "bridging", value, withClusters: true };
  const ifEmpty = "There is no hub here. A hub is in no cluster, and has neighbours in several.";
  return [
    { ...both, heading: counted(hubs, "hub"), nodes: between.hubs(), count: hubs, ifEmpty },
    { ...both, heading: "Members that bridge the most", nodes: between.members() },
  ];
}

/** @param {Subject} subject @returns {Section[]} */
export function outlierSections({ network, cut }) {
  const value = (/** @type {number} */ node) => number(graphOf(network).degree(node));
  const ifEmpty = "There is no outlier here. Every node is in a cluster or is a hub.";
  if (!cut.outliers) return [{ heading: "", measure: "", nodes: [], value, ifEmpty }];
  return (cut.between?.outliers() ?? []).map((nodes, reason) => ({
    heading: `${shared.OUTLIER_REASONS[reason]} (${number(nodes.length)})`,
    measure: "edges",
    nodes,
    count: nodes.length,
    value,
  }));
}

export class NodeList {
  /** @type {number[]} by section, how many nodes it shows */
  lengths = [];
  /** @type {unknown[]} what the list was last made from */
  madeFrom = [];

  /**
   * @param {string} name its test id @param {(subject: Subject) => Section[]} sectionsOf
   * @param {(node: number) => void} select
   */
  constructor(name, sectionsOf, select) {
    this.sectionsOf = sectionsOf;
    this.select = select;
    this.root = element("div", { class: "gs-body gs-rows gs-nodes", "data-testid": name });
  }

  /** The rows stay while only the selection changes, so that no click is lost. @param {Subject} subject */
  show(subject) {
    const { cut, theme, view, colouring } = subject;
    const from = [cut.labels, cut.roles, theme, colouring, cut.naming, String(this.lengths)];
    if (from.some((each, i) => each !== this.madeFrom[i])) {
      const sections = this.sectionsOf(subject);
      this.root.replaceChildren(...sections.flatMap((each, i) => this.section(subject, each, i)));
    }
    this.madeFrom = from;
    const selected = view.whole ? "" : String(view.node);
    for (const row of this.root.querySelectorAll("button"))
      row.ariaCurrent = String(row.dataset.node === selected);
  }

  /** @param {Subject} subject @param {Section} section @param {number} place */
  section(subject, section, place) {
    const { heading, measure, ifEmpty, count } = section;
    const length = this.lengths[place] ?? AT_FIRST;
    const nodes = firstOf(section.nodes, length + 1);
    if (!nodes.length) return ifEmpty ? [element("p", { class: "gs-muted" }, ifEmpty)] : [];
    const showMore = () => {
      this.lengths[place] = 5 * length;
      this.show(subject);
      const first = this.root.querySelector(`[data-node="${nodes[length]}"]`);
      if (first instanceof HTMLElement) first.focus();
    };
    const unit = measure in shared.GLOSSARY ? term(measure, measure) : measure;
    const rest = count ? ` (${number(count - length)} left)` : "";
    return [
      div("gs-entry", element("b", heading), element("small", unit)),
      ...nodes.slice(0, length).map((node) => this.row(subject, section, node)),
      nodes.length > length ? button(`Show more${rest}`, showMore, { class: "gs-more" }) : "",
    ];
  }

  /** @param {Subject} subject @param {Section} section @param {number} node */
  row(subject, { value, withClusters }, node) {
    const { network, cut } = subject;
    const mark = glyph(ROLE_NAMES[cut.roles[node]], nodeInk(subject, node));
    const text = element("span", element("bdi", network.names[node]));
    const linked = withClusters ? graphOf(network).linked(node, cut.labels) : [];
    const chips = linked.slice(0, NAMED_CLUSTERS).map(([cluster]) => {
      const name = element("bdi", clusterTitle(cut, cluster));
      return element("span", glyph("swatch", clusterInk(subject, cluster)), name);
    });
    const rest = linked.length - chips.length;
    if (chips.length) text.append(span("gs-joins", ...chips, rest ? `+${rest}` : ""));
    const title = linked
      .slice(0, shared.HUES)
      .map(([cluster, edges]) => `${counted(edges, "edge")} to ${clusterTitle(cut, cluster)}`);
    const attributes = { class: "gs-entry", "data-node": String(node), title: title.join("\n") };
    const row = button(mark, () => this.select(node), attributes);
    row.append(text, " ", element("small", value(node)));
    return row;
  }
}
