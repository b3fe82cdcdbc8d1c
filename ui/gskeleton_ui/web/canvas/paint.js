// Marks and edges on a canvas. A role shows in the shape, so that it never rests on colour.

import { BORDER, CORE, HUB, OUTLIER } from "../model/cut.js";
import { sheet, stampOf } from "./stamps.js";

/** @import { Theme } from "../theme.js" */
/** @import { Scene, Stroke } from "../types.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Context } from "./stamps.js" */

const DIMMED = 0.16;
const STAMPED_ABOVE = 300; // marks in view
// Below this radius a shape cannot be seen, so hubs and outliers are drawn faint instead.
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
  const { x, y, radii, radius } = frame;
  const stamped = !scene.radii && frame.visible.length > STAMPED_ABOVE;
  if (stamped) sheet.clear(context.canvas);
  batches.forEach((batch) => {
    const [first] = batch;
    const speck = stamped && radius < SPECK;
    const loose = scene.roles[first] === HUB || scene.roles[first] === OUTLIER;
    const role = speck ? CORE : scene.roles[first];
    const colour = scene.inks[scene.colours[first]];
    const opacity = scene.lit?.[first] === 0 ? DIMMED : speck && loose && !scene.lit ? 0.4 : 1;
    if (stamped) {
      const stamp = stampOf(`${role} ${colour} ${theme.paper} ${radius}`, 1.35 * radius, (small) =>
        paintMark(small, role, colour, theme.paper, 0, 0, radius),
      );
      for (const i of batch) sheet.add(stamp, x[i], y[i], opacity);
    } else {
      context.globalAlpha = opacity;
      for (const i of batch) paintMark(context, role, colour, theme.paper, x[i], y[i], radii[i]);
    }
  });
  context.globalAlpha = 1;
  if (stamped) sheet.layOver(context);
  context.strokeStyle = theme.ink;
  context.lineWidth = 2;
  for (const i of scene.ringed ?? []) {
    context.beginPath();
    context.arc(frame.x[i], frame.y[i], frame.radii[i] + 5, 0, 2 * Math.PI);
    context.stroke();
  }
}

/**
 * @param {Context} context @param {number} role @param {string} colour @param {string} paper
 * @param {number} x @param {number} y @param {number} radius
 */
function paintMark(context, role, colour, paper, x, y, radius) {
  const hollow = role === BORDER || role === OUTLIER;
  context.fillStyle = hollow ? paper : colour;
  context.strokeStyle = hollow ? colour : paper;
  context.lineWidth = role === BORDER ? 0.45 * radius : hollow ? Math.max(1, 0.22 * radius) : 0.8;
  outline(context, role, x, y, radius);
  context.fill();
  if (hollow || radius >= 4) context.stroke();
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
