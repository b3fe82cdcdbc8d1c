// The clustering on screen. At rest it is the host's. During a drag it is a preview, cut from the
// hierarchy, and a test holds that equal to the engine's.

import { shared } from "../shared.js";
import { graphOf } from "./graph.js";
import { surplusHomes } from "./surplus.js";

/** @import { Clustering, Cut, GraphPack, Skeleton } from "../types.js" */
/** @import { Graph } from "./graph.js" */

/** @type {string[]} */
export const ROLE_NAMES = shared.ROLE_NAMES;
export const [CORE, BORDER, HUB, OUTLIER, MEMBER] = ROLE_NAMES.keys();

/**
 * Clusters are the runs of at least μ leaves, numbered by size and then by lowest node. O(n + m).
 * @param {Skeleton} skeleton @param {GraphPack} network @param {number} eps
 * @param {number | null} [most] the clusters beyond so many are joined to the larger ones
 * @returns {Cut}
 */
export function cutAt(skeleton, network, eps, most = null) {
  const { order, gaps, cores, mu } = skeleton;
  const [n, graph] = [order.length, graphOf(network)];
  let members = [];
  const lowest = [];
  for (let start = 0, end = 1; start < n; start = end++) {
    let least = order[start];
    for (; end < n && gaps[end] >= eps; end++) least = Math.min(least, order[end]);
    if (end - start < mu) continue;
    members.push(order.subarray(start, end));
    lowest.push(least);
  }
  members = bySize(members, lowest, n);
  let labels = labelsOf(members, n);
  if (most !== null && members.length > most) {
    const weights = skeleton.weighted ? network.weights : null;
    members = joined(members, surplusHomes(graph, weights, labels, members, most), most);
    members = bySize(members, members.map(lowestOf), n);
    labels = labelsOf(members, n);
  }

  const roles = rolesOf(graph, labels, cores, eps);
  const leaders = members.map((each) => each[0]);
  const colours = leaders.map((leader) => skeleton.colours[leader]);
  return completed(skeleton, { eps, labels, roles, leaders, members, colours, version: null });
}

/** The host's clustering. `eps` is where the slider is. @param {Skeleton} skeleton @param {Clustering} given @param {number} eps @returns {Cut} */
export function hostsCut(skeleton, { labels, roles, leaders, wishes, version }, eps) {
  const starts = new Int32Array(leaders.length + 2);
  for (let node = 0; node < labels.length; node++) starts[labels[node] + 2]++;
  for (let place = 2; place < starts.length; place++) starts[place] += starts[place - 1];
  const sorted = new Int32Array(labels.length);
  for (const node of skeleton.order) sorted[starts[labels[node] + 1]++] = node;
  const members = Array.from(leaders, (_, i) => sorted.subarray(starts[i], starts[i + 1]));
  return completed(skeleton, { eps, labels, roles, leaders, members, colours: wishes, version });
}

/** @param {Skeleton} skeleton @param {Omit<Cut, "sizes" | "hubs" | "outliers" | "onIsland">} cut @returns {Cut} */
function completed({ onIsland }, cut) {
  const { roles, members } = cut;
  const counts = new Int32Array(ROLE_NAMES.length);
  for (let node = 0; node < roles.length; node++) counts[roles[node]]++;
  return {
    ...cut,
    sizes: members.map((each) => each.length),
    onIsland: members.map((each) => each.every((node) => onIsland[node])),
    hubs: counts[HUB],
    outliers: counts[OUTLIER],
  };
}

/** Qs of any labels, as in core/qs.py. O(m). @param {Skeleton} skeleton @param {GraphPack} network @param {Cut} cut */
export function qsOf({ sigma }, { a, b }, { labels, sizes }) {
  const shares = Float64Array.from(sizes);
  let [total, inner] = [labels.length, shares.reduce((sum, size) => sum + size, 0)];
  for (let edge = 0; edge < sigma.length; edge++) {
    const [here, there] = [labels[a[edge]], labels[b[edge]]];
    total += 2 * sigma[edge];
    if (here >= 0) shares[here] += sigma[edge];
    if (there >= 0) shares[there] += sigma[edge];
    if (here >= 0 && here === there) inner += 2 * sigma[edge];
  }
  return shares.reduce((qs, share) => qs - (share / total) ** 2, inner / total);
}

/** @param {Int32Array} nodes */
const lowestOf = (nodes) => nodes.reduce((least, node) => Math.min(least, node));

/**
 * The largest first, and then by lowest node. Sorting plain numbers is several times as fast.
 * @param {Int32Array[]} clusters @param {number[]} lowest by cluster @param {number} n
 */
function bySize(clusters, lowest, n) {
  const [keys, placeOf] = [new Float64Array(clusters.length), new Int32Array(n)];
  for (let place = 0; place < keys.length; place++) {
    keys[place] = (n - clusters[place].length) * n + lowest[place];
    placeOf[lowest[place]] = place;
  }
  keys.sort();
  return clusters.map((_, rank) => clusters[placeOf[keys[rank] - Math.floor(keys[rank] / n) * n]]);
}

/** @param {Int32Array[]} clusters @param {number} n */
function labelsOf(clusters, n) {
  const labels = new Int32Array(n).fill(-1);
  for (let label = 0; label < clusters.length; label++) {
    const members = clusters[label];
    for (let place = 0; place < members.length; place++) labels[members[place]] = label;
  }
  return labels;
}

/** @param {Int32Array[]} clusters @param {Int32Array} homes @param {number} count */
function joined(clusters, homes, count) {
  const parts = Array.from({ length: count }, () => /** @type {Int32Array[]} */ ([]));
  for (const [place, members] of clusters.entries()) parts[homes[place]]?.push(members);
  return parts.map((own) => Int32Array.from(own.flatMap((members) => [...members])));
}

/** @param {Graph} graph @param {Int32Array} labels @param {Skeleton["cores"]} cores @param {number} eps */
function rolesOf(graph, labels, cores, eps) {
  const [roles, ofMember] = [new Uint8Array(labels.length), Uint8Array.of(BORDER, CORE)];
  for (let node = 0; node < labels.length; node++) {
    if (labels[node] >= 0) roles[node] = ofMember[Number(cores[node] >= eps)];
    else roles[node] = bridges(graph, labels, node) ? HUB : OUTLIER;
  }
  return roles;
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
