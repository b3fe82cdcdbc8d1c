// The CCMST between the marks of an overview, with the nodes that lie between them left out.

import { Graph } from "../model/graph.js";

/** @import { Skeleton } from "../types.js" */

/** @type {WeakMap<Skeleton, Graph>} */
const trees = new WeakMap();

/**
 * Every node goes to the mark that is nearest along the tree. An edge then stands for the path
 * between two marks, and has the lowest CCS on that path. O(n).
 * @param {Skeleton} skeleton @param {Int32Array} markOf by node; -1 if it is in no mark
 */
export function contractedTree(skeleton, markOf) {
  const tree = trees.get(skeleton) ?? new Graph(markOf.length, skeleton);
  trees.set(skeleton, tree);
  const owner = markOf.slice();
  const weakest = new Float64Array(tree.n).fill(Infinity);
  const queue = new Int32Array(tree.n);
  let waiting = 0;
  for (let node = 0; node < tree.n; node++) if (owner[node] >= 0) queue[waiting++] = node;
  for (let front = 0; front < waiting; front++) {
    const node = queue[front];
    for (let slot = tree.offsets[node]; slot < tree.offsets[node + 1]; slot++) {
      const next = tree.ends[slot];
      if (owner[next] >= 0) continue;
      owner[next] = owner[node];
      weakest[next] = Math.min(weakest[node], skeleton.ccs[tree.edges[slot]]);
      queue[waiting++] = next;
    }
  }
  const { a, b, ccs } = skeleton;
  const crossing = [];
  for (let edge = 0; edge < a.length; edge++)
    if (owner[a[edge]] !== owner[b[edge]]) crossing.push(edge);
  return {
    a: crossing.map((edge) => owner[a[edge]]),
    b: crossing.map((edge) => owner[b[edge]]),
    ccs: crossing.map((edge) => Math.min(ccs[edge], weakest[a[edge]], weakest[b[edge]])),
  };
}
