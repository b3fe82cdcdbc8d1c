// Why a node has its role. A test holds this equal to core/explanation.py.

import { counted } from "../dom.js";
import { BORDER, CORE, HUB } from "./cut.js";
import { formatEps } from "./steps.js";

/** @import { Cut, Inspection, Skeleton } from "../types.js" */

const NEVER = -1;
/** @type {WeakMap<Skeleton, Float64Array>} */
const knownJoins = new WeakMap();
/** @type {WeakMap<Inspection, {skeleton: Skeleton, roles: [number, number, string][]}>} */
const knownRoles = new WeakMap();

/**
 * By node, the highest ε at which it lies in a run of μ leaves. Negative if it never does. O(n).
 * @param {Skeleton} skeleton
 */
export function joinsAt(skeleton) {
  const known = knownJoins.get(skeleton);
  if (known) return known;
  const { order, gaps, mu } = skeleton;
  // By place, the ε at which the μ leaves that end there are together.
  const lowest = highestOfLatest(
    gaps.map((gap) => -gap),
    mu - 1,
  ).map((value) => -value);
  const highest = highestOfLatest(lowest.reverse(), mu).reverse();
  const joins = new Float64Array(order.length).fill(NEVER);
  order.forEach((node, place) => {
    joins[node] = highest[place];
  });
  knownJoins.set(skeleton, joins);
  return joins;
}

/** For each place, the highest of the `width` values that end there. @param {Float64Array} values @param {number} width */
function highestOfLatest(values, width) {
  const queue = new Int32Array(values.length); // places whose values descend
  let [first, end] = [0, 0];
  return values.map((value, place) => {
    while (end > first && values[queue[end - 1]] <= value) end--;
    queue[end++] = place;
    if (queue[first] <= place - width) first++;
    return values[queue[first]];
  });
}

/**
 * The node's role from ε = 0 to the ceiling, as ranges: from, to and role.
 * @param {Skeleton} skeleton @param {Inspection} inspection
 */
export function rolesOverEps(skeleton, inspection) {
  const known = knownRoles.get(inspection);
  if (known?.skeleton === skeleton) return known.roles;
  const { node, neighbours } = inspection;
  const joins = joinsAt(skeleton);
  const ranked = Array.from(neighbours).sort((u, v) => joins[v] - joins[u]);
  const meets = ranked.length ? meetings(skeleton, ranked[0]) : [];
  const { cores, ceiling } = skeleton;
  const all = [cores[node], joins[node], ceiling, ...ranked.flatMap((v) => [joins[v], meets[v]])];
  const ends = Float64Array.from(new Set(all)).filter((eps) => eps > 0 && eps <= ceiling);

  /** @type {[number, number, string][]} */
  const roles = [];
  // From the top down, ever more neighbours are in clusters. Above `apart` they lie in several.
  let [clustered, apart] = [0, Number.POSITIVE_INFINITY];
  for (const eps of ends.sort().reverse()) {
    for (; joins[ranked[clustered]] >= eps; clustered++)
      apart = Math.min(apart, meets[ranked[clustered]]);
    const inside = eps <= cores[node] ? "core" : "border";
    const role = eps <= joins[node] ? inside : apart < eps ? "hub" : "outlier";
    const above = roles.at(-1);
    if (above?.[2] === role) continue;
    if (above) above[0] = eps;
    roles.push([0, eps, role]);
  }
  knownRoles.set(inspection, { skeleton, roles: roles.reverse() });
  return roles;
}

/** By node, the ε at which it meets this one: the lowest gap between them. @param {Skeleton} skeleton @param {number} node */
function meetings({ order, gaps }, node) {
  const meets = new Float64Array(order.length).fill(Number.POSITIVE_INFINITY);
  const start = order.indexOf(node);
  for (let i = start + 1; i < order.length; i++)
    meets[order[i]] = Math.min(meets[order[i - 1]], gaps[i]);
  for (let i = start; i > 0; i--) meets[order[i - 1]] = Math.min(meets[order[i]], gaps[i]);
  return meets;
}

