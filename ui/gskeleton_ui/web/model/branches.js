// The CCMST between a few of its parts: the clusters, and the parts of those that split next.
// drawing/branches.py has the same rules for a figure, and a test holds the two equal.
//
// In the hierarchy's leaf order, two nodes meet at the lowest gap between them. That is the weakest
// edge on the CCMST's path from one to the other. So any choice of nodes gives a tree.

import { shared } from "../shared.js";

/** @import { Cut, Skeleton } from "../types.js" */
/**
 * @typedef {object} Row one end of the tree
 * @property {number} place in the leaf order, of the node that stands for it
 * @property {number} cluster or -1
 * @property {Int32Array} nodes
 * @property {number} meets the ε at which it meets the row before it, or below 0 if it never does
 */
/**
 * @typedef {object} Split
 * @property {number} cluster
 * @property {number} level above this ε the cluster has two large parts
 * @property {number} first above this ε it has two parts of any size from μ
 */

const MOST_JOINS = 32; // Even a very tall picture shows fewer next joins.

/** @type {WeakMap<Skeleton, Int32Array>} */
const knownPlaces = new WeakMap();
/** @type {WeakMap<Skeleton, Int32Array>} */
const knownRanks = new WeakMap();
/**
 * By first member. A cluster of a cut is a run of leaves, which that member and its size fix.
 * @type {WeakMap<Skeleton, Map<number, {size: number, split: ReturnType<typeof parting>}>>}
 */
const knownPartings = new WeakMap();

/** By node, its place in the leaf order. @param {Skeleton} skeleton */
export function placesOf(skeleton) {
  let places = knownPlaces.get(skeleton);
  if (places) return places;
  places = new Int32Array(skeleton.order.length);
  for (let place = 0; place < places.length; place++) places[skeleton.order[place]] = place;
  knownPlaces.set(skeleton, places);
  return places;
}

/** The ε at which two places meet. @param {Skeleton} skeleton @param {number} one @param {number} later */
export function meeting({ gaps }, one, later) {
  let lowest = Infinity;
  for (let place = one + 1; place <= later; place++) if (gaps[place] < lowest) lowest = gaps[place];
  return lowest;
}

export class Branches {
  /** @param {Skeleton} skeleton @param {Cut} cut @param {boolean} isCut it is the tree's own, at `cut.eps` */
  constructor(skeleton, cut, isCut) {
    this.skeleton = skeleton;
    this.cut = cut;
    this.isCut = isCut;
    this.places = placesOf(skeleton);
    this.partings = knownPartings.get(skeleton) ?? new Map();
    knownPartings.set(skeleton, this.partings);
    /** By cluster. Its members come in leaf order. */
    this.members = isCut ? cut.members : cut.members.map((nodes) => this.inLeafOrder(nodes));
    /** The first pairs of clusters to join as ε falls, in that order. */
    this.joins = this.nextJoins();
    /** @type {Split[]} in the order in which they happen as ε rises */
    this.splits = [];
    this.members.forEach((nodes, cluster) => {
      if (nodes.length < 2 * skeleton.mu) return;
      const split = this.partingOf(nodes);
      if (split && split.level >= 0)
        this.splits.push({ cluster, level: split.level, first: split.first });
    });
    this.splits.sort((p, q) => p.level - q.level);
  }

  /**
   * Most clusters stay as they are from one step of a drag to the next, so the answer is kept.
   * @param {Int32Array} nodes in leaf order
   */
  partingOf(nodes) {
    const { skeleton, isCut, partings } = this;
    if (!isCut) return parting(this.gapsIn(nodes), skeleton.mu);
    let known = partings.get(nodes[0]);
    if (known?.size !== nodes.length) {
      known = { size: nodes.length, split: parting(this.gapsIn(nodes), skeleton.mu) };
      partings.set(nodes[0], known);
    }
    return known.split;
  }

  /** It runs at each step of a drag, so it makes rows only for the few pairs that are kept. */
  nextJoins() {
    const { members, skeleton } = this;
    const count = members.length;
    const keys = new Float64Array(count); // Each holds a place and a cluster, and sorts by place.
    for (let cluster = 0; cluster < count; cluster++)
      keys[cluster] = this.placeOf(members[cluster]) * count + cluster;
    keys.sort();
    /** @type {{level: number, rows: Row[]}[]} */
    const joins = [];
    for (let i = 1; i < count; i++) {
      const level = meeting(skeleton, Math.floor(keys[i - 1] / count), Math.floor(keys[i] / count));
      if (level < 0 || (joins.length === MOST_JOINS && level <= joins[MOST_JOINS - 1].level))
        continue;
      const clusters = [keys[i - 1] % count, keys[i] % count];
      const rows = clusters.map((cluster) => this.rowOf(members[cluster], cluster));
      joins.splice(joins.findLastIndex((each) => each.level >= level) + 1, 0, { level, rows });
      joins.length = Math.min(joins.length, MOST_JOINS);
    }
    return joins;
  }

