// A scene's marks in pixels, and what lies under a point.

/** @import { Edges, Scene } from "../types.js" */
/** @import { Projection } from "./camera.js" */

export class Frame {
  /** @param {Scene} scene @param {Projection} projection @param {number} width @param {number} height */
  constructor(scene, { scale, left, top }, width, height) {
    const n = scene.x.length;
    this.width = width;
    this.height = height;
    this.x = new Float32Array(n);
    this.y = new Float32Array(n);
    const least = n <= 200 ? 4.5 : n <= 2000 ? 2.2 : n <= 6000 ? 1.5 : 1.1;
    this.radius = Math.min(n <= 40 ? 13 : 9, Math.max(least, 0.82 * scale));
    this.radii = new Float32Array(n).fill(this.radius);
    /** @type {number[]} */
    this.visible = [];
    for (let i = 0; i < n; i++) {
      const x = left + scale * scene.x[i];
      const y = top + scale * scene.y[i];
      if (scene.radii) this.radii[i] = Math.max(2, scale * scene.radii[i]);
      this.x[i] = x;
      this.y[i] = y;
      const reach = 1.4 * this.radii[i];
      if (x > -reach && y > -reach && x < width + reach && y < height + reach) this.visible.push(i);
    }
  }

  /** The mark under a point, or -1. @param {number} x @param {number} y */
  markAt(x, y) {
    let [found, nearest] = [-1, 3];
    for (const i of this.visible) {
      const gap = Math.hypot(this.x[i] - x, this.y[i] - y) - this.radii[i];
      if (gap < nearest) [found, nearest] = [i, gap];
    }
    return found;
  }

  /** The edge under a point, or -1. @param {Edges} edges @param {number} x @param {number} y */
  edgeAt({ a, b }, x, y) {
    let [found, nearest] = [-1, 6];
    for (let edge = 0; edge < a.length; edge++) {
      const [px, py] = [x - this.x[a[edge]], y - this.y[a[edge]]];
      const [dx, dy] = [this.x[b[edge]] - this.x[a[edge]], this.y[b[edge]] - this.y[a[edge]]];
      const along = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy)));
      const gap = Math.hypot(px - along * dx, py - along * dy);
      if (gap < nearest) [found, nearest] = [edge, gap];
    }
    return found;
  }
}
