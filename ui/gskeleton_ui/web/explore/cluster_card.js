// In the inspector: what sets a cluster apart and which clusters are nearest, or one link.

import { glyph } from "../canvas/legend.js";
import { button, counted, div, element, number, span } from "../dom.js";
import { linksOf, timesExpected } from "../model/links.js";
import { clusterTitle } from "../model/names.js";

/** @import { Card } from "../types.js" */
/** @import { Subject } from "./showings.js" */
/** @typedef {(node: number | null, whole?: boolean, link?: number | null) => void} Select */

const NEAREST = 4;

/** @param {Card} card */
export function findings({ findings, remark }) {
  const rows = findings.map(({ text, about, bars, isMeasure, isBuiltIn }) => {
    const chart = span("gs-versus", ...bars.map((each) => bar(each, isMeasure)));
    chart.title = `Inside, above elsewhere. ${about}`;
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
  return [...list("Typical: ", typical), ...list("Doubtful: ", doubtful)];
}

/** @param {Subject} subject @param {number} cluster @param {Select} select */
export function nearestClusters(subject, cluster, select) {
  const { network, cut } = subject;
  const rows = linksOf(network, cut, cluster)
    .slice(0, NEAREST)
    .map((link) => {
      const pick = () => select(cut.leaders[cluster], true, cut.leaders[link.other]);
      const cells = [chip(subject, link.other, pick), number(link.edges), timesExpected(link)];
      return element("tr", ...cells.map((cell) => element("td", cell)));
    });
  const titles = ["Nearest clusters", "edges", "× chance"].map((text) => element("th", text));
  titles[2].title = "Their weight, against what two clusters of such degrees would have by chance";
  const table = element("table", { "data-testid": "nearest" }, element("tr", ...titles), ...rows);
  return rows.length ? table : element("p", "No edge leads to another cluster.");
}

/** @param {Subject} subject @param {[number, number]} pair @param {Select} select */
export function aboutLink(subject, [one, other], select) {
  const { network, cut } = subject;
  const link = linksOf(network, cut, one).find((each) => each.other === other);
  const weight =
    link && network.weights
      ? ` with the weight ${Number(link.weight.toPrecision(4)).toLocaleString("en")}`
      : "";
  const text = link
    ? `${counted(link.edges, "edge")}${weight}. That is ${timesExpected(link)} times what two clusters of such degrees would have by chance.`
    : "No edge runs between them.";
  const chips = [one, other].map((each) =>
    chip(subject, each, () => select(cut.leaders[each], true)),
  );
  return [...chips, element("p", { "data-testid": "link" }, text)];
}

/** @param {Subject} subject @param {number} cluster @param {() => void} pick */
function chip({ cut, theme }, cluster, pick) {
  const made = button(clusterTitle(cut, cluster), pick, { class: "gs-link" });
  made.prepend(glyph("swatch", theme.inks[cut.colours[cluster]]));
  return made;
}
