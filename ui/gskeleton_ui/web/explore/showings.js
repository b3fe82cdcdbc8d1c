// What the map shows: every node, the clusters as discs, or one cluster of a large network.

import {
  describeNode,
  NEGATIVE_TIES,
  networkScene,
  recoloured,
  selectedFamily,
  treeScene,
} from "../scenes.js";
import { shared } from "../shared.js";
import { Opened } from "./opened.js";
import { Overview } from "./overview.js";
import { aboutLinks } from "./overview_links.js";

/** @import { Colouring, Places, Scene } from "../types.js" */
/** @import { Subject } from "./subject.js" */
/**
 * @typedef {object} Showing
 * @property {Scene} left
 * @property {() => Scene} [right] the CCMST with every node
 * @property {unknown} framing the camera is fitted anew when this changes
 * @property {string} remark what is left out
 * @property {string} [hint] what can be done. A narrow view has no room for it.
 * @property {(mark: number, edge: number) => [number | null, boolean, number?] | null} picked what a
 *   click selects, as the arguments of `select`. Where there is no mark or no edge, that is -1.
 */

/** @type {WeakMap<Places, Float32Array>} */
const treeSizes = new WeakMap();

/** @param {Subject} subject @returns {Showing} */
export function everyNode(subject) {
  const { network, places, skeleton, treePlaces, cut, view, lit, colouring, theme } = subject;
  const node = view.whole ? -1 : (view.node ?? -1);
  const family = selectedFamily(cut, view);
  const isCluster = view.whole && !subject.link && family === undefined;
  const cluster = isCluster && view.node !== null ? cut.labels[view.node] : undefined;
  const plain = networkScene(
    network,
    cut,
    view.appearance,
    { lit, node, cluster, family, link: subject.link },
    theme,
  );
  const left = inColours(plain, colouring, (mark) => colouring?.codes[mark] ?? -1);
  const marks = treePlaces ? { ...left, ...treePlaces, sizes: evenSizes(treePlaces) } : left;
  return {
    left,
    right: () => treeScene(marks, network, skeleton, cut),
    framing: places,
    remark: aboutNegative(plain, node < 0),
    picked: (mark) => [mark < 0 ? null : mark, false],
  };
}

/** @param {Scene} scene @param {boolean} isLimited */
function aboutNegative({ strokes }, isLimited) {
  const drawn = strokes.find((stroke) => stroke.dashed)?.only?.length;
  const some = isLimited && drawn === NEGATIVE_TIES ? `the ${drawn} strongest of its` : "its";
  return drawn ? `The dashed red lines are ${some} negative ties.` : "";
}

/** The tree's layout has room for marks of one size only. @param {Places} places */
function evenSizes(places) {
  const sizes = treeSizes.get(places) ?? new Float32Array(places.x.length).fill(0.85);
  treeSizes.set(places, sizes);
  return sizes;
}

/** @param {Scene} scene @param {Colouring | null} colouring @param {(mark: number) => number} codeOf */
function inColours(scene, colouring, codeOf) {
  return colouring ? recoloured(scene, colouring, codeOf) : scene;
}

/** @param {Subject} subject @returns {Showing} */
export function largestClusters(subject) {
  const { network, places, cut, view, link, colouring, theme } = subject;
  const overview = new Overview(network, cut, link ? -1 : (cut.labels[view.node ?? -1] ?? -1));
  const lit = overview.unfolded >= 0 && view.whole ? null : subject.lit;
  const codes = colouring ? overview.typicalCodes(colouring) : [];
  const left = inColours(overview.scene(lit, theme), colouring, (mark) => codes[mark]);
  return {
    left,
    framing: places.x,
    remark: `${overview.remark}${aboutLinks(left.links ?? [])}`,
    hint: "Click a cluster to unfold it, or a link to see which nodes make it.",
    picked(mark, edge) {
      if (mark >= 0) return [overview.nodeOf(mark), mark < overview.clusters];
      const { a = [], b = [] } = left.touchable?.edges ?? {};
      if (edge < 0) return [null, false];
      if (b[edge] >= overview.clusters) return [overview.nodeOf(b[edge]), false];
      return [overview.nodeOf(a[edge]), true, overview.nodeOf(b[edge])];
    },
  };
}

/** @param {Subject} subject @returns {Showing} */
export function openedCluster(subject) {
  const { network, cut, view, lit, colouring } = subject;
  const node = view.node ?? 0;
  const opened = new Opened(network, cut, node);
  const pinned = view.appearance.pinned.map((each) => opened.markOf[each]).filter((i) => i >= 0);
  const { left } = everyNode({
    ...subject,
    network: opened.network,
    treePlaces: null,
    colouring: colouring && {
      ...colouring,
      codes: Int32Array.from(opened.nodes, (each) => colouring.codes[each]),
    },
    cut: opened.part(cut),
    view: { ...view, node: 0, appearance: { ...view.appearance, pinned } },
    lit: view.whole ? null : lit && Uint8Array.from(opened.nodes, (each) => lit[each]),
  });
  const describe = (/** @type {number} */ mark) => describeNode(network, cut, opened.nodes[mark]);
  return {
    left: { ...left, describe, grouping: undefined },
    framing: `${cut.leaders[cut.labels[node]] ?? node} ${opened.nodes.length}`,
    remark: opened.remark,
    picked: (mark) => (mark < 0 ? [node, cut.labels[node] >= 0] : [opened.nodes[mark], false]),
  };
}

/** The same subject, with the two sides of an edge in two colours. @param {Subject} subject @param {Int32Array[]} sides @returns {Subject} */
export function withSides(subject, sides) {
  const codes = new Int32Array(subject.cut.labels.length).fill(-1);
  for (const [side, nodes] of sides.entries()) for (const node of nodes) codes[node] = side;
  const inks = [...shared.SIDE_COLOURS, subject.theme.muted];
  const colours = Uint8Array.of(0, 1);
  const colouring = {
    attribute: "Side",
    codes,
    labels: ["1", "2"],
    colours,
    inks,
    key: [],
    ticks: [],
  };
  return { ...subject, colouring, lit: Uint8Array.from(codes, (side) => Number(side >= 0)) };
}
