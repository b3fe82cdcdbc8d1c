// Which nodes get a label. drawing/labels.py has the same rules for the exported pictures.

import { HUB } from "./model/cut.js";
import { shared } from "./shared.js";

/** @import { Frame } from "./canvas/frame.js" */
/** @import { Appearance, Grouping, Label, Network } from "./types.js" */

const { BEFORE_HUBS, LABELLED_HUBS, SPARE_UP_TO } = shared;

/**
 * The labels in the order in which they get room.
 * @param {Network} network @param {Grouping} grouping @param {Appearance} appearance
 * @param {import("./scenes.js").Emphasis} emphasis @param {Frame} frame
 * @returns {Generator<Label>}
 */
export function* nodeLabels(network, grouping, appearance, { lit, node }, frame) {
  const texts = network.texts ?? network.names;
  const strong = new Set(node < 0 ? appearance.pinned : [node, ...appearance.pinned]);
  for (const item of strong) yield { item, text: texts[item] || network.names[item], strong: true };
  if (frame.isSmall) return;
  const inView = lit ? frame.visible.filter((item) => lit[item]) : frame.visible;
  const automatic = appearance.label_count === null;
  if (automatic && inView.length > shared.LABELLED_UP_TO) return;
  const nodes = inView.filter((item) => texts[item] !== "" && !strong.has(item));
  let [count, letters] = [0, 0];
  for (const item of hubsMovedUp(nodes, grouping.roles)) {
    count++;
    letters += texts[item].length;
    if (count <= (appearance.label_count ?? usualCount(inView.length, letters, frame)))
      yield { item, text: texts[item], firm: true };
    else if (automatic && inView.length <= SPARE_UP_TO) yield { item, text: texts[item] };
    else return;
  }
}

/** @param {number} inView @param {number} letters in the labels so far @param {Frame} frame */
function usualCount(inView, letters, { width, height }) {
  if (inView <= shared.ALL_LABELLED_UP_TO) return inView;
  if (letters > shared.MOST_LETTERS) return BEFORE_HUBS;
  const count = inView <= shared.MORE_LABELS_UP_TO ? shared.MORE_LABELS : shared.FEWER_LABELS;
  return Math.max(BEFORE_HUBS, Math.min(count, (width * height) / shared.PIXELS_A_LABEL));
}

/** @param {Int32Array} nodes the most important first @param {Uint8Array} roles */
function* hubsMovedUp(nodes, roles) {
  yield* nodes.subarray(0, BEFORE_HUBS);
  const rest = nodes.subarray(BEFORE_HUBS);
  const hubs = [];
  for (let i = 0; i < rest.length && hubs.length < LABELLED_HUBS; i++)
    if (roles[rest[i]] === HUB) hubs.push(rest[i]);
  yield* hubs;
  for (const item of rest) if (!hubs.includes(item)) yield item;
}
