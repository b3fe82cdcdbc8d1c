// Text with a halo. Each is painted once into a small image, since outlining letters is slow.

import { shared } from "../shared.js";
import { contextOf } from "./stamps.js";

/**
 * @typedef {object} Lettering
 * @property {string[]} lines
 * @property {number} size
 * @property {number} weight
 * @property {string} colour
 * @property {number} halo its width
 */

const MOST_KEPT = 1500;
const ruler = contextOf(new OffscreenCanvas(1, 1));
/** @type {Map<string, number>} */
const widths = new Map();
/** @type {Map<string, OffscreenCanvas>} */
const images = new Map();
document.fonts.addEventListener("loadingdone", () => {
  widths.clear();
  images.clear();
});

/** For letters of the size 1. @param {string} text @param {number} weight @param {string} font */
export function textWidth(text, weight, font) {
  const key = `${weight} ${text}`;
  let width = widths.get(key);
  if (width !== undefined) return width;
  if (widths.size > 10 * MOST_KEPT) widths.clear();
  ruler.font = `${weight} 100px ${font}`;
  width = ruler.measureText(text).width / 100;
  widths.set(key, width);
  return width;
}

/**
 * @param {CanvasRenderingContext2D} context @param {Lettering} lettering
 * @param {number} x its middle @param {number} y @param {import("../theme.js").Theme} theme
 */
export function paintText(context, lettering, x, y, { font, paper }) {
  const ratio = devicePixelRatio;
  const key = JSON.stringify([lettering, paper, ratio]);
  if (images.size > MOST_KEPT) images.clear();
  const image = images.get(key) ?? imageOf(lettering, font, paper, ratio);
  images.set(key, image);
  const [left, top] = [x * ratio - image.width / 2, y * ratio - image.height / 2].map(Math.round);
  context.drawImage(image, left / ratio, top / ratio, image.width / ratio, image.height / ratio);
}

/** @param {Lettering} lettering @param {string} font @param {string} paper @param {number} ratio */
function imageOf({ lines, size, weight, colour, halo }, font, paper, ratio) {
  const width = size * Math.max(...lines.map((line) => textWidth(line, weight, font)));
  const step = size * shared.LINE_HEIGHT;
  const [across, down] = [1.05 * width, step * (lines.length + 0.4)].map(
    (side) => 2 * Math.ceil((ratio * (side + halo + 2)) / 2),
  );
  const context = contextOf(new OffscreenCanvas(across, down));
  context.setTransform(ratio, 0, 0, ratio, across / 2, down / 2);
  context.font = `${weight} ${size}px ${font}`;
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  Object.assign(context, {
    lineWidth: halo,
    strokeStyle: paper,
    textRendering: "geometricPrecision",
  });
  // A band along each line closes the gaps in the halo, through which marks would show.
  for (const [i, line] of lines.entries()) {
    const [half, middle] = [
      (size * textWidth(line, weight, font)) / 2,
      (i - (lines.length - 1) / 2) * step,
    ];
    context.fillStyle = paper;
    context.fillRect(-half, middle - 0.3 * size, 2 * half, 0.72 * size);
  }
  context.fillStyle = colour;
  for (const paint of [context.strokeText, context.fillText])
    for (const [i, line] of lines.entries())
      paint.call(context, line, 0, (i - (lines.length - 1) / 2) * step);
  return context.canvas;
}
