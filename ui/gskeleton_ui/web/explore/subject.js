// What the views, the lists and the cards all show at one moment.

import { carriers, selectedLink } from "../model/links.js";
import { litBySelection } from "../scenes.js";

/** @import { Known } from "../model/shown.js" */
/** @import { Theme } from "../theme.js" */
/** @import { Colouring, Cut, Network, Places, Skeleton, View } from "../types.js" */
/** @import { Data } from "./data.js" */
/**
 * @typedef {object} Subject
 * @property {Network} network
 * @property {Places} places the layout before any node was dragged
 * @property {Skeleton} skeleton
 * @property {Places | null} treePlaces the CCMST's own layout, if it is wanted
 * @property {Cut} cut
 * @property {import("../types.js").Chosen} chosen
 * @property {boolean} editable clusters can be named
 * @property {boolean} canOpen
 * @property {boolean} canCorrect
 * @property {import("../types.js").Steps | null} steps for the selected cluster
 * @property {number[] | null} several the nodes that are chosen to be moved together
 * @property {boolean} canMerge nodes can be merged
 * @property {import("../types.js").Items | null} items
 * @property {View} view
 * @property {Uint8Array | null} lit
 * @property {[number, number] | null} link the two clusters, if a link is selected
 * @property {import("../model/links.js").Carriers | null} carrying the nodes that carry it
 * @property {Colouring | null} colouring
 * @property {import("../types.js").Certainties | null} certainties
 * @property {Theme} theme
 */
/**
 * @typedef {Pick<Subject, "network" | "cut" | "view" | "chosen" | "several">} Moment
 * @typedef {object} Marking what can light up nodes, apart from the selection
 * @property {number | null} pointedRole the role under the pointer in the legend
 * @property {Uint8Array | null} differing the nodes that the automatic pick places otherwise
 */

/** @param {Data} data @param {Known | null} known @param {Moment} moment @param {Marking} marking @returns {Subject} */
export function subjectOf(data, known, moment, marking) {
  const { places, skeleton, theme, items } = data;
  const { editable = false, canOpen = false, canMerge = false, canCorrect = false } = data;
  const { network, cut, view } = moment;
  const link = selectedLink(cut, view);
  const carrying = link && carriers(network, cut, ...link);
  const certainties = known?.certainties ?? null;
  const attribute = data.colouring?.attribute === view.colour ? data.colouring : null;
  return {
    ...moment,
    ...{ places, skeleton, theme, items, editable, canOpen, canMerge, canCorrect },
    link,
    carrying,
    certainties,
    treePlaces: view.as_tree ? data.treePlaces : null,
    lit: litNodes(moment, carrying, marking, data.blind),
    colouring: view.by_certainty ? certainties : attribute,
    steps: (known?.clustering === data.clustering && data.steps) || null,
  };
}

/**
 * The pointer comes first, then the selection, and then the differences from the automatic pick.
 * @param {Moment} moment @param {Subject["carrying"]} carrying @param {Marking} marking @param {boolean} blind
 */
function litNodes({ network, cut, view, several }, carrying, { pointedRole, differing }, blind) {
  if (pointedRole !== null) return cut.roles.map((role) => Number(role === pointedRole));
  const marked = several?.length
    ? several
    : carrying && [...carrying.ends.keys(), ...carrying.hubs.keys()];
  if (!marked)
    return litBySelection(network, cut, view) ?? (view.highlight && !blind ? differing : null);
  const marks = new Uint8Array(cut.roles.length);
  for (const node of marked) marks[node] = 1;
  return marks;
}
