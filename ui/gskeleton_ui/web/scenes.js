// What the canvases show when every node is drawn.

import { counted } from "./dom.js";
import { HUB, OUTLIER, ROLE_NAMES } from "./model/cut.js";
import { graphOf } from "./model/graph.js";
import { HUB_INK, OUTLIER_INK } from "./theme.js";

/** @import { Theme } from "./theme.js" */
/** @import { Colouring, Cut, Edges, Grouping, Label, Network, Scene, Skeleton, Stroke } from "./types.js" */
/**
 * @typedef {object} Emphasis
 * @property {Uint8Array | null} lit by node; the rest is dimmed
 * @property {number} node the selected one, or -1
 */

export const MOST_NODES = 20_000;
export const MOST_EDGES = 100_000;
const NUMBERED = 30;

/** @type {WeakMap<Edges, Edges>} */
const firstEdges = new WeakMap();

/** The first edges, fainter the more there are. @param {Edges} all @param {Theme} theme @returns {Stroke} */
export function faintEdges(all, theme) {
  const first = (/** @type {ArrayLike<number>} */ ends) =>
    Int32Array.from({ length: MOST_EDGES }, (_, edge) => ends[edge]);
  const few = all.a.length <= MOST_EDGES;
  const edges = few ? all : (firstEdges.get(all) ?? { a: first(all.a), b: first(all.b) });
  firstEdges.set(all, edges);
  const alpha = Math.min(0.55, Math.max(0.05, 7 / Math.sqrt(edges.a.length + 1)));
  return { edges, colour: theme.muted, width: 1, alpha };
}

/** By node, an index into the theme's inks. @param {Grouping} grouping */
export function nodeColours({ labels, roles, colours }) {
  return roles.map((role, node) => {
    if (labels[node] >= 0) return colours[labels[node]];
    return role === HUB ? HUB_INK : OUTLIER_INK;
  });
}

/** A node's tooltip. @param {Network} network @param {Grouping} grouping @param {number} node */
export function describeNode(network, { labels, roles, names }, node) {
  const graph = graphOf(network);
  let role = ROLE_NAMES[roles[node]];
  const loose = roles[node] === HUB || roles[node] === OUTLIER;
  if (names) role = names[labels[node]] ?? "in no known group";
  else if (labels[node] >= 0) role += `${loose ? ", placed in" : " of"} cluster ${labels[node]}`;
  else if (roles[node] === HUB) role += ` between ${graph.touched(node, labels).length} clusters`;
  return `${network.names[node]}\n${role} · ${counted(graph.degree(node), "neighbour")}`;
}

/**
 * @param {Network} network @param {Grouping} grouping @param {Emphasis} emphasis @param {Theme} theme
 * @returns {Scene}
 */
export function networkScene(network, grouping, { lit, node }, theme) {
  const graph = graphOf(network);
  const spokes = { edges: network, colour: theme.ink, width: 1, alpha: 0.6 };
  return {
    x: network.x,
    y: network.y,
    roles: grouping.roles,
    colours: nodeColours(grouping),
    inks: theme.inks,
    lit,
    ringed: node < 0 ? [] : [node],
    backdrop: faintEdges(network, theme),
    strokes: node < 0 ? [] : [{ ...spokes, only: graph.edgesOf(node) }],
    describe: (item) => describeNode(network, grouping, item),
    *labels() {
      if (node >= 0) yield { item: node, text: network.names[node], strong: true };
      // In a small network the hubs are what people look for; in a large one, the well known.
      const hubsFirst = graph.n <= 300;
      for (const hubs of hubsFirst ? [true, false] : [false]) {
        for (const item of graph.byDegree()) {
          if (item === node || lit?.[item] === 0) continue;
          if (hubs === (hubsFirst && grouping.roles[item] === HUB))
            yield { item, text: network.names[item] };
        }
      }
    },
  };
}

/**
 * The same scene in the colours of an attribute.
 * @param {Scene} scene @param {Colouring} colouring @param {Theme} theme
 * @param {(item: number) => number} codeOf
 * @returns {Scene}
 */
export function recoloured(scene, { attribute, labels, colours, inks }, theme, codeOf) {
  return {
    ...scene,
    inks: [...inks, theme.muted],
    colours: scene.colours.map((_, item) => colours[codeOf(item)] ?? inks.length),
    describe: (item) => `${scene.describe(item)}\n${attribute}: ${labels[codeOf(item)] ?? "none"}`,
  };
}

/**
 * The kept edges of a tree, solid and in their cluster's colour.
 * @param {Edges & {ccs: ArrayLike<number>}} tree @param {number} eps @param {Scene} marks
 * @returns {Stroke[]}
 */
export function keptEdges(tree, eps, { colours, inks, lit, x }) {
  /** @type {number[][]} */
  const batches = [];
  for (let edge = 0; edge < tree.ccs.length; edge++) {
    if (tree.ccs[edge] < eps) continue;
    const [u, v] = [tree.a[edge], tree.b[edge]];
    const key = 2 * colours[u] + (lit && !(lit[u] && lit[v]) ? 0 : 1);
    batches[key] ??= [];
    batches[key].push(edge);
  }
  const width = x.length > 500 ? 1 : 2;
  return batches.flatMap((only, key) => [
    { edges: tree, only, colour: inks[key >> 1], width, alpha: key % 2 ? 1 : 0.2 },
  ]);
}

/** Every edge of a tree; the kept ones are drawn over it. @param {Edges} edges @param {Theme} theme @returns {Stroke} */
export function dashedEdges(edges, theme) {
  const alpha = Math.min(0.9, Math.max(0.18, 22 / Math.sqrt(edges.a.length + 1)));
  return { edges, colour: theme.muted, width: 1, alpha, dashed: true };
}

/** @param {string} from @param {string} to @param {number} ccs @param {number} eps */
export function describeTreeEdge(from, to, ccs, eps) {
  const shown = (Math.floor(ccs * 1e4 + 1e-9) / 1e4).toFixed(4);
  return `${from} – ${to}\nCCS ${shown} · ${ccs >= eps ? "kept" : "below ε"}`;
}

/**
 * @param {Scene} marks the network's scene @param {Network} network @param {Skeleton} tree
 * @param {Cut} cut @param {Theme} theme
 * @returns {Scene}
 */
export function treeScene(marks, { names }, tree, cut, theme) {
  return {
    ...marks,
    backdrop: dashedEdges(tree, theme),
    strokes: keptEdges(tree, cut.eps, marks),
    nameFrom: names.length > 40 ? 9 : 0,
    touchable: {
      edges: tree,
      describe: (edge) =>
        describeTreeEdge(names[tree.a[edge]], names[tree.b[edge]], tree.ccs[edge], cut.eps),
    },
    *labels() {
      if (names.length > 40) yield* clusterNumbers(marks, cut);
      yield* marks.labels();
    },
  };
}

/** The largest clusters' numbers, each by its topmost node. @param {Scene} marks @param {Grouping} grouping @returns {Label[]} */
export function clusterNumbers({ y, lit }, { labels, leaders }) {
  const tops = Array.from({ length: Math.min(NUMBERED, leaders.length) }, (_, i) => leaders[i]);
  labels.forEach((label, node) => {
    if (label >= 0 && label < NUMBERED && y[node] < y[tops[label]]) tops[label] = node;
  });
  return tops
    .map((item, cluster) => ({ item, text: String(cluster), strong: true }))
    .filter(({ item }) => lit?.[item] !== 0);
}
