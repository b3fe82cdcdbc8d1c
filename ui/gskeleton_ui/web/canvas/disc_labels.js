// The labels of the map of groups. A name lies on its own disc or beside it, and keeps off the
// others, or it would seem to be theirs. A disc whose name finds no room gets its number.
// writing/pictures/groups.py has the same rules.

import { within } from "../dom.js";
import { nameLines } from "../map/names.js";
import { shared } from "../shared.js";
import { overlap, paintPointer, placesAround, shortened } from "./labels.js";
import { paintText, textWidth } from "./text.js";

/** @import { Frame } from "./frame.js" */
/** @import { Placed } from "./labels.js" */

const SIZE = 12;
const MOST_TRIED = 400;
const ON_THE_DISC = -1; // in the place of a label's distance from its mark

/**
 * @param {CanvasRenderingContext2D} context @param {Frame} frame
 * @param {import("../types.js").Scene} scene @param {import("../theme.js").Theme} theme
 * @returns {Placed[]}
 */
export function paintDiscLabels(context, frame, scene, theme) {
  const room = new Room(frame, scene.discs ?? 0);
  const labels = [...scene.labels(frame)].filter(({ item }) => room.marks.includes(item));
  for (const { item, text: name, strong, leading } of labels.slice(0, MOST_TRIED)) {
    const [isDisc, weight] = [item < room.discs, strong ? 700 : 400];
    for (const text of isDisc ? [name, String(item)] : [name]) {
      const lines = isDisc ? nameLines(text) : [shortened(text)];
      const width = SIZE * Math.max(...lines.map((line) => textWidth(line, weight, theme.font)));
      const height = SIZE * shared.LINE_HEIGHT * lines.length;
      const isSure = Boolean(strong || leading);
      const reaches = text !== name ? [] : isSure ? shared.LABEL_REACHES : [0];
      const best = room.best(item, width, height, reaches, isSure);
      if (!best) continue;
      const label = { text, left: best[0] - width / 2, top: best[1] - height / 2, width, height };
      const radius = frame.radii[item] / (isDisc ? 1.3 : 1);
      if (best[2] > 0) paintPointer(context, frame.x[item], frame.y[item], radius, label, theme);
      const lettering = { lines, size: SIZE, weight, colour: theme.ink, halo: 3 };
      paintText(context, lettering, best[0], best[1], theme);
      room.placed.push(label);
      break;
    }
  }
  return room.placed;
}

/** What the marks and the earlier labels leave free. */
class Room {
  /** @type {Placed[]} */
  placed = [];

  /** @param {Frame} frame @param {number} discs So many of the marks are clusters. */
  constructor(frame, discs) {
    this.frame = frame;
    this.discs = discs;
    this.marks = frame.visible.subarray(0, shared.AVOIDED_MARKS);
  }

  /**
   * The middle of the best place for a label, and its distance from the mark.
   * @param {number} item @param {number} width @param {number} height
   * @param {number[]} reaches @param {boolean} isSure It may then hide small marks.
   */
  best(item, width, height, reaches, isSure) {
    const { frame } = this;
    const [x, y, r] = [frame.x[item], frame.y[item], frame.radii[item]];
    const places = reaches.flatMap((reach) =>
      placesAround(x, y, r + 3.5 + reach, width, height).map((place) => [...place, reach]),
    );
    if (item < this.discs && r > shared.NAMED_DISC * height) places.unshift([x, y, ON_THE_DISC]);
    let [best, least] = [/** @type {number[] | null} */ (null), isSure ? Infinity : 1];
    for (const place of places) {
      const [left, top] = [place[0] - width / 2, place[1] - height / 2];
      if (left < 0 || top < 0 || left + width > frame.width || top + height > frame.height)
        continue;
      const box = { left: left - 3, top, width: width + 6, height };
      if (this.placed.some((each) => overlap(each, box))) continue;
      const cost = this.cost(item, box, item < this.discs && place[2] === 0);
      if (cost < least) [best, least] = [place, cost];
      if (!cost) break;
    }
    return best;
  }

  /**
   * What a label would hide. It is infinite if the label would seem to be that of another disc.
   * @param {number} item @param {Omit<Placed, "text">} box @param {boolean} isBeside its disc, with no line to it
   */
  cost(item, { left, top, width, height }, isBeside) {
    const { x, y, radii } = this.frame;
    let cost = 0;
    for (const mark of this.marks) {
      if (mark === item) continue;
      const dx = within(x[mark], left, left + width) - x[mark];
      const dy = within(y[mark], top, top + height) - y[mark];
      const [gap, isDisc] = [Math.sqrt(dx * dx + dy * dy) - radii[mark], mark < this.discs];
      const isLarge = radii[mark] > shared.NAMED_DISC * SIZE * shared.LINE_HEIGHT;
      if (isDisc && ((isLarge && gap < 0) || (isBeside && gap < shared.DISC_CLEARANCE)))
        return Infinity;
      if (gap < 0) cost += isDisc ? shared.DISC_COST : 1;
    }
    return cost;
  }
}
