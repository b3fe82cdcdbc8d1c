// Which nodes get a label. drawing/labels.py has the same rules for the exported pictures.

import { HUB } from "./model/cut.js";

/** @import { Frame } from "./canvas/frame.js" */
/** @import { Appearance, Grouping, Label, Network } from "./types.js" */

const [BEFORE_HUBS, HUBS] = [10, 8]; // So many hubs follow so many of the largest nodes.
const NAMED_CLUSTERS = 12;
const CLUSTERS_NAMED_ABOVE = 2000; // nodes in view, in a network that is drawn as points
const SPARE_UP_TO = 150; // nodes in view
const LETTERS = 220; // Long labels hide more of the picture, so there are fewer of them.

/**
 * The labels in the order in which they get room.
 * @param {Network} network @param {Grouping} grouping @param {Appearance} appearance
 * @param {import("./scenes.js").Emphasis} emphasis @param {Frame} frame
 * @returns {Generator<Label>}
 */
export function* nodeLabels(network, grouping, appearance, { lit, node }, frame) {
  const texts = network.texts ?? network.names;
  const strong = new Set(node < 0 ? appearance.pinned : [node, ...appearance.pinned]);
  for (const item of strong) yield { item, text: texts[item] || network.names[item], strong: true };
  const inView = lit ? frame.visible.filter((item) => lit[item]) : frame.visible;
  const automatic = appearance.label_count === null;
  if (automatic && frame.isLarge && inView.length > CLUSTERS_NAMED_ABOVE) {
    yield* clusterNames(grouping, inView, texts);
    return;
  }
  const nodes = inView.filter((item) => texts[item] !== "" && !strong.has(item));
  let [count, letters] = [0, 0];
  for (const item of hubsMovedUp(nodes, grouping.roles)) {
    count++;
    letters += texts[item].length;
    if (count <= (appearance.label_count ?? usualCount(inView.length, letters)))
      yield { item, text: texts[item], firm: true };
    else if (automatic && inView.length <= SPARE_UP_TO) yield { item, text: texts[item] };
    else return;
  }
}

/** @param {number} inView @param {number} letters in the labels so far */
function usualCount(inView, letters) {
  if (inView <= 40) return inView;
  if (letters > LETTERS) return BEFORE_HUBS;
  return inView <= 500 ? 24 : 14;
}

/** @param {Int32Array} nodes the most important first @param {Uint8Array} roles */
function* hubsMovedUp(nodes, roles) {
  yield* nodes.subarray(0, BEFORE_HUBS);
  const rest = nodes.subarray(BEFORE_HUBS);
  const hubs = [];
  for (let i = 0; i < rest.length && hubs.length < HUBS; i++)
    if (roles[rest[i]] === HUB) hubs.push(rest[i]);
  yield* hubs;
  for (const item of rest) if (!hubs.includes(item)) yield item;
}

/**
 * The largest clusters in view, each beside its most important member there.
 * @param {Grouping} grouping @param {Int32Array} inView @param {string[]} texts
 */
function* clusterNames({ labels, sizes, names }, inView, texts) {
  const leaders = new Int32Array(sizes.length).fill(-1);
  for (let i = inView.length - 1; i >= 0; i--)
    if (labels[inView[i]] >= 0) leaders[labels[inView[i]]] = inView[i];
  let left = NAMED_CLUSTERS;
  for (let cluster = 0; cluster < leaders.length && left; cluster++) {
    const item = leaders[cluster];
    if (item < 0) continue;
    left--;
    const member = /\p{L}/u.test(texts[item]) ? `: ${texts[item]}` : "";
    yield { item, text: names?.[cluster] ?? `Cluster ${cluster}${member}`, strong: true };
  }
}

/**
 * The largest clusters' numbers, or the known groups' names, each by its topmost node.
 * @param {import("./types.js").Scene} marks @param {Grouping} grouping @returns {Label[]}
 */
export function clusterNumbers({ y, lit }, { labels, leaders, names }) {
  const numbered = labels.length > 500 ? 14 : 30;
  const tops = Array.from({ length: Math.min(numbered, leaders.length) }, (_, i) => leaders[i]);
  labels.forEach((label, node) => {
    if (label >= 0 && label < numbered && y[node] < y[tops[label]]) tops[label] = node;
  });
  return tops
    .map((item, cluster) => ({ item, text: names?.[cluster] ?? String(cluster), strong: true }))
    .filter(({ item }) => lit?.[item] !== 0);
}
