// Labels that never overlap: each takes the first free place beside its mark, or is left out.

/** @import { Theme } from "../theme.js" */
/** @import { Scene } from "../types.js" */
/** @import { Frame } from "./frame.js" */
/** @typedef {{text: string, left: number, top: number, width: number, height: number}} Placed */

const CELL = 3;
const [MARK, TEXT] = [1, 2];
const LONGEST = 26;
const TRIES = 150;

/** Which parts of the canvas are covered, in coarse cells. */
class Cover {
  /** @param {Frame} frame */
  constructor({ width, height }) {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /**
   * What a box covers, as MARK and TEXT bits. `add` is then set on all of it.
   * @param {number} left @param {number} top @param {number} width @param {number} height
   */
  probe(left, top, width, height, add = 0) {
    const [first, last] = [Math.floor(left / CELL), Math.floor((left + width) / CELL)];
    let found = 0;
    for (let row = Math.floor(top / CELL); row <= (top + height) / CELL; row++) {
      for (let column = first; column <= last; column++) {
        if (row < 0 || column < 0 || row >= this.rows || column >= this.columns) found |= TEXT;
        else {
          found |= this.cells[row * this.columns + column];
          this.cells[row * this.columns + column] |= add;
        }
      }
    }
    return found;
  }
}

/**
 * @param {CanvasRenderingContext2D} context @param {Frame} frame @param {Scene} scene
 * @param {Theme} theme
 * @returns {Placed[]}
 */
export function paintLabels(context, frame, scene, theme) {
  const cover = new Cover(frame);
  const crowded = frame.visible.length > 2500;
  for (const i of crowded ? [] : frame.visible) {
    if (scene.lit?.[i] === 0) continue;
    const r = 0.7 * frame.radii[i];
    cover.probe(frame.x[i] - r, frame.y[i] - r, 2 * r, 2 * r, MARK);
  }
  const size = frame.radius > 9 ? 14 : 11.5;
  const most = crowded
    ? 8
    : Math.max(
        scene.x.length > 40 ? 12 : 40,
        (frame.width * frame.height) / (frame.visible.length > 500 ? 14_000 : 5500),
      );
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
   * @param {number} avoid @param {boolean} [bold]
   */
  const write = (text, places, avoid, bold) => {
    const wanted = `${bold ? 700 : 400} ${size}px ${theme.font}`;
    if (wanted !== font) context.font = font = wanted;
    const width = context.measureText(text).width;
    const options = places(width);
    const free = (/** @type {number} */ bits) =>
      options.find(([x, y]) => !(cover.probe(x, y - size / 2, width, size) & bits));
    const place = free(MARK | TEXT) ?? free(avoid);
    if (!place) return;
    const [left, middle] = place;
    cover.probe(left - 2, middle - size / 2, width + 4, size, TEXT);
    context.lineWidth = onEdges ? 7 : 3; // wide enough to break the edge under it
    context.strokeText(text, left, middle);
    context.fillText(text, left, middle);
    placed.push({ text, left, top: middle - size / 2, width, height: size });
  };

  let tries = 0;
  for (const { item, text, strong, inside } of scene.labels()) {
    const [x, y, r] = [frame.x[item], frame.y[item], frame.radii[item]];
    if (x < 0 || y < 0 || x > frame.width || y > frame.height) continue;
    if (!strong && (frame.radius < (scene.nameFrom ?? 0) || placed.length >= most)) break;
    if (++tries > TRIES) break;
    const short = text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text;
    const gap = r + (scene.ringed?.includes(item) ? 8 : 3.5);
    const around = (/** @type {number} */ width) => [
      [x + gap, y],
      [x - gap - width, y],
      [x - width / 2, y - gap - size / 2],
      [x - width / 2, y + gap + size / 2],
    ];
    const within = (/** @type {number} */ width) =>
      width < 2.1 * r && r > 7 ? [[x - width / 2, y]] : [];
    write(short, inside ? within : around, strong || inside ? TEXT : MARK | TEXT, strong);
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
    if (text) write(text, along, MARK | TEXT);
  }
  return placed;
}
