// The map folded into its clusters: a disc for each where it lies, and the hubs between them.
// drawing/group_map.py has the same rules for a figure.

import { counted, number } from "../dom.js";
import { firstOf } from "../model/between.js";
import { HUB, MEMBER } from "../model/cut.js";
import { graphOf } from "../model/graph.js";
import { clusterTitle } from "../model/names.js";
import { describeNode } from "../scenes.js";
import { shared } from "../shared.js";
import { HUB_INK } from "../theme.js";
import { bendOf, describeLink, linksBetween, mainLinks, strokesOf } from "./overview_links.js";

/** @import { Theme } from "../theme.js" */
/** @import { Colouring, Grouping, Network, Scene } from "../types.js" */

const { GROUP_DISCS, GROUP_HUBS, GROUP_LINKS, DISC_COVER, LARGEST_DISC } = shared;
const { OUTWARD, NODE_ROOM, HUB_RADIUS } = shared;
const ABOVE_REMARK = 0.9; // of the height. The sentences under the map must not cover a disc.
const NAMED_HUBS_UP_TO = 16; // clusters. Among more, their names would crowd the picture.

/** How far the layout reaches from the origin along one axis. @param {Float32Array} axis */
function reachOf(axis) {
  let reach = 1;
  for (let node = 0; node < axis.length; node++) reach = Math.max(reach, Math.abs(axis[node]));
  return reach;
}

export class Overview {
  /**
   * Marks 0 to `clusters` − 1 are those clusters. Then come the hubs, and an unfolded one's members.
   * @param {Network} network @param {Grouping} grouping
   */
  constructor(network, grouping, unfolded = -1) {
    this.network = network;
    this.grouping = grouping;
    this.clusters = Math.min(GROUP_DISCS, grouping.sizes.length);
    this.unfolded = unfolded < this.clusters ? unfolded : -1;
    this.hubs = topHubs(network, grouping, this.clusters);
    this.nodes = this.hubs;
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
    reach[1] *= ABOVE_REMARK;
    this.reach = reach;
    const unit =
      extent *
      Math.min(Math.sqrt(DISC_COVER / this.shown), LARGEST_DISC / Math.sqrt(this.sizes[0]));
    const outward = network.names.length > shared.POINTS_ABOVE ? OUTWARD : 1;
    this.radii = this.sizes.map((size, mark) => {
      this.x[mark] *= outward / size;
      this.y[mark] *= outward / size;
      const fair = Math.min(unit, Math.max(NODE_ROOM, extent / 60)) * Math.sqrt(size);
      const hub = Math.max(HUB_RADIUS, extent / 48);
      return mark < this.clusters ? Math.max(fair, extent / 90) : hub;
    });
    separate(this.x, this.y, this.radii, extent / (outward > 1 ? 70 : 20), reach);
    if (this.unfolded >= 0) this.unfold(unfolded);
  }

  /** Its members take the place of its disc, and keep their arrangement. @param {number} cluster */
  unfold(cluster) {
    const { network, markOf } = this;
    const members = [...network.ranked.filter((node) => markOf[node] === cluster)];
    const [dx, dy] = [network.x, network.y].map((axis) => {
      const middle = members.reduce((sum, node) => sum + axis[node], 0) / members.length;
      return members.map((node) => axis[node] - middle);
    });
    const far = Float64Array.from(dx, (x, i) => Math.hypot(x, dy[i])).sort();
    const room = 1.25 * this.radii[cluster];
    const scale = Math.min(1.3, room / (far[Math.floor(0.9 * far.length)] || 1));
    const drawnIn = dx.map((x, i) => Math.min(scale, (1.15 * room) / Math.hypot(x, dy[i])));
    members.forEach((node, i) => {
      markOf[node] = this.x.length + i;
    });
    this.nodes = [...this.hubs, ...members];
    const [x, y] = [this.x[cluster], this.y[cluster]];
    this.x = Float64Array.from([...this.x, ...dx.map((each, i) => x + drawnIn[i] * each)]);
    this.y = Float64Array.from([...this.y, ...dy.map((each, i) => y + drawnIn[i] * each)]);
    const radii = members.map((node) => 0.75 * Math.min(1, scale) * network.sizes[node]);
    this.radii = Float64Array.from([...this.radii, ...radii]);
    this.radii[cluster] = 0;
  }

  /** The node that a click on a mark selects. @param {number} mark */
  nodeOf(mark) {
    return mark < this.clusters ? this.grouping.leaders[mark] : this.nodes[mark - this.clusters];
  }

