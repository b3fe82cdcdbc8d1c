// The nodes that are nearest to a point of the layout, from a grid of buckets.

import { within } from "../dom.js";
import { boundsOf } from "./regions.js";

/** @import { Points } from "./regions.js" */

const NODES_A_BUCKET = 4;
/** @type {WeakMap<object, Buckets>} */
const known = new WeakMap();

class Buckets {
  /** @param {Points} points */
  constructor({ x, y }) {
    this.points = { x, y };
    const [left, top, right, bottom] = boundsOf(this.points);
    this.corner = [left, top];
    this.count = Math.ceil(Math.sqrt(x.length / NODES_A_BUCKET));
    this.side = Math.max(1, right - left, bottom - top) / this.count;
    /** Each bucket is a list, from its first node through `following`, and ends with -1. */
    this.first = new Int32Array(this.count ** 2).fill(-1);
    this.following = new Int32Array(x.length);
    for (let node = 0; node < x.length; node++) {
      const bucket = this.place(y[node], 1) * this.count + this.place(x[node], 0);
      this.following[node] = this.first[bucket];
      this.first[bucket] = node;
    }
  }

  /** @param {number} at @param {number} axis @returns {number} */
  place(at, axis) {
    return within(Math.floor((at - this.corner[axis]) / this.side), 0, this.count - 1);
  }

  /** The nearest first. @param {number} x @param {number} y @param {number} wanted */
  nearest(x, y, wanted) {
    const { count, first, following, points } = this;
    const [column, row] = [this.place(x, 0), this.place(y, 1)];
    /** @type {[number, number][]} the square of the distance, and the node */
    const found = [];
    for (let ring = 0; ring < count; ring++) {
      for (let r = Math.max(0, row - ring); r <= Math.min(count - 1, row + ring); r++) {
        const stride = Math.abs(r - row) === ring ? 1 : 2 * ring;
        for (let c = column - ring; c <= column + ring; c += stride) {
          if (c < 0 || c >= count) continue;
          for (let node = first[r * count + c]; node >= 0; node = following[node]) {
            const square = (points.x[node] - x) ** 2 + (points.y[node] - y) ** 2;
            let at = found.length;
            while (at && found[at - 1][0] > square) at--;
            if (at < wanted) found.splice(at, 0, [square, node]);
            if (found.length > wanted) found.pop();
          }
        }
      }
      if (found.length === wanted && found[wanted - 1][0] <= (ring * this.side) ** 2) break;
    }
    return found.map(([, node]) => node);
  }
}

/** @param {Points} points */
export function bucketsOf(points) {
  const buckets = known.get(points.x) ?? new Buckets(points);
  known.set(points.x, buckets);
  return buckets;
}
