// Where two clusterings differ. A test holds this equal to the engine's answer.

/** @import { Cut } from "../types.js" */

/**
 * Marks the nodes that two cuts place differently. As in quality/matching.py, the clusters that
 * share the most nodes are matched first.
 * @param {Cut} one @param {Cut} other
 */
export function disagreement(one, other) {
  const { count, ours, theirs, sizes } = overlaps(one, other);
  // A counting sort, which keeps equal overlaps in their order.
  const starts = new Int32Array(one.labels.length + 2);
  let largest = 0;
  for (let i = 0; i < count; i++) largest = Math.max(largest, sizes[i]);
  for (let i = 0; i < count; i++) starts[largest - sizes[i] + 1]++;
  for (let size = 0; size < largest; size++) starts[size + 1] += starts[size];
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[starts[largest - sizes[i]]++] = i;

  const partners = new Int32Array(one.sizes.length + 1).fill(-2); // by label + 1
  const isTaken = new Uint8Array(other.sizes.length);
  partners[0] = -1;
  for (const i of order) {
    if (partners[ours[i] + 1] >= 0 || isTaken[theirs[i]]) continue;
    partners[ours[i] + 1] = theirs[i];
    isTaken[theirs[i]] = 1;
  }
  const [here, there, marks] = [one.labels, other.labels, new Uint8Array(one.labels.length)];
  for (let node = 0; node < marks.length; node++)
    marks[node] = Number(partners[here[node] + 1] !== there[node]);
  return marks;
}

/** Each pair of clusters that share nodes, in ascending order, and how many. @param {Cut} one @param {Cut} other */
function overlaps({ members }, { labels, sizes }) {
  const [ours, theirs, common] = [0, 1, 2].map(() => new Int32Array(labels.length));
  const tally = new Int32Array(sizes.length);
  let count = 0;
  for (let label = 0; label < members.length; label++) {
    const nodes = members[label];
    const first = count;
    for (let place = 0; place < nodes.length; place++) {
      const met = labels[nodes[place]];
      if (met >= 0 && !tally[met]++) theirs[count++] = met;
    }
    if (count - first > 1) theirs.subarray(first, count).sort();
    for (let i = first; i < count; i++) {
      ours[i] = label;
      common[i] = tally[theirs[i]];
      tally[theirs[i]] = 0;
    }
  }
  return { count, ours, theirs, sizes: common };
}
