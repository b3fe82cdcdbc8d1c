// In the inspector: the selected cluster's name and colour, and opening it as a network.

import { button, div, element, named } from "../dom.js";
import { shared } from "../shared.js";

/** @import { Subject } from "./showings.js" */
/**
 * @typedef {object} Actions
 * @property {(leader: number, choice: {name?: string, colour?: number | null}) => void} rename
 * @property {(leader: number) => void} open
 * @property {() => void} report tells the server at once
 */

export class ClusterForm {
  leader = -1;
  /** @type {number | null} */
  colour = null;

  /** @param {Actions} actions */
  constructor({ rename, open, report }) {
    this.box = element("input", {
      type: "text",
      maxlength: shared.LONGEST_NAME,
      placeholder: "Type a name of your own",
      ...named("The cluster's name"),
    });
    this.box.addEventListener("input", () => rename(this.leader, { name: this.box.value.trim() }));
    this.box.addEventListener("change", report);
    this.swatches = Array.from({ length: shared.NEUTRAL }, (_, colour) =>
      button("", () => rename(this.leader, { colour: colour === this.colour ? null : colour }), {
        "aria-label": `Colour ${colour + 1}`,
        title: "Give it this colour. Click again for the automatic one.",
      }),
    );
    this.openButton = button("Open this cluster", () => open(this.leader), {
      title: "Make it a network of its own, with its own tree, curve and ε",
    });
    const swatches = div("gs-swatches", ...this.swatches);
    this.root = div("gs-cluster-form", this.box, swatches, this.openButton);
  }

  /** @param {Subject} subject @param {number} cluster */
  show({ cut, chosen, canOpen, theme }, cluster) {
    this.openButton.hidden = !canOpen;
    const leader = cut.leaders[cluster];
    const choice = chosen.get(leader);
    const isTyping = document.activeElement === this.box && leader === this.leader;
    [this.leader, this.colour] = [leader, choice?.colour ?? null];
    if (!isTyping) this.box.value = choice?.name ?? "";
    this.swatches.forEach((swatch, colour) => {
      swatch.style.background = theme.inks[colour];
      swatch.ariaPressed = String(colour === cut.colours[cluster]);
    });
  }
}
