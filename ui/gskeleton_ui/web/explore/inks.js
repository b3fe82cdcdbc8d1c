// The colours that stand for a node or a cluster beside the map. They are those on the map.

import { HUB } from "../model/cut.js";

/** @import { Subject } from "./subject.js" */

/** @param {Subject} subject @param {number} node */
export function nodeInk({ cut, colouring, theme }, node) {
  if (colouring) return colouring.inks.at(colouring.colours[colouring.codes[node]] ?? -1) ?? "";
  const loose = cut.roles[node] === HUB ? theme.ink : theme.muted;
  return theme.inks[cut.colours[cut.labels[node]]] ?? loose;
}

/** In the colours of an attribute, a cluster has none. @param {Subject} subject @param {number} cluster */
export function clusterInk({ cut, colouring, theme }, cluster) {
  return colouring ? "transparent" : theme.inks[cut.colours[cluster]];
}
