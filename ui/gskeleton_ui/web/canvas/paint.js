// Marks and edges on a canvas. A role shows in the shape, so that it never rests on colour.

import { BORDER, HUB, OUTLIER } from "../model/cut.js";

/** @import { Theme } from "../theme.js" */
/** @import { Scene, Stroke } from "../types.js" */
/** @import { Frame } from "./frame.js" */
/** @typedef {CanvasRenderingContext2D} Context */

const DIMMED = 0.16;
// Below this radius the eye sees no shape, and squares are many times faster to draw.
const SPECK = 2;

/**
 * @param {Context} context @param {Frame} frame @param {Stroke} stroke
 * @param {number} from @param {number} to a range of the stroke's edges
 */
export function paintStroke(context, frame, stroke, from = 0, to = Infinity) {
  const { edges, only } = stroke;
  const { x, y, width, height } = frame;
  context.save();
  context.strokeStyle = stroke.colour;
  context.lineWidth = stroke.width;
  context.globalAlpha = stroke.alpha ?? 1;
  if (stroke.dashed) context.setLineDash([3, 3]);
  for (let i = from; i < Math.min(to, (only ?? edges.a).length); i++) {
    const edge = only ? only[i] : i;
    const u = edges.a[edge];
    const v = edges.b[edge];
    if (Math.max(x[u], x[v]) < 0 || Math.min(x[u], x[v]) > width) continue;
    if (Math.max(y[u], y[v]) < 0 || Math.min(y[u], y[v]) > height) continue;
    context.beginPath();
    context.moveTo(x[u], y[u]);
    context.lineTo(x[v], y[v]);
    context.stroke();
  }
  context.restore();
}

/** @param {Context} context @param {Frame} frame @param {Scene} scene @param {Theme} theme */
export function paintMarks(context, frame, scene, theme) {
  // Marks of one style are drawn together: the dimmed first, and clusters over the unassigned.
  /** @type {number[][]} */
  const batches = [];
  for (const i of frame.visible) {
    const layer = (scene.lit?.[i] === 0 ? 0 : 5) + [3, 2, 1, 0, 4][scene.roles[i]];
    const key = layer * 32 + scene.colours[i];
    batches[key] ??= [];
    batches[key].push(i);
  }
  batches.forEach((batch) => {
    const [first] = batch;
    const role = scene.roles[first];
    const colour = scene.inks[scene.colours[first]];
    const speck = !scene.radii && frame.radius < SPECK;
    const hollow = !speck && (role === BORDER || role === OUTLIER);
    const faint = speck && (role === HUB || role === OUTLIER);
    context.globalAlpha = scene.lit?.[first] === 0 ? DIMMED : faint && !scene.lit ? 0.4 : 1;
    context.fillStyle = hollow ? theme.paper : colour;
    context.strokeStyle = hollow ? colour : theme.paper;
    for (const i of batch) {
      const radius = frame.radii[i];
      if (speck) {
        context.fillRect(
          frame.x[i] - 0.8 * radius,
          frame.y[i] - 0.8 * radius,
          1.6 * radius,
          1.6 * radius,
        );
        continue;
      }
      outline(context, role, frame.x[i], frame.y[i], radius);
      context.fill();
      context.lineWidth =
        role === BORDER ? 0.45 * radius : hollow ? Math.max(1, 0.22 * radius) : 0.8;
      if (hollow || radius >= 4) context.stroke();
    }
  });
  context.globalAlpha = 1;
  context.strokeStyle = theme.ink;
  context.lineWidth = 2;
  for (const i of scene.ringed ?? []) {
    context.beginPath();
    context.arc(frame.x[i], frame.y[i], frame.radii[i] + 5, 0, 2 * Math.PI);
    context.stroke();
  }
}

/** @param {Context} context @param {number} role @param {number} x @param {number} y @param {number} r */
function outline(context, role, x, y, r) {
  context.beginPath();
  if (role === HUB) {
    context.moveTo(x, y - 1.35 * r);
    context.lineTo(x + 1.2 * r, y);
    context.lineTo(x, y + 1.35 * r);
    context.lineTo(x - 1.2 * r, y);
    context.closePath();
  } else if (role === OUTLIER) {
    context.moveTo(x, y - 1.1 * r);
    context.lineTo(x + r, y + 0.75 * r);
    context.lineTo(x - r, y + 0.75 * r);
    context.closePath();
  } else {
    context.arc(x, y, role === BORDER ? 0.78 * r : r, 0, 2 * Math.PI);
  }
}
