// Which papers or posts a node and a cluster have. quality/items.py has the same rules, and a test
// holds the two equal.

import { commonest } from "./graph.js";

/** @import { Items } from "../types.js" */

/** @param {Items} items @param {number} item */
const namesOf = ({ offsets, nodes }, item) => nodes.subarray(offsets[item], offsets[item + 1]);

/** @param {Items} items @param {number} node */
export function itemsOfNode(items, node) {
  return [...items.titles.keys()].filter((item) => namesOf(items, item).includes(node));
}

/**
 * Those that count for one of these clusters, with the most names in their cluster first.
 * @param {Items} items @param {Int32Array} labels @param {number[]} clusters
 */
export function itemsOfClusters(items, labels, clusters) {
  const wanted = new Set(clusters);
  const found = [];
  for (let item = 0; item < items.titles.length; item++) {
    const names = namesOf(items, item);
    if (!names.some((node) => wanted.has(labels[node]))) continue;
    const [[home, inside]] = commonest(names.map((node) => labels[node]));
    if (wanted.has(home)) found.push([item, inside]);
  }
  return found.sort((p, q) => q[1] - p[1]).map(([item]) => item);
}
