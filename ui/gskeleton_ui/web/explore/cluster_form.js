// In the inspector: the name and the colour of a cluster or a family, and opening a cluster.

import { button, div, element, named } from "../dom.js";
import { shared } from "../shared.js";
import { remembered } from "./requests.js";

/** @import { Request } from "../types.js" */
/** @import { Subject } from "./subject.js" */
/**
 * @typedef {object} Actions
 * @property {(request: Partial<Request> & {kind: string}, isTyping?: boolean) => void} ask
 * @property {() => void} report tells the server at once
 */

export class ClusterForm {
  leader = -1;
  /** @type {{name: string, colour: number | null}} */
  choice = { name: "", colour: null };
  /** @type {() => Partial<Request>} says which cluster or family is meant */
  target = () => ({});
  shownFor = "";

  /** @param {Actions} actions */
  constructor({ ask, report }) {
    /** @param {Partial<Request>} changes */
    const rename = (changes) =>
      ask({ kind: "name", ...this.target(), ...this.choice, ...changes }, "name" in changes);
    this.box = element("input", {
      type: "text",
      maxlength: shared.LONGEST_NAME,
      placeholder: "Name it",
    });
    this.box.addEventListener("input", () => rename({ name: this.box.value.trim() }));
    this.box.addEventListener("change", report);
    this.swatches = Array.from({ length: shared.HUES }, (_, colour) =>
      button("", () => rename({ colour: colour === this.choice.colour ? null : colour }), {
        "aria-label": `Colour ${colour + 1}`,
        title: "Give it this colour. Click again for the automatic one.",
      }),
    );
    this.openButton = button("Open", () => ask({ kind: "open", node: this.leader }), {
      "aria-label": "Open this cluster",
      title: "Open this cluster as a network of its own, to find the groups inside it",
    });
    this.colours = div("gs-swatches", ...this.swatches);
  }

  /** Gives the controls that apply. @param {Subject} subject @param {number} cluster @param {number} [family] if that is selected */
  show({ cut, chosen, canOpen, editable, colouring, theme, skeleton }, cluster, family) {
    const { labels, families, familyLook } = cut;
    const [node, isFamily] = [cut.leaders[cluster], family !== undefined];
    const home = families?.homes[family ?? -1];
    const isMember = (/** @type {number} */ x) =>
      isFamily ? families?.homeOf[x] === home : labels[x] === cluster;
    this.target = () => ({ node, family: isFamily, home, ...remembered(skeleton.order, isMember) });
    const choice = home === undefined ? chosen.clusters.get(node) : chosen.homes.get(home);
    const isTyping = document.activeElement === this.box && this.shownFor === String([node, home]);
    [this.leader, this.shownFor] = [node, String([node, home])];
    this.choice = choice ?? { name: "", colour: null };
    if (!isTyping) this.box.value = this.choice.name;
    const label = named(isFamily ? "The family's name" : "The cluster's name");
    for (const [name, value] of Object.entries(label)) this.box.setAttribute(name, value);
    const now = familyLook?.hues[family ?? -1] ?? cut.colours[cluster];
    this.swatches.forEach((swatch, colour) => {
      swatch.style.background = theme.inks[colour];
      swatch.ariaPressed = String(colour === now);
    });
    // While an attribute colours the map, the cluster's own colour is nowhere to be seen.
    const controls = [
      this.box,
      !colouring && this.colours,
      canOpen && !isFamily && this.openButton,
    ];
    return editable ? controls.filter((each) => each !== false) : [];
  }
}
