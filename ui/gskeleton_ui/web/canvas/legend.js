// The key to shapes, sizes and colours.

import { button, counted, element, number, span } from "../dom.js";
import { ROLE_NAMES } from "../model/cut.js";
import { shared } from "../shared.js";

/** @import { Colouring, Grouping, Network } from "../types.js" */

const [FEWEST, MOST] = [3, 12];
const [HEADING_WIDTH, ENTRY_WIDTH] = [80, 86]; // in pixels. A narrower entry shows no name.

/** A role's shape. @param {string} role @param {string} [colour] */
export function glyph(role, colour) {
  const made = element("i", { class: `gs-glyph gs-${role}`, "aria-hidden": "true" });
  if (colour) made.style.color = colour;
  return made;
}

/** @param {number[]} roles */
export function roleKey(roles) {
  const items = roles.map((role) => element("span", glyph(ROLE_NAMES[role]), ROLE_NAMES[role]));
  return span("gs-key", ...items);
}

/** How a cluster's swatch shows its support. It starts hidden. */
export function verdictKey() {
  const item = (/** @type {string} */ name) => element("span", glyph(`swatch gs-${name}`), name);
  return element(
    "span",
    { class: "gs-key", hidden: "" },
    ...shared.VERDICTS.toReversed().map(item),
  );
}

/**
 * The largest clusters, and those that the user has named, as many as fit on one line.
 * @param {Grouping} grouping @param {string[]} inks @param {(cluster: number) => void} pick
 * @param {number} width @param {Uint8Array} [grades] by cluster, a place in `shared.VERDICTS`
 */
export function clusterKey(grouping, inks, pick, width, grades) {
  const room = Math.min(MOST, Math.max(FEWEST, Math.floor((width - HEADING_WIDTH) / ENTRY_WIDTH)));
  const { sizes, colours, named = [] } = grouping;
  const largest = Array.from({ length: Math.min(room, sizes.length) }, (_, cluster) => cluster);
  const listed = [...new Set([...named, ...largest])].slice(0, room).sort((p, q) => p - q);
  const items = listed.map((cluster) => {
    const name = grouping.called?.(cluster)[0] ?? "";
    const verdict = grades ? shared.VERDICTS[grades[cluster]] : "";
    const title = `Cluster ${cluster}: ${name}, ${number(sizes[cluster])} nodes${verdict && `, ${verdict}`}. Click to rename or open it.`;
    const chip = button(`${cluster}: ${name}`, () => pick(cluster), { title });
    chip.classList.toggle("gs-named", named.includes(cluster));
    chip.prepend(glyph(verdict ? `swatch gs-${verdict}` : "swatch", inks[colours[cluster]]));
    return chip;
  });
  const rest = sizes.length > room ? [element("span", `+${number(sizes.length - room)}`)] : [];
  const heading = element("b", sizes.length ? "Clusters" : "No clusters");
  const attributes = { class: "gs-key gs-chips gs-one-line", "data-testid": "cluster-key" };
  return element("span", attributes, heading, ...items, ...rest);
}

/** @param {Colouring} colouring */
export function attributeKey({ attribute, codes, labels, inks, ticks }) {
  const entry = (/** @type {string} */ text, /** @type {string | undefined} */ ink) =>
    element("span", { class: "gs-entry", title: text }, glyph("swatch", ink), text);
  const key = element("span", { class: "gs-key", "data-testid": "attribute-key" });
  key.append(element("b", attribute));
  if (ticks.length) {
    const gradient = span("gs-gradient", ...ticks.map((t) => element("span", t)));
    gradient.style.backgroundImage = `linear-gradient(to right, ${inks.slice(0, -1)})`;
    key.append(gradient);
  } else {
    const own = inks.length - 2; // The last two are for the other values, and for none.
    key.append(...labels.slice(0, own).map((label, code) => entry(label, inks[code])));
    if (labels.length > own)
      key.append(entry(counted(labels.length - own, "other value"), inks[own]));
  }
  if (codes.includes(-1)) key.append(entry("no value", inks[inks.length - 1]));
  return key;
}

/** What the marks' sizes and the edges' widths stand for. @param {Network} network */
export function sizeKey({ sizeKey, widths }) {
  const entries = [
    ...(sizeKey ? [["Size", sizeKey]] : []),
    ...(widths && widths[0] !== widths[widths.length - 1] ? [["Width", "weight"]] : []),
  ];
  return entries.map(([name, text]) => element("span", element("b", name), ` ${text}`));
}
