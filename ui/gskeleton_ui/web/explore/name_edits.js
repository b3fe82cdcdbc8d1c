// The names and colours that the user has chosen: the server's, and the edits still on their way.

/** @import { NameEdit } from "../types.js" */
/** @typedef {{chosen: [number, string, number | null][], lastEdit: number, treeKey: string}} Told */

export class NameEdits {
  /** @type {NameEdit[]} They are sent with every message, until the server has them. */
  pending = [];
  /** @type {import("../model/names.js").Chosen} It is a new object after each change. */
  chosen = new Map();
  /** @type {Told} */
  told = { chosen: [], lastEdit: 0, treeKey: "" };

  /** @param {Told} told */
  update(told) {
    this.told = told;
    this.pending = this.pending.filter(
      ({ serial, tree }) => serial > told.lastEdit && tree === told.treeKey,
    );
    this.chosen = new Map(told.chosen.map(([leader, name, colour]) => [leader, { name, colour }]));
    for (const { node, name, colour } of this.pending) this.chosen.set(node, { name, colour });
  }

  /** @param {number} node a cluster's leader @param {number} eps @param {{name?: string, colour?: number | null}} changes */
  edit(node, eps, changes) {
    const { lastEdit, treeKey } = this.told;
    const serial = 1 + Math.max(lastEdit, ...this.pending.map((each) => each.serial));
    const choice = { name: "", colour: null, ...this.chosen.get(node), ...changes };
    const others = this.pending.filter((each) => each.node !== node);
    this.pending = [...others, { serial, tree: treeKey, eps, node, ...choice }];
    this.update(this.told);
  }
}
