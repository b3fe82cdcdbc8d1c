// The switch between the paper's similarity and ours.

import { button, element } from "../dom.js";

const CHOICES = [
  ["cosine", "The paper's", "The cosine: how many neighbours two linked nodes share"],
  ["consensus", "Consensus", "Ours, from many runs of Louvain. ε goes from a few groups to many."],
];

export class SimilaritySwitch {
  /** @param {(similarity: string) => void} choose */
  constructor(choose) {
    this.buttons = CHOICES.map(([name, text, title]) =>
      button(text, () => choose(name), { title }),
    );
    const attributes = { class: "gs-either", role: "group", "aria-label": "Similarity" };
    this.root = element("span", attributes, { "data-testid": "similarity" }, ...this.buttons);
  }

  /** @param {string | null} similarity null if the host has no other */
  show(similarity) {
    this.root.hidden = !similarity;
    this.buttons.forEach((each, i) => {
      each.ariaPressed = String(CHOICES[i][0] === similarity);
    });
  }
}
