// The key to shapes and colours.

import { button, element, number } from "../dom.js";
import { ROLE_NAMES } from "../model/cut.js";

/** @import { Colouring, Grouping } from "../types.js" */

const LISTED = 14;

/** A role's shape. @param {string} role @param {string} [colour] */
export function glyph(role, colour) {
  const made = element("i", { class: `gs-glyph gs-${role}`, "aria-hidden": "true" });
  if (colour) made.style.color = colour;
  return made;
}

/** @param {number[]} roles */
export function roleKey(roles) {
  const items = roles.map((role) => element("span", {}, glyph(ROLE_NAMES[role]), ROLE_NAMES[role]));
  return element("span", { class: "gs-key" }, ...items);
}

/** @param {Grouping} grouping @param {string[]} inks @param {(cluster: number) => void} pick */
export function clusterKey({ sizes, colours }, inks, pick) {
  const items = Array.from({ length: Math.min(LISTED, sizes.length) }, (_, cluster) => {
    const title = `Cluster ${cluster}: ${number(sizes[cluster])} nodes`;
    const chip = button(String(cluster), () => pick(cluster), { title, "aria-label": title });
    chip.prepend(glyph("swatch", inks[colours[cluster]]));
    return chip;
  });
  const rest =
    sizes.length > LISTED ? [element("span", {}, `+${number(sizes.length - LISTED)}`)] : [];
  const heading = element("b", {}, sizes.length ? "Clusters" : "No clusters");
  return element("span", { class: "gs-key gs-chips" }, heading, ...items, ...rest);
}

/** @param {Colouring} colouring */
export function attributeKey({ attribute, labels, colours, inks }) {
  const items = labels
    .slice(0, LISTED)
    .map((label, code) => element("span", {}, glyph("swatch", inks[colours[code]]), label));
  const rest =
    labels.length > LISTED ? [element("span", {}, `+${number(labels.length - LISTED)}`)] : [];
  return element("span", { class: "gs-key" }, element("b", {}, attribute), ...items, ...rest);
}
