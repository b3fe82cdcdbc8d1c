// The links between the marks of the map of groups, with both flows and with opposition.

import { amount, counted } from "../dom.js";
import { isOpposed } from "../model/links.js";
import { negativeTies } from "../model/ties.js";
import { shared } from "../shared.js";

/** @import { Theme } from "../theme.js" */
/** @import { Network, Stroke } from "../types.js" */
/** @typedef {{edges: number, weight: number, there: number, back: number, negative: number}} Sums */
/** @typedef {Stroke & {edges: {a: number[], b: number[], bends: number[]}}} Batch */
/** @typedef {{a: number[], b: number[], sums: Sums[], directed: boolean}} Links a is the lower mark */

const { ARROWS_AT_LEAST, SMALLEST_ARROW, NEGATIVE_COLOUR, BENDS, LINK_CLEARANCE } = shared;
const { GROUP_LINKS, LINKS_OF_A_MARK } = shared;

/**
 * The links between the marks, the heaviest first.
 * @param {Network} network @param {Int32Array} markOf by node, or -1
 * @param {number} count of the marks
 * @param {(mark: number) => boolean} isHub Their negative ties would hide those of the clusters.
 * @returns {Links}
 */
export function linksBetween(network, markOf, count, isHub) {
  const { a, b, weights, forward, backward } = network;
  /** @type {Map<number, Sums>} */
  const between = new Map();
  const sumsOf = (/** @type {number} */ p, /** @type {number} */ q) => {
    if (p < 0 || q < 0 || p === q) return null;
    const pair = Math.min(p, q) * count + Math.max(p, q);
    let sums = between.get(pair);
    if (!sums) {
      sums = { edges: 0, weight: 0, there: 0, back: 0, negative: 0 };
      between.set(pair, sums);
    }
    return sums;
  };
  for (let edge = 0; edge < a.length; edge++) {
    const sums = sumsOf(markOf[a[edge]], markOf[b[edge]]);
    if (!sums) continue;
    sums.weight += weights ? weights[edge] : 1;
    sums.edges++;
    if (!forward || !backward) continue;
    const isAlong = markOf[a[edge]] < markOf[b[edge]];
    sums.there += (isAlong ? forward : backward)[edge];
    sums.back += (isAlong ? backward : forward)[edge];
  }
  const ties = negativeTies(network);
  ties?.weights.forEach((weight, tie) => {
    const [p, q] = [markOf[ties.a[tie]], markOf[ties.b[tie]]];
    const sums = isHub(p) || isHub(q) ? null : sumsOf(p, q);
    if (sums) sums.negative += weight;
  });
  const heaviest = [...between].sort((p, q) => sizeOf(q[1]) - sizeOf(p[1]));
  return {
    a: heaviest.map(([pair]) => Math.floor(pair / count)),
    b: heaviest.map(([pair]) => pair % count),
    sums: heaviest.map(([, sums]) => sums),
    directed: Boolean(forward),
  };
}

/**
 * The heaviest links of all and of each mark, and those that oppose. All links would hide the map.
 * @param {Links} links @returns {Links}
 */
export function mainLinks({ a, b, sums, directed }, most = GROUP_LINKS, ofAMark = LINKS_OF_A_MARK) {
  /** @type {number[]} by mark, how many of its links have come so far */
  const counts = [];
  const kept = [...a.keys()].filter((link) => {
    for (const mark of [a[link], b[link]]) counts[mark] = (counts[mark] ?? 0) + 1;
    const rank = Math.min(counts[a[link]], counts[b[link]]);
    return link < ARROWS_AT_LEAST || rank <= ofAMark || isOpposed(sums[link]);
  });
  /** @template T @param {T[]} all */
  const some = (all) => kept.slice(0, most).map((link) => all[link]);
  return { a: some(a), b: some(b), sums: some(sums), directed };
}

/** @param {Sums} sums */
const sizeOf = ({ weight, negative }) => Math.max(weight, negative);

/** @param {Links} links @param {number} link @param {(mark: number) => string} nameOf */
export function describeLink({ a, b, sums, directed }, link, nameOf) {
  const [first, second] = [nameOf(a[link]), nameOf(b[link])];
  const { edges, weight, there, back, negative } = sums[link];
  const lines = [`${first} – ${second}`, counted(edges, "edge")];
  if (directed && edges)
    lines.push(`To ${second}: ${amount(there)}`, `To ${first}: ${amount(back)}`);
  if (negative) lines.push(`Negative: ${amount(negative)}. Positive: ${amount(weight)}.`);
  return lines.join("\n");
}

