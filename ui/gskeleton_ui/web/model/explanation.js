// Why a node has its role. A test holds this equal to core/explanation.py.

import { counted, number } from "../dom.js";
import { shared } from "../shared.js";
import { ROLE_NAMES } from "./cut.js";
import { commonest, graphOf } from "./graph.js";
import { formatEps, roundedDown, rowAt } from "./steps.js";

/** @import { Cut, GraphPack, Inspection, Skeleton } from "../types.js" */

/** @typedef {(sentence: string, more?: Record<string, unknown>) => string} Say */

/** @type {WeakMap<Inspection, {skeleton: Skeleton, roles: [number, number, string][]}>} */
const knownRoles = new WeakMap();

/**
 * The node's role from ε = 0 to the ceiling, as ranges: from, to and role.
 * @param {Skeleton} skeleton @param {Inspection} inspection
 */
export function rolesOverEps(skeleton, inspection) {
  const known = knownRoles.get(inspection);
  if (known?.skeleton === skeleton) return known.roles;
  const { node, neighbours } = inspection;
  const { joins, cores, ceiling } = skeleton;
  const ranked = Array.from(neighbours).sort((u, v) => joins[v] - joins[u]);
  const meets = ranked.length ? meetings(skeleton, ranked[0]) : [];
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

/**
 * Those ranges as the strip shows them. With a typed number of clusters, the node's role can differ
 * from the tree's at the same ε, and then it has a range of its own.
 * @param {Skeleton} skeleton @param {Cut} cut @param {Inspection} inspection
 * @returns {[number, number, string][]}
 */
export function rolesWithCut(skeleton, { eps, roles }, inspection) {
  const own = ROLE_NAMES[roles[inspection.node]];
  const below = skeleton.eps[rowAt(skeleton, eps) - 1] ?? 0;
  return rolesOverEps(skeleton, inspection).flatMap(([from, to, role]) => {
    if (role === own || eps <= from || eps > to) return [[from, to, role]];
    const start = Math.max(from, below);
    /** @type {[number, number, string][]} */
    const parts = [
      [from, start, role],
      [start, eps, own],
      [eps, to, role],
    ];
    return parts.filter(([low, high]) => low < high);
  });
}

/** By node, the ε at which it meets this one: the lowest gap between them. @param {Pick<Skeleton, "order" | "gaps">} leaves @param {number} node */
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
 * @param {Skeleton} skeleton @param {Cut} cut @param {GraphPack} network @param {Inspection} inspection
 */
export function explanation(skeleton, cut, network, { node, neighbours, sigma }) {
  const { sentences } = shared.SIMILARITIES[skeleton.similarity];
  if (!neighbours.length) return sentences.isolated;
  const { mu, cores } = skeleton;
  const { eps, labels, roles } = cut;
  const holds = sigma.map((value, i) => Math.min(value, cores[neighbours[i]]));
  const attractor = holds.reduce((best, value, i) => (value > holds[best] ? i : best), 0);
  const shownEps = formatEps(skeleton, eps);
  // A value is never so short that it seems to lie on ε's other side.
  const shown = (/** @type {number} */ value) =>
    roundedDown(value, (short) => short >= Number(shownEps) === value >= eps);
  /** @type {Record<string, unknown>} */
  const gaps = { mu, needed: mu - 1, cluster: labels[node], threshold: `ε = ${shownEps}` };
  gaps.joins = formatEps(skeleton, Math.max(0, skeleton.joins[node]));
  /** @type {Say} */
  const say = (sentence, more = {}) =>
    sentences[sentence].replace(
      /{(\w+)}/g,
      (/** @type {string[]} */ ...[, gap]) => more[gap] ?? gaps[gap],
    );

  gaps.own = say("own", { value: shown(cores[node]) });
  const name = network.names[neighbours[attractor]];
  gaps.reached = say("reached", { name, value: shown(sigma[attractor]) });
  gaps.similar = counted(sigma.filter((value) => value >= eps).length, "neighbour");
  gaps.neighbours = counted(neighbours.length, "neighbour");
  gaps.no_core = say(neighbours.length < mu - 1 ? "too_few" : "too_low");
  if (labels[node] >= 0) return say(ROLE_NAMES[roles[node]], { leaving: say("leaving") });

  let reason = holds[attractor] >= eps ? "dissolved_border" : "unreached";
  if (skeleton.groupOrder && sigma[0] < eps) {
    reason = "capped";
    Object.assign(gaps, edgeCounts(say, skeleton, cut, network, node));
  }
  const isSmaller = skeleton.joins[node] >= eps;
  Object.assign(gaps, { dissolved: say("dissolved"), clusters: cut.sizes.length });
  const touched = new Set(neighbours.map((v) => labels[v]).filter((label) => label >= 0)).size;
  const [later, cluster] = joining(skeleton, labels, node, labels[neighbours[attractor]]);
  return say(ROLE_NAMES[roles[node]], {
    left_out: say(isSmaller ? "smaller" : cores[node] >= eps ? "dissolved_core" : reason),
    touched,
    lie: say(neighbours.length > 1 ? "several_lie" : "one_lies"),
    where: say(touched ? "in_one" : "nowhere"),
    joining: say(isSmaller ? "joins_smaller" : later, { cluster }),
  });
}

/**
 * The sentences on how many of a node's edges stay with it, and on where the others go.
 * @param {Say} say @param {Skeleton} skeleton @param {Cut} cut @param {GraphPack} network
 * @param {number} node
 */
function edgeCounts(say, skeleton, { eps, labels }, network, node) {
  const [graph, weights] = [graphOf(network), skeleton.weighted ? network.weights : null];
  const meets = meetings({ order: skeleton.groupOrder, gaps: skeleton.groupGaps }, node);
  const edges = Array.from(graph.neighbours(node), (other, i) => ({
    cluster: labels[other],
    together: meets[other] >= eps,
    weight: weights?.[graph.edgesOf(node)[i]] ?? 1,
  }));
  const clustersOf = (/** @type {typeof edges} */ some) => commonest(some.map((x) => x.cluster));
  const weightOf = (/** @type {typeof edges} */ some) => some.reduce((p, q) => p + q.weight, 0);
  const [[home] = [-1]] = clustersOf(edges.filter((edge) => edge.together));
  const stays = (/** @type {(typeof edges)[0]} */ edge) => edge.together && edge.cluster === home;
  const [stay, degree] = [edges.filter(stays).length, edges.length];
  const share = weightOf(edges.filter(stays)) / weightOf(edges);
  let sentence = home < 0 ? "homeless" : "wavers";
  if (!stay) sentence = degree > 1 ? "none_stays" : "only_edge_leaves";
  else if (stay < shared.RETURNS_FROM * degree) sentence = "few_stay";
  else if (share < shared.RETURNS_FROM - 1e-9) sentence = "light_stay";
  const staying = say(sentence, {
    stay: number(stay),
    degree: number(degree),
    home: home < 0 ? "" : say("home", { cluster: home }),
    share: share >= 0.005 ? `${Math.round(100 * share)}%` : "a trace",
    kept: counted(stay, "neighbour"),
    inner: counted(stay, "edge"),
    cluster: home,
  });
  const which = say(stay ? "other_edges" : "all_edges", {});
  const going = clustersOf(edges.filter((edge) => !stays(edge)))
    .slice(0, 2)
    .reduceRight((second, [cluster, count], place) => {
      const words = { cluster, count: number(count), go: count > 1 ? "go" : "goes", second };
      return say(place ? "second" : "going", { ...words, edges: which });
    }, "");
  const isLeftOutToo = stay && home < 0 && sentence !== "homeless";
  const too = isLeftOutToo ? say(stay > 1 ? "left_out_too" : "one_left_out_too", {}) : "";
  return { staying, going: going + too };
}

/**
 * The sentence on what a node joins as ε falls, and that cluster.
 * @param {Skeleton} skeleton @param {Int32Array} labels @param {number} node
 * @param {number} nearest the cluster of its attractor @returns {[string, number]}
 */
function joining(skeleton, labels, node, nearest) {
  const joins = skeleton.joins[node];
  if (joins <= 0) return ["never_joins", -1];
  const meets = meetings(skeleton, node);
  const held = labels.filter((label, other) => label >= 0 && meets[other] >= joins);
  if (!held.length) return ["joins_new", -1];
  return ["joins", held.includes(nearest) ? nearest : held.reduce((p, q) => Math.min(p, q))];
}

/** For one of the user's own versions, in which ε decides nothing. @param {Cut} cut @param {GraphPack} network @param {number} node */
export function ownExplanation({ labels, moved }, network, node) {
  const [graph, cluster] = [graphOf(network), labels[node]];
  const linked = graph.linked(node, labels);
  const place = cluster < 0 ? "no cluster" : `cluster ${cluster}`;
  const from = moved?.[node];
  const where = from
    ? `It was moved by hand from ${from}, and is now in ${place}.`
    : `In this version it is in ${place}.`;
  if (!graph.degree(node)) return `${cluster < 0 ? "Outlier. " : ""}${where} It has no edge.`;
  if (cluster >= 0) {
    const inside = linked.find(([other]) => other === cluster)?.[1] ?? 0;
    const edges = counted(graph.degree(node), "edge");
    return `${where} Of its ${edges}, ${number(inside)} ${inside === 1 ? "stays" : "stay"} in that cluster.`;
  }
  const touched = linked.length ? counted(linked.length, "cluster") : "none of the clusters";
  return `${linked.length > 1 ? "Hub" : "Outlier"}. ${where} It has edges to ${touched}.`;
}
