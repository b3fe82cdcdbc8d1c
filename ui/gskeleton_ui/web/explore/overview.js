// The second view of a large network: its largest clusters, and the hubs between them.

import { counted, number } from "../dom.js";
import { HUB, MEMBER } from "../model/cut.js";
import { graphOf } from "../model/graph.js";
import { clusterTitle } from "../model/names.js";
import { describeNode } from "../scenes.js";
import { shared } from "../shared.js";
import { HUB_INK } from "../theme.js";

/** @import { Theme } from "../theme.js" */
/** @import { Colouring, Grouping, Network, Scene, Stroke } from "../types.js" */

const [CLUSTERS, HUBS, LINKS] = [200, 20, 450];
// The discs cover at most this share of the layout, and the largest has at most this radius.
const [COVER, LARGEST] = [0.3, 0.42];
const OUTWARD = 1.5; // The means of many positions crowd in the middle, so they are moved outward.

/** How far the layout reaches from the origin along one axis. @param {Float32Array} axis */
function reachOf(axis) {
  let reach = 1;
  for (let node = 0; node < axis.length; node++) reach = Math.max(reach, Math.abs(axis[node]));
  return reach;
}

export class Overview {
  /** Marks 0 to `clusters` − 1 are those clusters, and the rest are hubs. @param {Network} network @param {Grouping} grouping */
  constructor(network, grouping) {
    this.network = network;
    this.grouping = grouping;
    this.clusters = Math.min(CLUSTERS, grouping.sizes.length);
    this.hubs = topHubs(network, grouping, this.clusters);
    this.markOf = grouping.labels.map((label) => (label < this.clusters ? label : -1));
    this.hubs.forEach((hub, i) => {
      this.markOf[hub] = this.clusters + i;
    });
    const count = this.clusters + this.hubs.length;
    this.x = new Float64Array(count);
    this.y = new Float64Array(count);
    this.sizes = new Float64Array(count);
    this.markOf.forEach((mark, node) => {
      if (mark < 0) return;
      this.x[mark] += network.x[node];
      this.y[mark] += network.y[node];
      this.sizes[mark]++;
    });
    this.shown = this.sizes.reduce((sum, size) => sum + size, 0);
    const reach = [reachOf(network.x), reachOf(network.y)];
    const extent = Math.sqrt(reach[0] * reach[1]);
    const unit =
      extent * Math.min(Math.sqrt(COVER / this.shown), LARGEST / Math.sqrt(this.sizes[0]));
    this.radii = this.sizes.map((size, mark) => {
      this.x[mark] *= OUTWARD / size;
      this.y[mark] *= OUTWARD / size;
      const fair = Math.min(unit, extent / 60) * Math.sqrt(size);
      return mark < this.clusters ? Math.max(fair, extent / 90) : extent / 48;
    });
    separate(this.x, this.y, this.radii, extent / 70, reach);
  }

  /** The node that a click on a mark selects. @param {number} mark */
  nodeOf(mark) {
    return mark < this.clusters ? this.grouping.leaders[mark] : this.hubs[mark - this.clusters];
  }

  /** @param {number} mark */
  nameOf(mark) {
    return mark < this.clusters
      ? `Cluster ${clusterTitle(this.grouping, mark)}`
      : this.network.names[this.nodeOf(mark)];
  }

  get remark() {
    const all = this.network.names.length;
    const clusters = `the ${number(this.clusters)} largest of ${counted(this.grouping.sizes.length, "cluster")}`;
    return `Shown: ${clusters}, ${counted(this.hubs.length, "hub")} and their strongest links. Left out: ${number(all - this.shown)} of ${counted(all, "node")}.`;
  }

  /** @param {Uint8Array | null} lit by node @param {Theme} theme @returns {Scene} */
  scene(lit, theme) {
    const { clusters, grouping, network, markOf, x, y, radii } = this;
    const marks = Uint8Array.from(x, () => 0);
    lit?.forEach((on, node) => {
      if (on && markOf[node] >= 0) marks[markOf[node]] = 1;
    });
    const largest = Array.from({ length: shared.NEUTRAL }, (_, cluster) => cluster);
    const titles = [...new Set([...(grouping.named ?? []), ...largest])]
      .filter((item) => item < clusters)
      .map((item) => ({ item, text: clusterTitle(grouping, item), strong: true }));
    const labels = Array.from(x, (_, item) =>
      item < clusters
        ? { item, text: String(item), inside: true }
        : { item, text: this.nameOf(item) },
    );
    return {
      x,
      y,
      radii,
      roles: marks.map((_, mark) => (mark < clusters ? MEMBER : HUB)),
      colours: marks.map((_, mark) => (mark < clusters ? grouping.colours[mark] : HUB_INK)),
      inks: theme.inks,
      lit: lit && marks,
      backdrop: null,
      strokes: this.links(theme),
      labels: ({ isSmall }) => (isSmall ? [] : [...titles, ...labels]),
      describe: (mark) => {
        if (mark >= clusters) return describeNode(network, grouping, this.nodeOf(mark));
        return `${this.nameOf(mark)}\n${counted(grouping.sizes[mark], "node")}`;
      },
    };
  }