/**
 * The reason for the node's role in this cut, in a few sentences.
 * @param {Skeleton} skeleton @param {Cut} cut @param {string[]} names @param {Inspection} inspection
 */
export function explanation(skeleton, cut, names, { node, neighbours, sigma }) {
  if (!neighbours.length) return "Outlier. It has no neighbours, so it is in no cluster at any ε.";
  const { mu, cores } = skeleton;
  const { eps, labels, roles } = cut;
  const joins = joinsAt(skeleton)[node];
  const reach = sigma.map((value, i) => Math.min(value, cores[neighbours[i]]));
  const attractor = reach.reduce((best, value, i) => (value > reach[best] ? i : best), 0);
  const threshold = formatEps(skeleton, eps);
  // Rounded down like ε, and never so short that it seems to lie on ε's other side.
  const shown = (/** @type {number} */ value) => {
    const full = value.toFixed(12);
    const shorter = [8, 7, 6, 5, 4, 3, 2, 1].map((digits) => full.slice(0, -digits));
    return shorter.find((text) => Number(text) >= Number(threshold) === value >= eps) ?? full;
  };
  const own = `Its core similarity, ${shown(cores[node])},`;
  const noCore =
    neighbours.length < mu - 1
      ? `It has ${counted(neighbours.length, "neighbour")} where a core needs ${mu - 1} at μ = ${mu}`
      : `${own} is below ε = ${threshold}`;
  const reached = `The core ${names[neighbours[attractor]]} reaches it with σ = ${shown(sigma[attractor])}`;

  if (roles[node] === CORE || roles[node] === BORDER) {
    const leaving = `It stays in a cluster up to ε = ${formatEps(skeleton, joins)}.`;
    if (roles[node] === BORDER)
      return `Border of cluster ${labels[node]}. ${noCore}, so it is no core. ${reached}. ${leaving}`;
    const similar = counted(sigma.filter((value) => value >= eps).length, "neighbour");
    return `Core of cluster ${labels[node]}. ${own} is at least ε = ${threshold}. It has ${similar} with a similarity σ of at least ε. A core needs ${mu - 1}, because μ = ${mu} counts the node itself. ${leaving}`;
  }

  const dissolved = `has fewer than μ = ${mu} members and is dissolved.`;
  let leftOut = `${noCore}, and no core reaches it.`;
  if (cores[node] >= eps)
    leftOut = `${own} is at least ε = ${threshold}, but its cluster ${dissolved}`;
  else if (reach[attractor] >= eps)
    leftOut = `${noCore}. ${reached}, but their cluster ${dissolved}`;
  const touched = new Set(neighbours.map((other) => labels[other]).filter((label) => label >= 0))
    .size;
  const where = ["no cluster", "only one cluster"][touched] ?? `${touched} clusters`;
  const lie = neighbours.length > 1 ? "Its neighbours lie" : "Its neighbour lies";
  const later = joining(skeleton, labels, node, labels[neighbours[attractor]]);
  return `${roles[node] === HUB ? "Hub" : "Outlier"}. ${leftOut} ${lie} in ${where}. ${later}`;
}

/**
 * Which cluster a node joins as ε falls.
 * @param {Skeleton} skeleton @param {Int32Array} labels @param {number} node
 * @param {number} nearest the cluster of its attractor
 */
function joining(skeleton, labels, node, nearest) {
  const joins = joinsAt(skeleton)[node];
  if (joins <= 0) return "No positive ε puts it in a cluster.";
  const meets = meetings(skeleton, node);
  const held = labels.filter((label, other) => label >= 0 && meets[other] >= joins);
  const when = `at ε ≤ ${formatEps(skeleton, joins)}.`;
  if (!held.length) return `It becomes part of a new cluster ${when}`;
  return `It joins cluster ${held.includes(nearest) ? nearest : held.reduce((p, q) => Math.min(p, q))} ${when}`;
}
