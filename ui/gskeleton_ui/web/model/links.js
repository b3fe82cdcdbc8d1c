// How the clusters relate. quality/links.py has the same rules, and a test holds the two equal.

import { HUB } from "./cut.js";
import { graphOf } from "./graph.js";
import { negativeTies } from "./ties.js";

/** @import { GraphPack, Grouping } from "../types.js" */
/**
 * @typedef {object} Link
 * @property {number} other
 * @property {number} edges
 * @property {number} weight
 * @property {number} expected
 * @property {number} sent if the edges have a direction, what runs to the other cluster
 * @property {number} received and what runs back
 * @property {number} negative the weight of the negative ties, without its sign
 */
/** @typedef {{ends: Map<number, number>, hubs: Map<number, number>}} Carriers */

/**
 * One cluster's links to the others, the heaviest first.
 * @param {GraphPack} network @param {Grouping} grouping @param {number} cluster @returns {Link[]}
 */
export function linksOf(network, { labels, sizes }, cluster) {
  const { a, b, weights, forward, backward } = network;
  const [edges, between, volumes, sent, received, negative] = Array.from(
    { length: 6 },
    () => new Float64Array(sizes.length),
  );
  let total = 0;
  for (let edge = 0; edge < a.length; edge++) {
    const [p, q, weight] = [labels[a[edge]], labels[b[edge]], weights ? weights[edge] : 1];
    total += 2 * weight;
    if (p >= 0) volumes[p] += weight;
    if (q >= 0) volumes[q] += weight;
    const other = p === cluster ? q : q === cluster ? p : -1;
    if (other < 0 || other === cluster) continue;
    edges[other]++;
    between[other] += weight;
    if (!forward || !backward) continue;
    sent[other] += (p === cluster ? forward : backward)[edge];
    received[other] += (p === cluster ? backward : forward)[edge];
  }
  const ties = negativeTies(network);
  ties?.weights.forEach((weight, tie) => {
    const [p, q] = [labels[ties.a[tie]], labels[ties.b[tie]]];
    const other = p === cluster ? q : q === cluster ? p : -1;
    if (other >= 0 && other !== cluster) negative[other] += weight;
  });
  return [...edges.keys()]
    .filter((other) => edges[other] || negative[other])
    .map((other) => ({
      other,
      edges: edges[other],
      weight: between[other],
      expected: (volumes[cluster] * volumes[other]) / total,
      sent: sent[other],
      received: received[other],
      negative: negative[other],
    }))
    .sort((p, q) => q.weight - p.weight || q.edges - p.edges || q.negative - p.negative);
}

/** Whether the negative ties outweigh the positive ones. @param {{weight: number, negative: number}} link */
export function isOpposed({ weight, negative }) {
  return negative > weight;
}

/**
 * The ends of the link's own edges, and the hubs that touch both clusters. Each comes with its
 * number of such edges, and those with the most come first.
 * @param {GraphPack} network @param {Grouping} grouping @param {number} one @param {number} other
 * @returns {Carriers}
 */
export function carriers(network, { labels, roles }, one, other) {
  const graph = graphOf(network);
  /** @type {[number, number][][]} */
  const found = [[], []];
  for (let node = 0; node < labels.length; node++) {
    const isHub = roles[node] === HUB && labels[node] < 0;
    if (!isHub && labels[node] !== one && labels[node] !== other) continue;
    let [here, there] = [0, 0];
    for (const next of graph.neighbours(node)) {
      here += Number(labels[next] === one);
      there += Number(labels[next] === other);
    }
    const edges = isHub ? here && there && here + there : labels[node] === one ? there : here;
    if (edges) found[Number(isHub)].push([node, edges]);
  }
  const [ends, hubs] = found.map((pairs) => new Map(pairs.sort((p, q) => q[1] - p[1])));
  return { ends, hubs };
}

/**
 * The ends of the negative ties between two clusters, each with their weight, the heaviest first.
 * @param {GraphPack} network @param {Grouping} grouping @param {number} one @param {number} other
 */
export function opponents(network, { labels }, one, other) {
  /** @type {Map<number, number>} */
  const found = new Map();
  const ties = negativeTies(network);
  ties?.weights.forEach((weight, tie) => {
    const ends = [ties.a[tie], ties.b[tie]];
    if ([one, other].every((cluster) => ends.some((node) => labels[node] === cluster)))
      for (const node of ends) found.set(node, (found.get(node) ?? 0) + weight);
  });
  return new Map([...found].sort((p, q) => q[1] - p[1]));
}

/**
 * The two clusters whose link is selected, if that is what is selected.
 * @param {Grouping} grouping @param {import("../types.js").View} view
 */
export function selectedLink({ labels }, { node, whole, link }) {
  if (!whole || node === null || typeof link !== "number") return null;
  const pair = /** @type {[number, number]} */ ([labels[node], labels[link]]);
  return Math.min(...pair) < 0 || pair[0] === pair[1] ? null : pair;
}

/** Its weight against what the sizes of the two clusters would lead one to expect. @param {Link} link */
export function timesExpected({ weight, expected }) {
  return Number((weight / expected).toPrecision(2)).toLocaleString("en");
}
