// Which part of the plane is in view. Canvases that share a camera pan and zoom together.

import { within } from "../dom.js";
import { shared } from "../shared.js";

/** @import { Scene } from "../types.js" */
/** @typedef {{scale: number, left: number, top: number, zoom: number}} Projection pixel = left + scale × x */

const MARGIN = 10;
const LARGEST_FIT = 26; // pixels for a node's radius, so that three nodes do not fill a canvas

export class Camera {
  bounds = { x: 0, y: 0, width: 1, height: 1 };
  x = 0;
  y = 0;
  zoom = 1;
  /** @type {Set<() => void>} */
  listeners = new Set();

  /** @type {Pick<Scene, "x" | "y" | "radii" | "sizes">} what "Fit" shows */
  marks = { x: [], y: [] };

  /** Take these marks for the whole picture. @param {Camera["marks"]} marks */
  frame(marks) {
    this.marks = marks;
    const { x, y, radii, sizes } = marks;
    let [left, right, top, bottom] = x.length ? [x[0], x[0], y[0], y[0]] : [0, 1, 0, 1];
    for (let i = 0; i < x.length; i++) {
      const radius = radii?.[i] ?? (sizes ? sizes[i] + shared.REGION_BLUR : 1);
      [left, right] = [Math.min(left, x[i] - radius), Math.max(right, x[i] + radius)];
      [top, bottom] = [Math.min(top, y[i] - radius), Math.max(bottom, y[i] + radius)];
    }
    const [width, height] = [right - left, bottom - top];
    this.bounds = { x: left + width / 2, y: top + height / 2, width, height };
    [this.x, this.y, this.zoom] = [this.bounds.x, this.bounds.y, 1];
  }

  fit() {
    this.frame(this.marks);
    this.moveTo(this.bounds.x, this.bounds.y, 1);
  }

  /** The middle stays over the picture, so that it cannot be lost. @param {number} x @param {number} y @param {number} zoom */
  moveTo(x, y, zoom) {
    const { bounds } = this;
    this.x = within(x, bounds.x - bounds.width / 2, bounds.x + bounds.width / 2);
    this.y = within(y, bounds.y - bounds.height / 2, bounds.y + bounds.height / 2);
    this.zoom = zoom;
    for (const listener of this.listeners) listener();
  }

  /** Zoom, and keep the point (x, y) in its place. @param {number} factor */
  zoomBy(factor, x = this.x, y = this.y) {
    const most = Math.max(4, this.bounds.width / 6);
    const change = Math.min(most, Math.max(0.5, this.zoom * factor)) / this.zoom;
    this.moveTo(x + (this.x - x) / change, y + (this.y - y) / change, this.zoom * change);
  }

  /**
   * @param {number} width @param {number} height
   * @param {{x: number, y: number, zoom: number}} view by default the present one
   * @returns {Projection}
   */
  projection(width, height, { x, y, zoom } = this) {
    const across = Math.max(1, width - 2 * MARGIN) / this.bounds.width;
    const down = Math.max(1, height - 1.4 * MARGIN) / this.bounds.height;
    const scale = zoom * Math.min(across, down, LARGEST_FIT);
    return { scale, zoom, left: width / 2 - scale * x, top: height / 2 - scale * y };
  }
}
