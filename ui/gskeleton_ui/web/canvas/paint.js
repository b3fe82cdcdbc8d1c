// Marks and edges on a canvas. A role shows in the shape, so that it never rests on colour.

import { within } from "../dom.js";
import { BORDER, CORE, HUB, OUTLIER } from "../model/cut.js";
import { shared } from "../shared.js";
import { OUTLIER_INK } from "../theme.js";
import { MAIN_SHAPE, packed, sheetFor, stampFor } from "./stamps.js";
import { paintStroke } from "./strokes.js";

/** @import { Theme } from "../theme.js" */
/** @import { Scene } from "../types.js" */
/** @import { Frame } from "./frame.js" */
/** @import { Context } from "./stamps.js" */

const DIMMED = 0.16;
const STAMPED_ABOVE = 300; // marks in view
const FAINT = 0.45; // the hubs and outliers that do not stand out
const POINT = { coloured: 190, neutral: 60, loose: 20, dimmed: 14 }; // opacities, of 255
const LIT_POINT_RADIUS = 1.2; // the least
const SHORT_LINE = 3; // On a map, a line that is longer than so many pixels is fainter.

/** @typedef {Map<number, number>} Main the marks that stand out, each with its radius */

/**
 * The most important hubs and outliers in view. See `least_radius` in sizes.py.
 * @param {Frame} frame @param {Scene} scene @returns {Main}
 */
export function mainMarks(frame, { roles, lit, stressesRoles, leadingHubs }) {
  const { visible, radii, width, height } = frame;
  const main = new Map();
  const room = Math.floor((width * height) / shared.PIXELS_A_MAIN_MARK);
  const [factor, least, most] = shared.MAIN_RADIUS;
  const share = within(width / shared.MAIN_FULL_SIZE_FROM, shared.MAIN_LEAST_SHARE, 1);
  for (const i of leadingHubs?.(frame) ?? [])
    main.set(i, Math.max(shared.LEADING_RADIUS * share, radii[i]));
  for (const role of stressesRoles ? [HUB, OUTLIER] : []) {
    const found = [];
    // Beyond so many, neither the choice nor the radius changes.
    const enough = Math.max(room, (factor / least) ** 2);
    for (let place = 0; place < visible.length && found.length < enough; place++)
      if (roles[visible[place]] === role && lit?.[visible[place]] !== 0) found.push(visible[place]);
    const radius = within(factor / Math.sqrt(found.length), least, most) * share;
    for (const i of found.slice(0, room)) if (!main.has(i)) main.set(i, Math.max(radius, radii[i]));
  }
  return main;
}

/** @param {Context} context @param {Frame} frame @param {Scene} scene @param {Main} main @param {Theme} theme */
export function paintScene(context, frame, scene, main, theme) {
  const asLines = scene.edgesOnly && frame.isMap;
  for (const stroke of scene.strokes)
    if (!frame.isMap || stroke.always) paintStroke(context, frame, stroke);
  const stamped = !scene.radii && frame.visible.length > STAMPED_ABOVE;
  const sheet = sheetFor(frame);
  if (stamped) sheet.clear(context.canvas, theme);
  if (asLines) addLines(frame, scene);
  else if (frame.isMap) addPoints(frame, scene, theme);
  else if (stamped) addStamps(frame, scene, theme);
  else paintMarks(context, frame, scene, main, theme);
  for (const [i, radius] of [...main].reverse()) {
    const [own, shape] = [scene.inks[scene.colours[i]], MAIN_SHAPE + scene.roles[i]];
    const colour = own === theme.inks[OUTLIER_INK] ? theme.paper : own;
    if (stamped)
      sheet.add(stampFor(shape, radius, paintMark), frame.x[i], frame.y[i], packed(colour), 1);
    else paintMark(context, shape, { ...theme, colour }, frame.x[i], frame.y[i], radius);
  }
  if (stamped) sheet.layOver(context);
  if (scene.hubInks && !frame.isSmall)
    for (const [i, radius] of [...main].reverse())
      if (scene.roles[i] === HUB && radius >= shared.DIVIDED_FROM)
        divideHub(context, scene.hubInks(i), theme, frame.x[i], frame.y[i], radius);
  for (const stroke of scene.links ?? []) paintStroke(context, frame, stroke);
  paintRings(context, frame, scene, theme);
}

/**
 * A hub's diamond in the colours of the clusters to which it has the most edges.
 * @param {Context} context @param {string[]} inks @param {Theme} theme
 * @param {number} x @param {number} y @param {number} radius
 */
function divideHub(context, inks, theme, x, y, radius) {
  const trace = (/** @type {number[][]} */ corners) => {
    context.beginPath();
    for (const [dx, up] of corners) context.lineTo(x + dx * radius, y - up * radius);
    context.closePath();
  };
  /** @type {number[][][]} */
  const parts = shared.HUB_PARTS[Math.min(inks.length - 2, shared.HUB_PARTS.length - 1)] ?? [];
  for (const [place, corners] of parts.entries()) {
    trace(corners);
    context.fillStyle = inks[place];
    context.fill();
  }
  trace(shared.HUB_CORNERS);
  Object.assign(context, { strokeStyle: theme.ink, lineWidth: 1.3, lineJoin: "round" }).stroke();
}

