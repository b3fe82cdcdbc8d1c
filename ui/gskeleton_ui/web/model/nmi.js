// Normalised mutual information, as in quality/agreement.py. A test holds the two equal.

/**
 * A node in no cluster is a cluster of its own, and nodes with no known group are left out.
 * @param {Int32Array} labels
 * @param {Int32Array} groups
 * @param {Int32Array} order nodes in an order that keeps each cluster together
 */
export function nmi(labels, groups, order) {
  const inGroup = new Int32Array(order.length);
  const inCell = new Int32Array(order.length);
  let [n, clusterSum, cellSum] = [0, 0, 0];
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const label = labels[order[start]];
    while (label >= 0 && end < order.length && labels[order[end]] === label) end++;
    let size = 0;
    for (let place = start; place < end; place++) {
      const group = groups[order[place]];
      if (group < 0) continue;
      inGroup[group]++;
      inCell[group]++;
      size++;
    }
    for (let place = start; place < end; place++) {
      const group = groups[order[place]];
      if (group < 0) continue;
      cellSum += term(inCell[group]);
      inCell[group] = 0;
    }
    clusterSum += term(size);
    n += size;
  }
  const groupSum = inGroup.reduce((sum, size) => sum + term(size), 0);
  // These are the entropies times n.
  const [ours, theirs, joint] = [clusterSum, groupSum, cellSum].map((sum) => term(n) - sum);
  return ours + theirs < 1e-9 ? 1 : Math.max(0, (2 * (ours + theirs - joint)) / (ours + theirs));
}

/** @param {number} count */
function term(count) {
  return count > 1 ? count * Math.log(count) : 0;
}
