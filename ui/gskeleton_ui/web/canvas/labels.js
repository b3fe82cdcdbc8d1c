// Labels that never overlap: each takes the emptiest place beside its mark, or is left out.

import { HUB } from "../model/cut.js";
import { shared } from "../shared.js";

/** @import { Theme } from "../theme.js" */
/** @import { Scene } from "../types.js" */
/** @import { Frame } from "./frame.js" */
/** @typedef {{text: string, left: number, top: number, width: number, height: number}} Placed */

const CELL = 3;
const [MARK, HUB_MARK, TEXT] = [1, shared.HUB_COST, 255]; // what it costs to cover a cell
const SPARE_TRIES = 150;
const LONGEST = shared.LONGEST_LABEL;

/** Which parts of the canvas are covered, in coarse cells. */
class Cover {
  /** @param {Frame} frame */
  constructor({ width, height }) {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /** @param {number} left @param {number} top @param {number} width @param {number} height @param {number} kind */
  add(left, top, width, height, kind) {
    const first = Math.max(0, Math.floor(left / CELL));
    const last = Math.min(this.columns - 1, (left + width) / CELL);
    const bottom = Math.min(this.rows - 1, (top + height) / CELL);
    for (let row = Math.max(0, Math.floor(top / CELL)); row <= bottom; row++)
      for (let column = first; column <= last; column++)
        this.cells[row * this.columns + column] = kind;
  }

  /**
   * The cost of the marks that a box covers. Infinity if it covers text or leaves the canvas.
   * @param {number} left @param {number} top @param {number} width @param {number} height
   */
  cost(left, top, width, height) {
    const [last, bottom] = [(left + width) / CELL, (top + height) / CELL];
    if (left < 0 || top < 0 || last >= this.columns || bottom >= this.rows) return Infinity;
    let marks = 0;
    for (let row = Math.floor(top / CELL); row <= bottom; row++) {
      for (let column = Math.floor(left / CELL); column <= last; column++) {
        const kind = this.cells[row * this.columns + column];
        if (kind === TEXT) return Infinity;
        marks += kind;
      }
    }
    return marks;
  }
}

/**
 * @param {CanvasRenderingContext2D} context @param {Frame} frame @param {Scene} scene
 * @param {Theme} theme
 * @returns {Placed[]}
 */
export function paintLabels(context, frame, scene, theme) {
  const cover = new Cover(frame);
  for (const i of frame.visible.subarray(0, shared.AVOIDED_MARKS)) {
    if (scene.lit?.[i] === 0) continue;
    const r = 0.7 * frame.radii[i];
    const kind = scene.roles[i] === HUB ? HUB_MARK : MARK;
    cover.add(frame.x[i] - r, frame.y[i] - r, 2 * r, 2 * r, kind);
  }
  const size = frame.radius > 9 ? 14 : frame.width > 900 ? 13 : 11.5;
  const most = Math.max(40, (frame.width * frame.height) / 5500);
  /** @type {Placed[]} */
  const placed = [];
  context.textBaseline = "middle";
  context.lineJoin = "round";
  let onEdges = false;
  let font = ""; // Setting it is slow, even to the same value.
  context.strokeStyle = theme.paper;
  context.fillStyle = theme.ink;

  /**
   * @param {string} text @param {(width: number) => number[][]} places left and middle
   * @param {boolean} [overMarks] @param {boolean} [bold]
   */
  const write = (text, places, overMarks, bold) => {
    const wanted = `${bold ? 700 : 400} ${size}px ${theme.font}`;
    if (wanted !== font) context.font = font = wanted;
    const width = context.measureText(text).width;
    let [place, least] = [[0, 0], Infinity];
    for (const option of places(width)) {
      const cost = cover.cost(option[0], option[1] - size / 2, width, size);
      if (cost < least) [place, least] = [option, cost];
      if (!least) break;
    }
    if (least === Infinity || (least && !overMarks)) return;
    const [left, middle] = place;
    cover.add(left - 2, middle - size / 2, width + 4, size, TEXT);
    context.lineWidth = onEdges ? 7 : 3; // wide enough to break the edge under it
    context.strokeText(text, left, middle);
    context.fillText(text, left, middle);
    placed.push({ text, left, top: middle - size / 2, width, height: size });
  };

  let tries = 0;
  for (const { item, text, strong, firm, inside, at = [] } of scene.labels(frame)) {
    const [x, y, r] = [frame.x[item], frame.y[item], frame.radii[item]];
    if (x < 0 || y < 0 || x > frame.width || y > frame.height) continue;
    const spare = !strong && !firm;
    if (spare && (frame.radius < (scene.nameFrom ?? 0) || placed.length >= most)) break;
    if (spare && ++tries > SPARE_TRIES) break;
    const short = text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text;
    const gap = r + (scene.ringed?.includes(item) ? 8 : 3.5);
    const around = (/** @type {number} */ width) =>
      shared.LABEL_SIDES.map((/** @type {number[]} */ [across, up]) => {
        const away = across && up ? 0.7 * gap : gap;
        return [x - width / 2 + across * (away + width / 2), y - up * (away + size / 2)];
      });
    const within = (/** @type {number} */ width) =>
      width < 2.1 * r && r > 7 ? [[x - width / 2, y]] : [];
    const anywhere = (/** @type {number} */ width) => [
      ...at.map(([across, down]) => [
        Math.max(1, Math.min(frame.width - width - 4, across - width / 2)),
        down,
      ]),
      ...around(width),
    ];
    write(short, inside ? within : anywhere, !spare || inside, strong);
  }

  onEdges = true;
  const { edges, label } = scene.touchable ?? {};
  for (let edge = 0; edges && label && edge < edges.a.length; edge++) {
    const [u, v, text] = [edges.a[edge], edges.b[edge], label(edge)];
    const along = (/** @type {number} */ width) =>
      [0.5, 0.38, 0.62].map((t) => [
        frame.x[u] + t * (frame.x[v] - frame.x[u]) - width / 2,
        frame.y[u] + t * (frame.y[v] - frame.y[u]),
      ]);
    context.fillStyle = theme.accent;
    if (text) write(text, along);
  }
  return placed;
}
