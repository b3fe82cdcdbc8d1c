// What the user has asked of the host, apart from a change of the view. Each request is sent with
// every message, until the host says that it has arrived. session/state/requests.py is the other side.

import { shared } from "../shared.js";

/** @import { Chosen, Request, View } from "../types.js" */
/** @typedef {[number, string, number | null][]} Rows each a leader or a home, a name and a colour */
/**
 * @typedef {object} Told
 * @property {Record<string, {clusters: Rows, homes: Rows}>} chosen by version, or "" for the cuts
 * @property {number} lastEdit
 * @property {string} treeKey
 */

const CORRECTIONS = ["split", "join", "move", "family"];

export class Requests {
  /** @type {Request[]} */
  pending = [];
  /** @type {Told} */
  told = { chosen: {}, lastEdit: 0, treeKey: "" };

  /** @param {Told} told */
  update(told) {
    this.told = told;
    this.pending = this.pending.filter(({ serial }) => serial > told.lastEdit);
  }

  /** The next correction has to wait, since it must be made on this one's result. */
  get isCorrecting() {
    return this.pending.some(({ kind }) => CORRECTIONS.includes(kind));
  }

  /** @param {Partial<Request> & {kind: string}} request @param {View} view */
  add(request, { eps, clusters, version }) {
    if (this.isCorrecting && CORRECTIONS.includes(request.kind)) return;
    const serial = 1 + Math.max(this.told.lastEdit, ...this.pending.map((each) => each.serial));
    const made = { ...request, serial, tree: this.told.treeKey, eps, clusters, version };
    const same = (/** @type {Request} */ x) => String([x.kind, x.node, x.family, x.version]);
    const isOutdated = (/** @type {Request} */ x) => x.kind === "name" && same(x) === same(made);
    this.pending = [...this.pending.filter((each) => !isOutdated(each)), made];
  }

  /** The user's names and colours, with those that are still on their way. @param {string | null} version @returns {Chosen} */
  chosen(version) {
    const { clusters = [], homes = [] } = this.told.chosen[version ?? ""] ?? {};
    const [ofClusters, ofHomes] = [clusters, homes].map(
      (rows) => new Map(rows.map(([place, name, colour]) => [place, { name, colour }])),
    );
    for (const { kind, tree, name = "", colour = null, ...each } of this.pending) {
      if (kind !== "name" || tree !== this.told.treeKey || each.version !== version) continue;
      if (each.family) ofHomes.set(each.home ?? -1, { name, colour });
      else ofClusters.set(each.node ?? -1, { name, colour });
    }
    return { clusters: ofClusters, homes: ofHomes };
  }
}

/**
 * An even sample of some nodes, by which a name is stored while the server is away.
 * @param {Int32Array} order the tree's leaves @param {(node: number) => boolean} isMember
 */
export function remembered(order, isMember) {
  const all = order.filter(isMember);
  const length = Math.min(all.length, shared.REMEMBERED_MEMBERS);
  const step = (all.length - 1) / Math.max(1, length - 1);
  return { members: Array.from({ length }, (_, i) => all[Math.round(i * step)]), size: all.length };
}