  /** @param {number} mark */
  nameOf(mark) {
    return mark < this.clusters
      ? `Cluster ${clusterTitle(this.grouping, mark)}`
      : this.network.names[this.nodeOf(mark)];
  }

  get remark() {
    const all = this.network.names.length;
    const count = this.grouping.sizes.length;
    const largest = count > this.clusters ? `the ${number(this.clusters)} largest of ` : "";
    const rest =
      all > this.shown ? ` Left out: ${number(all - this.shown)} of ${counted(all, "node")}.` : "";
    return `Shown: ${largest}${counted(count, "cluster")}, ${counted(this.hubs.length, "hub")} and the strongest links of each.${rest}`;
  }

  /** @param {Uint8Array | null} lit by node @param {Theme} theme @returns {Scene} */
  scene(lit, theme) {
    const { clusters, grouping, network, markOf, x, y, radii } = this;
    const marks = Uint8Array.from(x, () => 0);
    lit?.forEach((on, node) => {
      if (on && markOf[node] >= 0) marks[markOf[node]] = 1;
    });
    const isFirst = (/** @type {number} */ item) =>
      item < shared.HUES || grouping.named?.includes(item);
    const isLeading = (/** @type {number} */ item) =>
      item >= clusters && item < clusters + Math.min(shared.LEADING_HUBS, this.hubs.length);
    const isHub = (/** @type {number} */ item) =>
      item >= clusters && item < clusters + this.hubs.length;
    const labels = Array.from(x, (_, item) =>
      item < clusters
        ? { item, text: grouping.called?.(item)[0] ?? "", strong: isFirst(item) }
        : { item, text: this.nameOf(item), leading: isLeading(item) },
    ).filter(({ item }) => {
      if (item === this.unfolded || (lit && !marks[item])) return false;
      return !isHub(item) || isLeading(item) || lit || clusters <= NAMED_HUBS_UP_TO;
    });
    // The labels that may be left out get what room is left.
    labels.sort(
      (p, q) => Number(Boolean(q.strong || q.leading)) - Number(Boolean(p.strong || p.leading)),
    );
    const labelOf = (/** @type {number} */ mark) => grouping.labels[this.nodeOf(mark)];
    const all = linksBetween(network, markOf, x.length, isHub);
    const links = this.unfolded < 0 ? mainLinks(all) : mainLinks(all, 5 * GROUP_LINKS, Infinity);
    const discs = { x, y, radii: radii.subarray(0, clusters + this.hubs.length) };
    const bends = links.a.map((p, link) => bendOf(discs, p, links.b[link], this.reach));
    const { strokes, widths } = strokesOf(links, bends, lit && marks, theme);
    return {
      x,
      y,
      radii,
      discs: clusters,
      roles: marks.map((_, mark) => (mark < clusters ? MEMBER : grouping.roles[this.nodeOf(mark)])),
      colours: marks.map((_, mark) => grouping.colours[labelOf(mark)] ?? HUB_INK),
      inks: theme.inks,
      lit: lit && marks,
      backdrop: null,
      strokes: [],
      links: strokes,
      touchable: {
        edges: { a: links.a, b: links.b, bends, widths },
        describe: (edge) => describeLink(links, edge, (mark) => this.nameOf(mark)),
      },
      labels: ({ isSmall }) => (isSmall ? [] : labels),
      describe: (mark) => {
        if (mark >= clusters) return describeNode(network, grouping, this.nodeOf(mark));
        return `${this.nameOf(mark)}\n${counted(grouping.sizes[mark], "node")}`;
      },
    };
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

/** The first hubs that join clusters on show. @param {Network} network @param {Grouping} grouping @param {number} shown */
function topHubs(network, { labels, roles, between }, shown) {
  const graph = graphOf(network);
  const joinsShown = (/** @type {number} */ node) => {
    const first = graph.neighbours(node).find((v) => labels[v] >= 0 && labels[v] < shown) ?? -1;
    const isOther = (/** @type {number} */ label) =>
      label >= 0 && label < shown && label !== labels[first];
    return graph.neighbours(node).some((v) => isOther(labels[v]));
  };
  const isWanted = (/** @type {number} */ node) =>
    roles[node] === HUB && labels[node] < 0 && joinsShown(node);
  return firstOf(between?.hubs(isWanted) ?? graph.byDegree().filter(isWanted), GROUP_HUBS);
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