  /** @param {Int32Array} nodes */
  inLeafOrder(nodes) {
    const places = nodes.map((node) => this.places[node]).sort();
    return places.map((place) => this.skeleton.order[place]);
  }

  /** The ε at which each of these nodes meets the next. @param {Int32Array} nodes in leaf order */
  gapsIn(nodes) {
    const { places, skeleton } = this;
    const [first, last] = [places[nodes[0]], places[nodes[nodes.length - 1]]];
    if (last - first + 1 === nodes.length) return skeleton.gaps.subarray(first + 1, last + 1);
    const gapAfter = (/** @type {number} */ node, /** @type {number} */ i) =>
      meeting(skeleton, places[node], places[nodes[i + 1]]);
    return Float64Array.from(nodes.subarray(0, -1), gapAfter);
  }

  /** A corrected cluster may have a few members elsewhere, so the middle one stands for it. @param {Int32Array} nodes */
  placeOf(nodes) {
    return this.places[nodes[this.isCut ? 0 : nodes.length >> 1]];
  }

  /** @param {Int32Array} nodes @param {number} cluster @returns {Row} */
  rowOf(nodes, cluster) {
    return { place: this.placeOf(nodes), cluster, nodes, meets: -1 };
  }

  /** @param {Row[]} rows */
  linked(rows) {
    rows.sort((p, q) => p.place - q.place);
    for (let i = 1; i < rows.length; i++)
      rows[i].meets = meeting(this.skeleton, rows[i - 1].place, rows[i].place);
    return rows;
  }

  /** The largest parts that a split gives. @param {Split} split */
  partsOf({ cluster, level }) {
    const nodes = this.members[cluster];
    const [gaps, parts] = [this.gapsIn(nodes), /** @type {Int32Array[]} */ ([])];
    for (let start = 0, end = 1; start < nodes.length; start = end++) {
      while (end < nodes.length && gaps[end - 1] > level) end++;
      if (end - start >= this.skeleton.mu) parts.push(nodes.subarray(start, end));
    }
    parts.sort((p, q) => q.length - p.length);
    return parts.slice(0, shared.OPENED_PARTS).map((part) => this.rowOf(part, cluster));
  }

  /**
   * About so many rows. They go to the clusters that join or split next and to the selected one,
   * then to the largest, and at last to smaller and smaller branches, down to single nodes.
   * @param {number} count @param {number} fitting so many fill the picture without zooming
   * @param {number} selected a cluster, or -1
   */
  rows(count, fitting, selected) {
    const few = Math.max(1, Math.floor(fitting / shared.ROWS_FOR_A_NEXT_STEP));
    const opened = this.splits.filter((each, i) => i < few || each.cluster === selected);
    /** @type {Map<number, Row[]>} by cluster */
    const shown = new Map(opened.map((split) => [split.cluster, this.partsOf(split)]));
    let used = [...shown.values()].flat().length;
    const add = (/** @type {number} */ cluster) => {
      if (shown.has(cluster) || !this.members[cluster]) return;
      shown.set(cluster, [this.rowOf(this.members[cluster], cluster)]);
      used++;
    };
    add(selected);
    for (const { rows } of this.joins.slice(0, few)) for (const row of rows) add(row.cluster);
    for (let cluster = 0; cluster < this.members.length && used < count; cluster++) add(cluster);
    const rows = [...shown.values()].flat();
    const hasRoom = count > fitting && used < count;
    return this.linked(hasRoom ? this.withBranches(rows, count) : rows);
  }

  /** Each row then has the nodes that follow it, up to the next row or another cluster. @param {Row[]} rows @param {number} count */
  withBranches(rows, count) {
    const [{ order }, { labels }] = [this.skeleton, this.cut];
    const places = new Set(rows.map(({ place }) => place));
    for (const place of largestBranches(this.skeleton)) if (places.add(place).size >= count) break;
    const starts = Int32Array.from(places).sort();
    return Array.from(starts, (place, i) => {
      const cluster = labels[order[place]];
      let end = place + 1;
      while (
        cluster >= 0 &&
        end < (starts[i + 1] ?? order.length) &&
        labels[order[end]] === cluster
      )
        end++;
      return { place, cluster, nodes: order.subarray(place, end), meets: -1 };
    });
  }
}

