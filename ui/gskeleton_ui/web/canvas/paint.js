// Marks and edges on a canvas. A role shows in the shape, so that it never rests on colour.

import { BORDER, CORE, HUB, OUTLIER } from "../model/cut.js";
import { shared } from "../shared.js";
import { packed, sheet, stampFor } from "./stamps.js";

/** @import { Theme } from "../theme.js" */
/** @import { Scene, Stroke } from "../types.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Context } from "./stamps.js" */

const DIMMED = 0.16;
const STAMPED_ABOVE = 300; // marks in view
// Below this radius a shape cannot be seen, so hubs and outliers are drawn faint instead.
const SPECK = 1.5;
const HUB_RADIUS = 2.2; // the least of the main hubs
const SHORT_LINE = 3; // On a map, a line that is longer than so many pixels is fainter.

/** @param {Context} context @param {Frame} frame @param {Scene} scene @param {Theme} theme */
export function paintScene(context, frame, scene, theme) {
  for (const stroke of scene.strokes)
    if (!frame.isMap || stroke.always) paintStroke(context, frame, stroke);
  const stamped = !scene.radii && frame.visible.length > STAMPED_ABOVE;
  if (stamped) sheet.clear(context.canvas, theme.paper);
  if (frame.isMap && scene.edgesOnly) addLines(frame, scene);
  else if (frame.isMap) addPoints(frame, scene);
  else if (stamped) addStamps(frame, scene);
  else paintMarks(context, frame, scene, theme);
  if (stamped && !(frame.isMap && scene.edgesOnly)) addMainHubs(frame, scene);
  if (stamped) sheet.layOver(context);
  paintRings(context, frame, scene, theme);
}

/** @param {Context} context @param {Frame} frame @param {Stroke} stroke */
function paintStroke(context, frame, stroke) {
  const { edges, only } = stroke;
  const { x, y } = frame;
  context.save();
  context.strokeStyle = stroke.colour;
  context.lineWidth = stroke.width;
  context.globalAlpha = stroke.alpha ?? 1;
  if (stroke.dashed) context.setLineDash([3, 3]);
  for (let i = 0; i < (only ?? edges.a).length; i++) {
    const edge = only ? only[i] : i;
    const u = edges.a[edge];
    const v = edges.b[edge];
    if (!stroke.always && !frame.shows(u, v)) continue;
    context.beginPath();
    context.moveTo(x[u], y[u]);
    context.lineTo(x[v], y[v]);
    context.stroke();
  }
  context.restore();
}

/** The most important marks are drawn last. @param {Context} context @param {Frame} frame @param {Scene} scene @param {Theme} theme */
function paintMarks(context, { visible, x, y, radii }, { roles, colours, inks, lit }, theme) {
  for (const i of visible.slice().reverse()) {
    context.globalAlpha = lit?.[i] === 0 ? DIMMED : 1;
    paintMark(context, roles[i], inks[colours[i]], theme.paper, x[i], y[i], radii[i]);
  }
  context.globalAlpha = 1;
}

/** @param {Frame} frame @param {Scene} scene */
function addStamps({ visible, x, y, radii }, { roles, colours, inks, lit, byAttribute }) {
  const pixels = inks.map(packed);
  for (let place = visible.length - 1; place >= 0; place--) {
    const i = visible[place];
    const speck = radii[i] < SPECK;
    const faint = speck && !lit && !byAttribute && (roles[i] === HUB || roles[i] === OUTLIER);
    const stamp = stampFor(speck ? CORE : roles[i], radii[i], paintMark);
    sheet.add(stamp, x[i], y[i], pixels[colours[i]], lit?.[i] === 0 ? DIMMED : faint ? 0.55 : 1);
  }
}

/**
 * Faint points add up where the network is dense. The largest clusters, or the highlighted nodes,
 * are solid and lie over them.
 * @param {Frame} frame @param {Scene} scene
 */
function addPoints({ inView, x, y, radii }, { clusters, colours, inks, lit, byAttribute }) {
  const pixels = inks.map(packed);
  const solid = [];
  for (let i = 0; i < inView.length; i++) {
    if (!inView[i]) continue;
    const cluster = clusters?.[i] ?? -1;
    if (lit ? lit[i] : !byAttribute && cluster >= 0 && cluster < shared.NAMED_CLUSTERS)
      solid.push(i);
    else {
      const alpha = lit ? 14 : byAttribute ? 160 : cluster < 0 ? 22 : 70;
      sheet.point(x[i], y[i], radii[i], pixels[colours[i]], alpha);
    }
  }
  for (const i of solid) sheet.point(x[i], y[i], Math.max(1.2, radii[i]), pixels[colours[i]], 255);
}

/** @param {Frame} frame @param {Scene} scene */
function addLines(frame, { strokes }) {
  const { x, y } = frame;
  for (const { edges, only, colour, alpha = 1 } of strokes) {
    const ink = packed(colour);
    for (let i = 0; only && i < only.length; i++) {
      const u = edges.a[only[i]];
      const v = edges.b[only[i]];
      if (!frame.shows(u, v)) continue;
      const [dx, dy] = [x[v] - x[u], y[v] - y[u]];
      const share = Math.min(1, SHORT_LINE / (Math.abs(dx) + Math.abs(dy)));
      sheet.line(x[u], y[u], dx, dy, ink, Math.ceil(110 * alpha * share));
    }
  }
}

/** @param {Frame} frame @param {Scene} scene */
function addMainHubs({ visible, x, y, radii, isMap }, { roles, colours, inks, lit }) {
  let left = shared.MAIN_HUBS;
  for (let place = 0; place < visible.length && left; place++) {
    const i = visible[place];
    if (roles[i] !== HUB || lit?.[i] === 0) continue;
    left--;
    const radius = Math.max(HUB_RADIUS, radii[i]);
    if (isMap || radius > radii[i])
      sheet.add(stampFor(HUB, radius, paintMark), x[i], y[i], packed(inks[colours[i]]), 1);
  }
}

/** @param {Context} context @param {Frame} frame @param {Scene} scene @param {Theme} theme */
function paintRings(context, frame, scene, theme) {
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
  const line = hollow ? Math.max(0.8, shared.OUTLIER_LINE * radius) : 0.8;
  context.lineWidth = role === BORDER ? shared.BORDER_LINE * radius : line;
  context.beginPath();
  const corners = role === HUB ? shared.HUB_CORNERS : role === OUTLIER && shared.OUTLIER_CORNERS;
  if (corners) for (const [dx, up] of corners) context.lineTo(x + dx * radius, y - up * radius);
  else context.arc(x, y, radius * (role === BORDER ? shared.BORDER_RADIUS : 1), 0, 2 * Math.PI);
  context.closePath();
  context.fill();
  if (hollow || radius >= (role === HUB ? HUB_RADIUS : 4)) context.stroke();
}
