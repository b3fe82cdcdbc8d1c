// Reading the Qs curve, which is a step function of ε.

import { shared } from "../shared.js";

/** @import { Skeleton } from "../types.js" */

/** The row that holds at ε, or the number of rows. @param {Skeleton} curve @param {number} eps */
export function rowAt(curve, eps) {
  let [low, high] = [0, curve.eps.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (curve.eps[middle] < eps) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** @param {Skeleton} curve @param {number} eps */
export function qsAt(curve, eps) {
  return curve.qs[rowAt(curve, eps)] ?? 0;
}

/** Whether each node is in the same cluster at both. @param {Skeleton} curve @param {number} one @param {number} other */
export function sameClustering(curve, one, other) {
  const top = (/** @type {number} */ eps) => curve.regrouped.indexOf(1, rowAt(curve, eps));
  return top(one) === top(other);
}

/**
 * ε rounded down, with enough digits that typing it back gives the same clustering.
 * @param {Skeleton} curve @param {number} eps
 */
export function formatEps(curve, eps) {
  const nextLower = curve.eps[rowAt(curve, onGrid(eps)) - 1] ?? -1;
  return roundedDown(eps, (short) => short > nextLower);
}

/** With as few digits as will do. @param {number} value @param {(short: number) => boolean} willDo */
export function roundedDown(value, willDo) {
  const full = value.toFixed(shared.DECIMALS);
  for (let cut = shared.DECIMALS - shared.FEWEST_DECIMALS; cut > 0; cut--)
    if (willDo(Number(full.slice(0, -cut)))) return full.slice(0, -cut);
  return full;
}

/** Every σ and ε has a fixed number of decimals. @param {number} eps */
export const onGrid = (eps) => Number(eps.toFixed(shared.DECIMALS));

/** The right end of the axis. @param {Skeleton} curve */
export function axisEnd(curve) {
  const last = curve.eps[curve.eps.length - 1];
  if (!last || last > 0.4 * curve.ceiling) return curve.ceiling;
  const unit = 10 ** Math.floor(Math.log10(last));
  return onGrid(Math.ceil((1.1 * last) / unit) * unit);
}

/**
 * The highest ε of the next different clustering, or the same ε if there is none.
 * @param {Skeleton} curve @param {number} eps @param {number} direction 1 or -1
 */
export function stepFrom(curve, eps, direction) {
  const row = rowAt(curve, eps);
  if (direction < 0) return row ? (curve.eps[curve.regrouped.lastIndexOf(1, row - 1)] ?? eps) : eps;
  const top = curve.regrouped.indexOf(1, row);
  if (top < 0) return eps;
  const next = curve.regrouped.indexOf(1, top + 1);
  if (next >= 0) return curve.eps[next];
  return curve.eps[top] < axisEnd(curve) ? axisEnd(curve) : eps;
}

/**
 * The rows to draw: in each of `columns` strips of the axis the lowest, the highest and the last.
 * @param {Skeleton} curve @param {number[]} rows @param {number} columns
 */
export function thinned(curve, rows, columns) {
  if (rows.length <= 3 * columns) return rows;
  const perEps = columns / axisEnd(curve);
  /** @type {Map<number, number[]>} */
  const strips = new Map();
  for (const row of rows) {
    const strip = Math.floor(curve.eps[row] * perEps);
    const [low, high] = strips.get(strip) ?? [row, row];
    const qs = curve.qs[row];
    strips.set(strip, [qs < curve.qs[low] ? row : low, qs >= curve.qs[high] ? row : high, row]);
  }
  return [...new Set([...strips.values()].flat())].sort((p, q) => p - q);
}
