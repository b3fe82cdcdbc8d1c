// The network as it is drawn: the server's packs, with the dragged nodes where they were put.

/** @import { Appearance, GraphPack, Marks, Network, Places } from "../types.js" */
/** @typedef {{graph: GraphPack, places: Places & {fromFile: boolean}, marks: Marks}} Packs */

/** Gives the same arrays for as long as nothing moves, so that a canvas can keep its frame. */
export class Arranger {
  /** @type {{places: Places, moves: string, moved: Places} | undefined} */
  latest;

  /** @param {Packs} packs @param {Appearance} appearance @returns {Network} */
  arrange({ graph, places, marks }, { moved }) {
    const own = moved.filter((move) => move[3] === places.fromFile);
    const moves = String(own);
    if (this.latest?.places !== places || this.latest.moves !== moves) {
      const [x, y] = [places.x.slice(), places.y.slice()];
      for (const [node, across, up] of own) [x[node], y[node]] = [across, -up];
      this.latest = { places, moves, moved: { x, y } };
    }
    return { ...graph, ...marks, ...this.latest.moved };
  }
}
