// In the inspector: what sets a cluster apart and which clusters are nearest, or a family.

import { glyph } from "../canvas/legend.js";
import { amount, button, counted, div, element, number, span } from "../dom.js";
import { isOpposed, linksOf, timesExpected } from "../model/links.js";
import { clusterTitle } from "../model/names.js";
import { shared } from "../shared.js";
import { term } from "../terms.js";
import { clusterInk } from "./inks.js";

/** @import { Link } from "../model/links.js" */
/** @import { Card } from "../types.js" */
/** @import { Subject } from "./subject.js" */
/** @typedef {(node: number | null, whole?: boolean, link?: number | null) => void} Select */

const NEAREST = 4;
const IN_A_FAMILY = 60; // clusters that its card lists
/** @type {Record<string, string>} */
const TABLES = { nearest: "Nearest clusters", opposed: "It opposes" };
/** @type {Record<string, string>} */
const MEANINGS = {
  weight: "The total weight of the edges between the two",
  to: "The weight of the edges that point from this cluster to that one",
  from: "The weight of the edges that point from that cluster to this one",
  negative: "The weight of the negative ties between the two",
  positive: "The weight of the positive ties between the two",
};

/** @param {Card} card */
export function findings({ findings, remark }) {
  const rows = findings.map(({ text, about, bars, isMeasure, isBuiltIn }) => {
    const chart = span("gs-versus", ...bars.map((each) => bar(each, isMeasure)));
    chart.title = `The upper bar is this cluster, and the lower one is the rest. ${about}`;
    return div("gs-finding", element("span", text, isBuiltIn ? "†" : ""), chart);
  });
  const note = element("p", { class: "gs-muted" }, remark);
  return element("div", { "data-testid": "profile" }, ...rows, remark && note);
}

/** @param {number[]} places @param {boolean} hasMark */
function bar([start, mark, end], hasMark) {
  const [range, tick] = [element("i"), element("b")];
  range.style.cssText = `left: ${100 * start}%; width: ${100 * (end - start)}%`;
  tick.style.left = `${100 * mark}%`;
  return element("span", range, hasMark ? tick : "");
}

/** @param {Subject} subject @param {Card} card @param {Select} select */
export function notableMembers({ network }, { typical, doubtful }, select) {
  const list = (/** @type {string} */ title, /** @type {number[]} */ nodes) => {
    const links = nodes.map((node) =>
      button(network.names[node], () => select(node), { class: "gs-word" }),
    );
    const parts = links.flatMap((link) => [", ", link]).slice(1);
    return nodes.length ? [element("p", element("b", title), ...parts)] : [];
  };
  return [...list("Typical members: ", typical), ...list("Doubtful members: ", doubtful)];
}

/** @param {Subject} subject @param {number} cluster @param {Select} select */
export function nearestClusters(subject, cluster, select) {
  const { network, cut } = subject;
  const links = linksOf(network, cut, cluster);
  /** @param {string} name @param {Link[]} some @param {Record<string, (link: Link) => string>} columns */
  const table = (name, some, columns) => {
    const rows = some.slice(0, NEAREST).map((link) => {
      const pick = () => select(cut.leaders[cluster], true, cut.leaders[link.other]);
      const cells = [
        chip(subject, link.other, pick),
        ...Object.values(columns).map((of) => of(link)),
      ];
      return element("tr", ...cells.map((cell) => element("td", cell)));
    });
    const titles = [TABLES[name], ...Object.keys(columns)].map((text) =>
      text in shared.GLOSSARY
        ? element("th", term(text, "against chance"))
        : element("th", { title: MEANINGS[text] ?? "" }, text),
    );
    return element("table", { "data-testid": name }, element("tr", ...titles), ...rows);
  };
  const linked = links.filter((link) => link.edges);
  const opposed = links.filter(isOpposed).sort((p, q) => q.negative - p.negative);
  /** @type {Record<string, (link: Link) => string>} */
  const sizes = network.forward
    ? { to: (link) => amount(link.sent), from: (link) => amount(link.received) }
    : network.weights
      ? { weight: (link) => amount(link.weight) }
      : { edges: (link) => number(link.edges) };
  const signs = {
    negative: (/** @type {Link} */ link) => amount(link.negative),
    positive: (/** @type {Link} */ link) => amount(link.weight),
  };
  return [
    ...(opposed.length ? [table("opposed", opposed, signs)] : []),
    linked.length
      ? table("nearest", linked, { ...sizes, lift: (link) => `${timesExpected(link)} ×` })
      : element("p", `No ${opposed.length ? "positive " : ""}edge leads to another cluster.`),
  ];
}

/** @param {Subject} subject @param {number} family @param {Select} select */
export function aboutFamily(subject, family, select) {
  const { sizes, leaders, families } = subject.cut;
  const own = families?.clusters[family] ?? [];
  const rows = own.slice(0, IN_A_FAMILY).map((cluster) => {
    const cells = [
      chip(subject, cluster, () => select(leaders[cluster], true)),
      number(sizes[cluster]),
    ];
    return element("tr", ...cells.map((cell) => element("td", cell)));
  });
  const text = `A family of ${counted(own.length, "cluster")}, with ${counted(families?.sizes[family] ?? 0, "node")}. Its clusters are shades of its colour.`;
  const more = own.length > rows.length ? `The first ${IN_A_FAMILY} are listed.` : "";
  const head = element("tr", element("th", "Clusters"), element("th", "nodes"));
  return [element("p", text), element("table", element("caption", more), head, ...rows)];
}

/** @param {Subject} subject @param {number} cluster @param {() => void} pick */
export function chip(subject, cluster, pick) {
  const made = button(clusterTitle(subject.cut, cluster), pick, { class: "gs-link" });
  made.prepend(glyph("swatch", clusterInk(subject, cluster)));
  return made;
}