/**
 * The rule of `next_parts` in core/next_steps.py, in one pass. Null if there are never two parts.
 * @param {Float64Array} gaps between the members @param {number} mu
 */
function parting(gaps, mu) {
  const share = Math.ceil(shared.SPLIT_SHARE * (gaps.length + 1) - 1e-9);
  const wanted = Math.max(mu, shared.SPLIT_NODES, share);
  let [level, first, reached] = [Infinity, Infinity, 0];
  // The forks that are still open, each with the sizes of its two largest branches so far.
  /** @type {number[][]} */
  const [levels, sizes, largest, second] = [[], [], [], []];
  for (let i = 0, top = -1; i <= gaps.length; i++) {
    const gap = i < gaps.length ? gaps[i] : -Infinity;
    let size = 1;
    for (; top >= 0 && levels[top] > gap; size += sizes[top--]) {
      const other = Math.max(second[top], Math.min(size, largest[top]));
      if (other < mu) continue;
      let least = wanted;
      while (least > other) least = Math.max(mu, least >> 1);
      if (least > reached || (least === reached && levels[top] < level))
        [level, reached] = [levels[top], least];
      first = Math.min(first, levels[top]);
    }
    if (top < 0 || levels[top] < gap) {
      levels[++top] = gap;
      sizes[top] = largest[top] = second[top] = 0;
    }
    sizes[top] += size;
    second[top] = Math.max(second[top], Math.min(size, largest[top]));
    largest[top] = Math.max(largest[top], size);
  }
  return reached ? { level, first } : null;
}

/** All places, by the size of the branch that starts there. @param {Skeleton} skeleton */
function largestBranches(skeleton) {
  let ranked = knownRanks.get(skeleton);
  if (ranked) return ranked;
  const { gaps } = skeleton;
  const sizes = new Int32Array(gaps.length);
  for (let place = gaps.length - 1; place >= 0; place--) {
    let end = place + 1;
    while (end < gaps.length && gaps[end] > gaps[place]) end += sizes[end];
    sizes[place] = end - place;
  }
  ranked = sizes.map((_, place) => place).sort((p, q) => sizes[q] - sizes[p] || p - q);
  knownRanks.set(skeleton, ranked);
  return ranked;
}

/**
 * @typedef {object} Line of the drawing.
 * @property {number} level the ε at which it starts
 * @property {number} y
 * @property {number} cluster that of all rows behind it, or -1
 */
/**
 * The rows as a dendrogram. A stem runs along ε up to `end`. A fork stands for one edge of the CCMST,
 * and runs from `y` down to `bottom`, where the branch of `row` starts.
 * @param {Row[]} rows @param {number[]} heights by row
 */
export function dendrogram(rows, heights) {
  /** @type {(Line & {end: number})[]} */
  const stems = [];
  /** @type {(Line & {bottom: number, row: number})[]} */
  const forks = [];
  /** @type {{level: number, top: number, latest: number, cluster: number, row: number}[]} */
  const open = [];
  rows.forEach((row, i) => {
    const level = rows[i + 1]?.meets ?? -1;
    let branch = { y: heights[i], end: Infinity, cluster: row.cluster };
    /** @param {(typeof open)[number]} fork */
    const hangOn = (fork) => {
      if (fork.cluster !== branch.cluster) fork.cluster = -1;
      stems.push({ ...branch, level: fork.level });
      const { level, latest: y, cluster } = fork;
      if (y !== branch.y) forks.push({ level, y, bottom: branch.y, cluster, row: fork.row });
      [fork.latest, fork.row] = [branch.y, i + 1];
    };
    for (let fork = open.at(-1); fork && fork.level > level; open.pop(), fork = open.at(-1)) {
      hangOn(fork);
      branch = { y: (fork.top + branch.y) / 2, end: fork.level, cluster: fork.cluster };
    }
    if (level >= 0 && open.at(-1)?.level !== level)
      open.push({ level, top: branch.y, latest: branch.y, cluster: branch.cluster, row: 0 });
    if (level >= 0) hangOn(open[open.length - 1]);
    else stems.push({ ...branch, level });
  });
  return { stems, forks };
}