/** The most important marks are drawn last. @param {Context} context @param {Frame} frame @param {Scene} scene @param {Main} main @param {Theme} theme */
function paintMarks(
  context,
  { visible, x, y, radii },
  { roles, colours, inks, lit },
  main,
  { paper, ink },
) {
  for (const i of visible.slice().reverse()) {
    if (main.has(i)) continue;
    context.globalAlpha = lit?.[i] === 0 ? DIMMED : 1;
    paintMark(context, roles[i], { colour: inks[colours[i]], paper, ink }, x[i], y[i], radii[i]);
  }
  context.globalAlpha = 1;
}

/** @param {Frame} frame @param {Scene} scene @param {Theme} theme */
function addStamps(frame, { roles, colours, inks, lit }, theme) {
  const [{ visible, x, y, radii }, sheet] = [frame, sheetFor(frame)];
  const pixels = inks.map(packed);
  const hasClusterInks = inks === theme.inks;
  for (let place = visible.length - 1; place >= 0; place--) {
    const i = visible[place];
    const isLoose = hasClusterInks && colours[i] > shared.NEUTRAL;
    const opacity = lit ? (lit[i] ? 1 : DIMMED) : isLoose ? FAINT : 1;
    const stamp = stampFor(radii[i] < shared.SPECK ? CORE : roles[i], radii[i], paintMark);
    sheet.add(stamp, x[i], y[i], pixels[colours[i]], opacity);
  }
}

/**
 * Faint points add up where the network is dense. Those with a colour, or the highlighted ones,
 * lie over them.
 * @param {Frame} frame @param {Scene} scene @param {Theme} theme
 */
function addPoints(frame, { colours, inks, lit }, theme) {
  const [sheet, pixels, n] = [sheetFor(frame), Int32Array.from(inks, packed), colours.length];
  const neutral = inks === theme.inks ? shared.NEUTRAL : inks.length - 1;
  const [under, over] = [new Int32Array(n), new Int32Array(n)];
  let count = 0;
  for (let i = 0; i < n; i++) {
    // It is written to both lists and kept in one, since a branch here could not be predicted.
    under[i - count] = over[count] = i;
    count += lit ? Number(lit[i] > 0) : (colours[i] - neutral) >>> 31;
  }
  const alphas = Uint8Array.from(inks, (_, ink) => {
    if (lit) return POINT.dimmed;
    return ink < neutral ? POINT.coloured : ink === neutral ? POINT.neutral : POINT.loose;
  });
  sheet.addSquares(
    sheet.squaresOf(frame, 0),
    under.subarray(0, n - count),
    colours,
    pixels,
    alphas,
  );
  const squares = sheet.squaresOf(frame, lit ? LIT_POINT_RADIUS : 0);
  sheet.addSquares(
    squares,
    over.subarray(0, count),
    colours,
    pixels,
    lit ? alphas.fill(255) : alphas,
  );
}

/** @param {Frame} frame @param {Scene} scene */
function addLines(frame, { strokes }) {
  const [{ x, y }, sheet] = [frame, sheetFor(frame)];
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
 * @param {Context} context @param {number} shape a role, plus `MAIN_SHAPE` if it stands out
 * @param {import("./stamps.js").Colours} colours @param {number} x @param {number} y @param {number} radius
 */
function paintMark(context, shape, { colour, paper, ink }, x, y, radius) {
  const role = shape % MAIN_SHAPE;
  context.beginPath();
  const corners = role === HUB ? shared.HUB_CORNERS : role === OUTLIER && shared.OUTLIER_CORNERS;
  if (corners) for (const [dx, up] of corners) context.lineTo(x + dx * radius, y - up * radius);
  else context.arc(x, y, radius * (role === BORDER ? shared.BORDER_RADIUS : 1), 0, 2 * Math.PI);
  context.closePath();
  const stroke = (/** @type {string} */ strokeStyle, /** @type {number} */ lineWidth) =>
    Object.assign(context, { strokeStyle, lineWidth, lineJoin: "round" }).stroke();
  const isMain = shape >= MAIN_SHAPE;
  const hollow = !isMain && (role === BORDER || role === OUTLIER);
  if (isMain) stroke(paper, 3.6);
  context.fillStyle = hollow ? paper : colour;
  context.fill();
  if (isMain) stroke(ink, 1.3);
  else if (role === BORDER) stroke(colour, shared.BORDER_LINE * radius);
  else if (hollow) stroke(colour, Math.max(0.8, shared.OUTLIER_LINE * radius));
  else if (radius >= 4) stroke(paper, 0.8);
}
