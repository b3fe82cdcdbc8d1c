// In the inspector: the link between two clusters, and the nodes that make it.

import { amount, counted, element } from "../dom.js";
import { isOpposed, linksOf, opponents, timesExpected } from "../model/links.js";
import { flowsOf } from "../model/ties.js";
import { chip } from "./cluster_card.js";

/** @import { Select } from "./cluster_card.js" */
/** @import { Subject } from "./subject.js" */
/** @typedef {Record<string, (node: number) => string>} Columns */

/**
 * @param {Subject} subject @param {[number, number]} link
 * @param {import("../model/links.js").Carriers} carrying @param {Select} select
 * @param {(heading: string, nodes: Int32Array, columns: Columns) => HTMLElement} nodeTable
 */
export function aboutLink(subject, link, { ends, hubs }, select, nodeTable) {
  const { network, cut } = subject;
  /** @param {string} heading @param {Map<number, number>} sums by node @param {Columns} [more] */
  const table = (heading, sums, title = "edges", more = {}) => {
    const columns = { [title]: (/** @type {number} */ node) => amount(sums.get(node) ?? 0) };
    const nodes = Int32Array.from(sums.keys());
    return sums.size ? nodeTable(heading, nodes, { ...columns, ...more }) : "";
  };
  /** @param {"sent" | "received"} way */
  const flow = (way) => (/** @type {number} */ node) => {
    const across = link.find((cluster) => cluster !== cut.labels[node]);
    const own = [...(flowsOf(network, node) ?? [])].filter(([x]) => cut.labels[x] === across);
    return amount(own.reduce((sum, [, each]) => sum + each[way], 0));
  };
  /** @type {Columns} */
  const flows = network.forward ? { out: flow("sent"), in: flow("received") } : {};
  const tables = [
    table("Members that link the two", ends, "edges", flows),
    table("Hubs that touch both", hubs),
  ];
  const against = table("Members with negative ties", opponents(network, cut, ...link), "weight");
  const own = linksOf(network, cut, link[0]).find(({ other }) => other === link[1]);
  tables.splice(own && isOpposed(own) ? 0 : tables.length, 0, against);
  return [...inWords(subject, link, own, select), ...tables];
}

/**
 * @param {Subject} subject @param {[number, number]} pair
 * @param {import("../model/links.js").Link | undefined} link @param {Select} select
 */
function inWords(subject, [one, other], link, select) {
  const { network, cut } = subject;
  const sentences = [`No ${link ? "positive " : ""}edge runs between them.`];
  if (link?.edges) {
    const weight = Number(link.weight.toPrecision(4)).toLocaleString("en");
    const edges = counted(link.edges, link.negative ? "positive edge" : "edge");
    sentences[0] = `${edges}${network.weights ? ` with the weight ${weight}` : ""}. That is ${timesExpected(link)} times what they would have if the edges lay at random.`;
    const sent = network.weights ? `A weight of ${amount(link.sent)}` : counted(link.sent, "tie");
    const verb = network.weights || link.sent === 1 ? "runs" : "run";
    if (network.forward)
      sentences.push(
        `${sent} ${verb} from cluster ${one} to cluster ${other}, and ${amount(link.received)} the other way.`,
      );
    if (network.forward && !network.weights && link.sent + link.received > link.edges)
      sentences.push("Two nodes that are tied both ways count as one edge.");
  }
  if (link && isOpposed(link))
    sentences.unshift(
      `They oppose each other: their negative ties weigh ${amount(link.negative)}.`,
    );
  else if (link?.negative)
    sentences.push(
      `Their negative ties weigh ${amount(link.negative)}, which is no more than the positive ones.`,
    );
  const chips = [one, other].map((each) =>
    chip(subject, each, () => select(cut.leaders[each], true)),
  );
  return [...chips, element("p", { "data-testid": "link" }, sentences.join(" "))];
}
