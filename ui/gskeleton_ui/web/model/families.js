// More than twelve clusters, gathered into families. core/families.py explains the rule, and a test
// holds the two equal.

import { shared } from "../shared.js";

/** @import { Cut, Families, Grouping } from "../types.js" */

const { HUES, NEUTRAL, REGIONS } = shared;

/**
 * Null if the connected part has twelve clusters or fewer.
 * @param {Cut} cut @param {Int8Array} homeOf by node @param {number[]} wishes a hue by home
 * @returns {Families | null}
 */
export function familiesOf({ members, sizes, onIsland }, homeOf, wishes) {
  if (onIsland.filter((isApart) => !isApart).length <= HUES) return null;
  const [votes, totals] = [new Int32Array(HUES + 1), new Int32Array(HUES)];
  const homes = members.map((nodes, cluster) => {
    for (let place = 0; place <= HUES; place++) votes[place] = 0;
    for (let i = 0; i < nodes.length; i++) votes[homeOf[nodes[i]] + 1]++;
    let best = 1;
    for (let place = 2; place <= HUES; place++) if (votes[place] > votes[best]) best = place;
    if (!votes[best]) return -1;
    totals[best - 1] += sizes[cluster];
    return best - 1;
  });
  const ranked = [...totals.keys()].filter((x) => totals[x]).sort((p, q) => totals[q] - totals[p]);
  const ofCluster = homes.map((home) => ranked.indexOf(home));
  const clusters = ranked.map(() => /** @type {number[]} */ ([]));
  for (const [cluster, family] of ofCluster.entries()) clusters[family]?.push(cluster);
  return {
    ofCluster,
    clusters,
    homes: ranked,
    sizes: ranked.map((x) => totals[x]),
    homeOf,
    wishes,
  };
}

/**
 * By cluster, as `shades` in drawing/colours.py gives them.
 * @param {Families} families @param {ArrayLike<number>} hues by family
 * @param {[number, number][]} chosen the user's, each a cluster and its colour
 */
export function shades({ ofCluster, clusters }, hues, chosen) {
  const colours = new Uint8Array(ofCluster.length).fill(NEUTRAL);
  for (const [family, own] of clusters.entries())
    for (const [rank, cluster] of own.entries())
      colours[cluster] = (hues[family] + (cluster < REGIONS ? HUES * rank : 0)) % NEUTRAL;
  for (const [cluster, colour] of chosen) colours[cluster] = colour;
  return colours;
}

/**
 * The groups whose names show from afar: the families, and the clusters that are named or selected.
 * @param {Grouping} grouping @param {number} [selected] @returns {Grouping | null}
 */
export function fromAfar(grouping, selected = -1) {
  const { families, familyLook, called, labels, leaders, sizes, colours, named = [] } = grouping;
  if (!families || !familyLook || !called) return null;
  const apart = new Set(selected < 0 ? named : [selected, ...named]);
  const groups = [
    ...[...apart].map((x) => ({ own: [x], family: -1 })),
    ...families.clusters.map((all, family) => ({ own: all.filter((x) => !apart.has(x)), family })),
  ].filter(({ own }) => own.length);
  const groupOf = new Int32Array(sizes.length + 1).fill(-1);
  for (const [group, { own }] of groups.entries()) for (const x of own) groupOf[x + 1] = group;
  const merged = new Int32Array(labels.length);
  for (let node = 0; node < labels.length; node++) merged[node] = groupOf[labels[node] + 1];
  return {
    roles: grouping.roles,
    between: grouping.between,
    labels: merged,
    sizes: groups.map(({ own }) => own.reduce((sum, x) => sum + sizes[x], 0)),
    leaders: groups.map(({ own }) => leaders[own[0]]),
    colours: groups.map(({ own, family }) => familyLook.hues[family] ?? colours[own[0]]),
    called: (x) =>
      groups[x].family < 0 ? called(groups[x].own[0]) : familyLook.called(groups[x].family),
    named: [...groups.keys()],
    isFamily: (x) => families.clusters[groups[x].family]?.length > 1,
  };
}