/**
 * The bend with which a link passes the other discs best, and stays in the picture.
 * @param {{x: Float64Array, y: Float64Array, radii: Float64Array}} discs
 * @param {number} p @param {number} q its two marks @param {number[]} reach of the picture
 */
export function bendOf({ x, y, radii }, p, q, reach) {
  if (q >= radii.length) return 0; // The members of an unfolded cluster have too many links.
  const [dx, dy] = [x[q] - x[p], y[q] - y[p]];
  const square = dx * dx + dy * dy;
  const costs = new Float64Array(BENDS.length);
  for (let disc = 0; disc < radii.length; disc++) {
    // In lengths of the link, along it and to its right.
    const along = ((x[disc] - x[p]) * dx + (y[disc] - y[p]) * dy) / square;
    if (along <= 0 || along >= 1 || disc === p || disc === q) continue;
    const right = ((y[disc] - y[p]) * dx - (x[disc] - x[p]) * dy) / square;
    const room = (LINK_CLEARANCE * radii[disc]) / Math.sqrt(square);
    for (let i = 0; Math.abs(right) < 0.3 + 2 * room && i < BENDS.length; i++) {
      const slope = 4 * BENDS[i] * (1 - 2 * along);
      const gap =
        Math.abs(right - 4 * BENDS[i] * along * (1 - along)) / Math.sqrt(1 + slope * slope);
      if (gap < room) costs[i] += 2 - gap / room;
    }
  }
  let best = 0;
  for (let i = 1; i < BENDS.length; i++) {
    const middle = [x[p] + dx / 2 - BENDS[i] * dy, y[p] + dy / 2 + BENDS[i] * dx];
    if (costs[i] < costs[best] && middle.every((at, axis) => Math.abs(at) <= reach[axis])) best = i;
  }
  return BENDS[best];
}

/**
 * A link is as wide as it is heavy, in steps. With a direction, a heavy one is an arrow each way.
 * @param {Links} links @param {number[]} bends @param {Uint8Array | null} lit by mark @param {Theme} theme
 */
export function strokesOf({ a, b, sums, directed }, bends, lit, theme) {
  /** By link, all the width that it takes. */
  const widths = a.map(() => 0);
  const widest = a.length > 100 ? 6 : 11;
  const largest = sums.length ? sizeOf(sums[0]) : 1;
  const largestFlow = Math.max(...sums.map(({ there, back }) => Math.max(there, back)));
  /** @type {Map<string, Batch>} */
  const batches = new Map();
  /** @param {number} link @param {number} share @param {"line" | "arrow" | "opposed"} kind */
  const add = (link, share, kind, isBack = false) => {
    const [from, to] = isBack ? [b[link], a[link]] : [a[link], b[link]];
    const width = Math.max(1, Math.round((kind === "line" ? widest : 6) * share ** 0.8));
    widths[link] = Math.max(widths[link], kind === "arrow" ? 2 * width + 2.4 : width);
    const isLit = !lit || (lit[from] && lit[to]);
    const key = `${kind} ${width} ${Boolean(isLit)}`;
    /** @type {Batch} */
    const stroke = batches.get(key) ?? {
      edges: { a: [], b: [], bends: [] },
      width,
      colour: kind === "opposed" ? NEGATIVE_COLOUR : kind === "line" ? theme.muted : theme.ink,
      dashed: kind === "opposed",
      lane: kind === "arrow",
      alpha: isLit ? Math.min(0.55, (kind === "line" ? 0.16 : 0.35) + 0.07 * width) : 0.08,
    };
    batches.set(key, stroke);
    stroke.edges.a.push(from);
    stroke.edges.b.push(to);
    stroke.edges.bends.push(isBack ? -bends[link] : bends[link]);
  };
  sums.forEach((each, link) => {
    const { there, back } = each;
    if (isOpposed(each)) add(link, each.negative / largest, "opposed");
    else if (!directed) add(link, each.weight / largest, "line");
    else if (link >= ARROWS_AT_LEAST && Math.max(there, back) < SMALLEST_ARROW * largestFlow)
      add(link, 0, "line");
    else {
      if (there) add(link, there / largestFlow, "arrow");
      if (back) add(link, back / largestFlow, "arrow", true);
    }
  });
  return { strokes: [...batches.values()].reverse(), widths };
}

/** What the styles of the links mean. @param {Stroke[]} strokes */
export function aboutLinks(strokes) {
  const arrows = " A strong link has an arrow for each direction, and a wider one carries more.";
  const opposed = " On a dashed red link, the negative ties outweigh the positive ones.";
  const has = (/** @type {"lane" | "dashed"} */ style) => strokes.some((each) => each[style]);
  return (has("lane") ? arrows : "") + (has("dashed") ? opposed : "");
}
