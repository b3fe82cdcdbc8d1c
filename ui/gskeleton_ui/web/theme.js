// The colours of the current theme, for canvases and charts, which cannot use CSS.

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

export const HUB_INK = 12;
export const OUTLIER_INK = 13;
export const AUTOMATIC_COLOUR = "#d55e00";
export const KNEE_COLOUR = "#009e73";

/** @type {Theme | undefined} */
let latest;

/**
 * Gives the same object for as long as the theme stays the same.
 * @param {HTMLElement} root
 * @param {string[]} palette
 * @returns {Theme}
 */
export function readTheme(root, palette) {
  const style = getComputedStyle(root);
  const [paper, ink, accent] = ["paper", "ink", "accent"].map((name) =>
    style.getPropertyValue(`--${name}`).trim(),
  );
  if (latest?.paper !== paper) {
    const muted = "#7f8798";
    const inks = [...palette, ink, muted];
    latest = { paper, ink, accent, muted, grid: "#7f879830", font: style.fontFamily, inks };
  }
  return latest;
}
