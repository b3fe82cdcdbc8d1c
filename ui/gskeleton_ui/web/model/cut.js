// The clustering at one ε, from the hierarchy. A test holds it equal to the engine's.

import { shared } from "../shared.js";

/** @import { Cut, Skeleton } from "../types.js" */
/** @import { Graph } from "./graph.js" */

/** @type {string[]} */
export const ROLE_NAMES = shared.ROLE_NAMES;
export const [CORE, BORDER, HUB, OUTLIER, MEMBER] = ROLE_NAMES.keys();

/**
 * Clusters are the runs of at least μ leaves, numbered by size and then by lowest node. O(n + m).
 * @param {Skeleton} skeleton @param {Graph} graph @param {number} eps
 * @param {number | null} [most] only so many of the largest are clusters
 * @returns {Cut}
 */
export function cutAt(skeleton, graph, eps, most = null) {
  const { order, gaps, cores, mu } = skeleton;
  const n = order.length;
  const runs = [];
  for (let start = 0, end = 1; start < n; start = end++) {
    let lowest = order[start];
    for (; end < n && gaps[end] >= eps; end++) lowest = Math.min(lowest, order[end]);
    if (end - start >= mu) runs.push({ start, size: end - start, lowest });
  }
  runs.sort((p, q) => q.size - p.size || p.lowest - q.lowest);
  runs.splice(most ?? runs.length);
  const labels = new Int32Array(n).fill(-1);
  runs.forEach(({ start, size }, label) => {
    for (let place = start; place < start + size; place++) labels[order[place]] = label;
  });

  const roles = new Uint8Array(n);
  const counts = [0, 0, 0, 0];
  for (let node = 0; node < n; node++) {
    if (labels[node] >= 0) roles[node] = cores[node] >= eps ? CORE : BORDER;
    else roles[node] = bridges(graph, labels, node) ? HUB : OUTLIER;
    counts[roles[node]]++;
  }
  const [starts, sizes] = [runs.map((run) => run.start), runs.map((run) => run.size)];
  const leaders = starts.map((start) => order[start]);
  const colours = leaders.map((leader) => skeleton.colours[leader]);
  const [hubs, outliers] = [counts[HUB], counts[OUTLIER]];
  return { eps, labels, roles, leaders, starts, sizes, colours, hubs, outliers };
}

/** @param {Graph} graph @param {Int32Array} labels @param {number} node */
function bridges({ offsets, ends }, labels, node) {
  let seen = -1;
  for (let slot = offsets[node]; slot < offsets[node + 1]; slot++) {
    const label = labels[ends[slot]];
    if (label < 0 || label === seen) continue;
    if (seen >= 0) return true;
    seen = label;
  }
  return false;
}

/**
 * Marks the nodes that two cuts place differently. Cuts are nested, so each cluster at the
 * lower ε is matched with the largest one that it holds.
 * @param {Cut} one @param {Cut} other
 */
export function disagreement(one, other) {
  const [coarse, fine] = one.eps < other.eps ? [one, other] : [other, one];
  const partners = new Int32Array(coarse.sizes.length).fill(-2);
  for (let label = fine.sizes.length - 1; label >= 0; label--) {
    partners[coarse.labels[fine.leaders[label]]] = label;
  }
  return coarse.roles.map((role, node) => {
    const label = coarse.labels[node];
    return Number(label < 0 ? role !== fine.roles[node] : partners[label] !== fine.labels[node]);
  });
}