  /** The pairs of marks with the most edges between them, in three widths. @param {Theme} theme @returns {Stroke[]} */
  links(theme) {
    const { a, b } = this.network;
    const count = this.x.length;
    const between = new Int32Array(count * count);
    for (let edge = 0; edge < a.length; edge++) {
      const p = this.markOf[a[edge]];
      const q = p < 0 ? -1 : this.markOf[b[edge]];
      if (q >= 0 && p !== q) between[Math.min(p, q) * count + Math.max(p, q)]++;
    }
    const pairs = [...between.keys()].filter((pair) => between[pair]);
    pairs.sort((p, q) => between[q] - between[p]);
    return [
      [LINKS / 3, LINKS, 1],
      [LINKS / 15, LINKS / 3, 1.5],
      [0, LINKS / 15, 3],
    ].map(([from, to, width]) => {
      const some = pairs.slice(from, to);
      const a = some.map((pair) => Math.floor(pair / count));
      const edges = { a, b: some.map((pair) => pair % count) };
      return { edges, width, colour: theme.muted, alpha: 0.18 + 0.1 * width };
    });
  }

  /** Each mark's commonest category, or on a scale its median. @param {Colouring} colouring */
  typicalCodes({ codes, ticks }) {
    const tallies = Array.from(this.x, () => new Map());
    this.markOf.forEach((mark, node) => {
      if (mark >= 0 && codes[node] >= 0)
        tallies[mark].set(codes[node], (tallies[mark].get(codes[node]) ?? 0) + 1);
    });
    return tallies.map((tally) => {
      if (!ticks.length) return [...tally].reduce((p, q) => (q[1] > p[1] ? q : p), [-1, 0])[0];
      let half = [...tally.values()].reduce((sum, count) => sum + count, 0) / 2;
      for (const code of Int32Array.from(tally.keys()).sort()) {
        half -= tally.get(code);
        if (half <= 0) return code;
      }
      return -1;
    });
  }
}

/** The hubs that bridge the most of the clusters on show. @param {Network} network @param {Grouping} grouping @param {number} shown */
function topHubs(network, { labels, roles }, shown) {
  const { offsets, ends } = graphOf(network);
  const lastSeenBy = new Int32Array(shown).fill(-1);
  const found = [];
  for (let node = 0; node < roles.length; node++) {
    if (roles[node] !== HUB || labels[node] >= 0) continue;
    let bridged = 0;
    for (let slot = offsets[node]; slot < offsets[node + 1]; slot++) {
      const label = labels[ends[slot]];
      if (label < 0 || label >= shown || lastSeenBy[label] === node) continue;
      lastSeenBy[label] = node;
      bridged++;
    }
    if (bridged > 1) found.push([bridged, node]);
  }
  found.sort((p, q) => q[0] - p[0]);
  return found.slice(0, HUBS).map(([, node]) => node);
}

/**
 * Push overlapping discs apart, the smaller one farther, and keep them within reach.
 * @param {Float64Array} x @param {Float64Array} y @param {Float64Array} radii @param {number} gap
 * @param {number[]} reach
 */
function separate(x, y, radii, gap, reach) {
  for (let lap = 0; lap < 80; lap++) {
    for (let i = 0; i < x.length; i++) {
      x[i] = Math.sign(x[i]) * Math.min(Math.abs(x[i]), reach[0] - radii[i]);
      y[i] = Math.sign(y[i]) * Math.min(Math.abs(y[i]), reach[1] - radii[i]);
      for (let j = 0; j < i; j++) {
        const dx = x[i] - x[j] || 1e-3 * Math.cos(i);
        const dy = y[i] - y[j] || 1e-3 * Math.sin(i);
        const room = radii[i] + radii[j] + gap;
        if (dx * dx + dy * dy >= room * room) continue;
        const push = room / Math.sqrt(dx * dx + dy * dy) - 1;
        const share = radii[j] ** 2 / (radii[i] ** 2 + radii[j] ** 2);
        x[i] += push * share * dx;
        y[i] += push * share * dy;
        x[j] -= push * (1 - share) * dx;
        y[j] -= push * (1 - share) * dy;
      }
    }
  }
}
