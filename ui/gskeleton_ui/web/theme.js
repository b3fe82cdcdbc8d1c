// The colours of the current theme, for canvases and charts, which cannot use CSS.

import { shared } from "./shared.js";

/**
 * @typedef {object} Theme
 * @property {string} paper
 * @property {string} ink
 * @property {string} muted
 * @property {string} grid
 * @property {string} accent
 * @property {string} font
 * @property {string[]} inks the palette, then a hub's colour and an outlier's
 */

export const [HUB_INK, OUTLIER_INK] = [shared.PALETTE.length, shared.PALETTE.length + 1];
export const KNEE_COLOUR = "#009e73";

/** @type {Theme | undefined} */
let latest;

/** The same object for as long as the theme stays. @param {HTMLElement} root @returns {Theme} */
export function readTheme(root) {
  const style = getComputedStyle(root);
  const [paper, ink, accent] = ["paper", "ink", "accent"].map((name) =>
    style.getPropertyValue(`--${name}`).trim(),
  );
  if (latest?.paper !== paper) {
    const muted = shared.EDGE_COLOUR;
    const inks = [...shared.PALETTE, ink, muted];
    latest = { paper, ink, accent, muted, grid: `${muted}30`, font: style.fontFamily, inks };
  }
  return latest;
}
