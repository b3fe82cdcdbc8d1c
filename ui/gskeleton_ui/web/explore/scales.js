// The strip of scales: the paper's cosine, and the walk from fine to coarse.

import { button, counted, div, element, span } from "../dom.js";
import { JobFollower } from "./jobs.js";

/** @typedef {{similarity: string, reach: number | null}} Choice */
/** @typedef {{reach: number | null, clusters: number, unassigned: number, recommended: boolean}} Scale */

const ABOUT =
  "Groups lie within larger groups. The cosine is the paper's similarity, and looks one step around an edge. A walk looks further: the more steps it takes, the larger the clusters.";

export class ScaleStrip {
  /** @type {Choice} */
  current = { similarity: "cosine", reach: null };

  /** @param {(choice: Choice) => void} choose */
  constructor(choose) {
    this.choose = choose;
    this.chips = span("gs-scale-chips");
    const words = { start: "Find the scales", working: "Looking for other scales…" };
    /** @type {JobFollower<Scale[]>} */
    this.job = new JobFollower(words, () => this.draw());
    const heading = element("b", { title: ABOUT }, "Scale");
    this.root = div("gs-scales", heading, this.job.root, this.chips);
    this.root.dataset.testid = "scales";
  }

  /** @param {import("../types.js").JobOffer | null} offer @param {Choice} current */
  update(offer, current) {
    const { similarity, reach } = this.current;
    this.current = current;
    this.root.hidden = !offer;
    this.job.follow(offer);
    if (similarity !== current.similarity || reach !== current.reach) this.draw();
  }

  draw() {
    const hadFocus = this.chips.contains(document.activeElement);
    const chips = (this.job.result ?? []).map(({ reach, clusters, unassigned, recommended }) => {
      const choice = { similarity: reach === null ? "cosine" : "walk", reach };
      const share = unassigned > 0 && unassigned < 0.005 ? "<1" : Math.round(100 * unassigned);
      const what = reach === null ? "The paper's similarity" : `A walk of ${reach} steps`;
      const chip = button(element("b", reach ? `Walk ${reach}` : "Cosine"), () =>
        this.choose(choice),
      );
      chip.title = `${what}. At its automatic ε, ${share}% of the nodes are hubs or outliers.`;
      const isChosen = this.current.similarity === choice.similarity;
      chip.ariaPressed = String(isChosen && (!reach || this.current.reach === reach));
      if (recommended) chip.append(element("em", " recommended"));
      const outside = element("span", `, ${share}% left out`);
      chip.append(element("small", ` ${counted(clusters, "cluster")}`, outside));
      return chip;
    });
    this.chips.replaceChildren(...chips);
    if (hadFocus) chips.find((chip) => chip.ariaPressed === "true")?.focus();
  }
}
