// Which nodes get a label. drawing/labels.py has the same rules for the exported pictures.

import { HUB } from "./model/cut.js";
import { clusterTitle } from "./model/names.js";
import { shared } from "./shared.js";

/** @import { Frame } from "./canvas/frame.js" */
/** @import { Appearance, Grouping, Label, Network } from "./types.js" */

const { BEFORE_HUBS, LABELLED_HUBS, NAMED_CLUSTERS, CLUSTERS_NAMED_ABOVE, SPARE_UP_TO } = shared;
const SHORT_NAME = 20; // letters
const SAMPLED = 200; // So many of a cluster's members decide where its name goes.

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
    yield* namesOnMap(grouping, inView);
    return;
  }
  yield* overClusters(grouping, grouping.named ?? [], inView, frame, (cluster) =>
    clusterTitle(grouping, cluster),
  );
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
  if (inView <= shared.ALL_LABELLED_UP_TO) return inView;
  if (letters > shared.MOST_LETTERS) return BEFORE_HUBS;
  return inView <= shared.MORE_LABELS_UP_TO ? shared.MORE_LABELS : shared.FEWER_LABELS;
}

/** @param {Int32Array} nodes the most important first @param {Uint8Array} roles */
function* hubsMovedUp(nodes, roles) {
  yield* nodes.subarray(0, BEFORE_HUBS);
  const rest = nodes.subarray(BEFORE_HUBS);
  const hubs = [];
  for (let i = 0; i < rest.length && hubs.length < LABELLED_HUBS; i++)
    if (roles[rest[i]] === HUB) hubs.push(rest[i]);
  yield* hubs;
  for (const item of rest) if (!hubs.includes(item)) yield item;
}

/**
 * The largest clusters in view, and those that the user has named, each beside its most important
 * member there.
 * @param {Grouping} grouping @param {Int32Array} inView
 */
function* namesOnMap(grouping, inView) {
  const { labels, sizes, named } = grouping;
  const leaders = new Int32Array(sizes.length).fill(-1);
  for (let i = inView.length - 1; i >= 0; i--)
    if (labels[inView[i]] >= 0) leaders[labels[inView[i]]] = inView[i];
  let left = NAMED_CLUSTERS;
  for (let cluster = 0; cluster < leaders.length; cluster++) {
    const item = leaders[cluster];
    if (item >= 0 && (left-- > 0 || named?.includes(cluster)))
      yield { item, text: clusterTitle(grouping, cluster), strong: true };
  }
}

/**
 * The largest clusters' numbers, with names on as many as there is room for.
 * @param {Grouping} grouping @param {Uint8Array | null | undefined} lit @param {Frame} frame
 */
export function clusterNumbers(grouping, lit, frame) {
  const count = Math.min(grouping.labels.length > 500 ? 14 : 30, grouping.sizes.length);
  const largest = Array.from({ length: count }, (_, cluster) => cluster);
  const inView = lit ? frame.visible.filter((item) => lit[item]) : frame.visible;
  const others = largest.filter((cluster) => !grouping.named?.includes(cluster));
  return overClusters(grouping, others, inView, frame, (cluster) => {
    if (cluster >= NAMED_CLUSTERS && !grouping.names) return String(cluster);
    const title = clusterTitle(grouping, cluster);
    // One member is enough here, where two would hide the picture.
    const long = title.length > SHORT_NAME && grouping.called?.(cluster)[1] === "members";
    return long ? `${title.split(", ")[0]}, …` : title;
  });
}

/**
 * A label over or under the nearer three quarters of each of these clusters.
 * @param {Grouping} grouping @param {number[]} clusters @param {Int32Array} inView
 * @param {Frame} frame @param {(cluster: number) => string} textOf
 * @returns {Generator<Label>}
 */
function* overClusters({ labels }, clusters, inView, { x, y, radius }, textOf) {
  if (!clusters.length) return;
  const found = new Map(clusters.map((cluster) => [cluster, /** @type {number[]} */ ([])]));
  for (const node of inView) {
    const members = found.get(labels[node]);
    if (members && members.length < SAMPLED) members.push(node);
  }
  for (const [cluster, members] of found) {
    if (!members.length) continue;
    const quantile = (/** @type {(node: number) => number} */ of, share = 0.5) =>
      Float32Array.from(members, of).sort()[Math.floor(share * members.length)];
    const [across, down] = [quantile((node) => x[node]), quantile((node) => y[node])];
    const distance = (/** @type {number} */ node) => Math.hypot(x[node] - across, y[node] - down);
    const reach = shared.CLUSTER_REACH[0] * quantile(distance, shared.CLUSTER_REACH[1]) + 0.01;
    const heights = members.filter((node) => distance(node) <= reach).map((node) => y[node]);
    const gap = radius + 10;
    const at = [
      [across, Math.min(...heights) - gap],
      [across, Math.max(...heights) + gap],
    ];
    yield { item: members[0], text: textOf(cluster), strong: true, at };
  }
}
