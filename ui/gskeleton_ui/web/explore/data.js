// What the host sends to the explorer.

/** @import { Clustering, Colouring, GraphPack, Inspection, JobOffer, KneePlot, Marks, OwnVersion, Places, Skeleton, Certainties, View } from "../types.js" */
/** @import { Known } from "../model/shown.js" */
/**
 * @typedef {object} Data what the host sends; see browser/explorer_data.py
 * @property {GraphPack} graph
 * @property {Places & {fromFile: boolean}} places
 * @property {Marks} marks
 * @property {Places | null} treePlaces
 * @property {Skeleton} skeleton
 * @property {{plots: KneePlot[]} | null} knees those for other values of k, once one is chosen
 * @property {{codes: Int32Array} | null} groups
 * @property {Colouring | null} colouring
 * @property {string[]} attributes
 * @property {import("../types.js").Categories} categories
 * @property {Clustering} clustering the one that the host last heard of
 * @property {OwnVersion[]} versions
 * @property {string | null} undo the correction that an undo would take back
 * @property {string | null} redo
 * @property {boolean} [canCorrect]
 * @property {import("../types.js").Steps | null} [steps] for the selected cluster
 * @property {import("./requests.js").Told["chosen"]} chosen
 * @property {string} refusal why the latest request was not carried out
 * @property {import("../types.js").KeptEps["tree"]} treeChoice
 * @property {number} lastEdit
 * @property {string} treeKey
 * @property {string} similarityWords the similarity to which a kept ε belongs
 * @property {boolean} [editable] the host keeps the user's work, so clusters can be named and ε kept
 * @property {boolean} [canOpen] a cluster can be opened as a network of its own
 * @property {boolean} [canMerge] two nodes can be made one
 * @property {import("../types.js").Items | null} items while something is selected
 * @property {boolean} [inCell] the page belongs to a notebook, and so do the keys and the scrolling
 * @property {Inspection | null} inspection
 * @property {View} view
 * @property {string} revision changes when the server has set the view
 * @property {string[]} warnings
 * @property {string} loss what reading left out, if that is a large part of the file
 * @property {boolean} [isNewcomer] the visitor has not opened a file yet
 * @property {boolean} consensusMayHelp
 * @property {string | null} similarity null if the host has no other
 * @property {boolean} awaitsConsensus the cosine is shown only until the runs are ready
 * @property {{eps: Float64Array} | null} counts the ε for each number of clusters, once one is typed
 * @property {Certainties | null} certainties for `clustering`
 * @property {import("../types.js").Cards | null} cards likewise, for the selected cluster
 * @property {Known[]} [known] in one file, those three for each clustering that it knows
 * @property {JobOffer | null} runsJob
 * @property {JobOffer | null} chanceJob
 * @property {boolean} blind
 * @property {number} [reserved] the pixels of the first screen that the page needs for itself
 * @property {import("../theme.js").Theme} theme
 */

export {};
