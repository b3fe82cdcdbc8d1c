// The values of ε that the user has kept, each with a remark, as rows of the table.

import { button, element, named } from "../dom.js";

/** @import { KeptEps } from "../types.js" */

export class KeptRows {
  root = element("tbody", { class: "gs-kept-eps", "data-testid": "kept" });
  /** @type {KeptEps[]} */
  kept = [];
  /** @type {HTMLInputElement[]} */
  boxes = [];
  /** @type {unknown[]} */
  drawnFor = [];

  /** @param {(kept: KeptEps[]) => void} change @param {(eps: number) => void} choose */
  constructor(change, choose) {
    this.change = change;
    this.choose = choose;
  }

  /** Keep this ε, and put the cursor in its remark. @param {number} eps @param {string} similarity */
  add(eps, similarity) {
    const place = () =>
      this.kept.findIndex((each) => each.eps === eps && each.scale === similarity);
    if (place() < 0) this.change([...this.kept, { eps, scale: similarity, remark: "" }]);
    this.boxes[place()].focus();
  }

  /**
   * The rows stay as they are while ε is dragged, and while a remark is typed.
   * @param {KeptEps[]} kept @param {string} similarity the similarity on screen
   * @param {unknown[]} inputs what the figures depend on
   * @param {(eps: number) => string[]} figures a row's cells
   */
  show(kept, similarity, inputs, figures) {
    this.kept = kept;
    const key = [similarity, kept.map((each) => `${each.eps} ${each.scale}`).join(), ...inputs];
    if (key.some((part, i) => part !== this.drawnFor[i])) {
      [this.drawnFor, this.boxes] = [key, []];
      const rows = kept.flatMap((each, i) => [
        this.numbers(each, similarity, figures),
        this.remark(i),
      ]);
      this.root.replaceChildren(...rows);
      this.root.hidden = !kept.length;
    }
    this.boxes.forEach((box, i) => {
      if (document.activeElement !== box) box.value = kept[i].remark;
    });
  }

  /** @param {KeptEps} kept @param {string} similarity @param {(eps: number) => string[]} figures */
  numbers({ eps, scale: own }, similarity, figures) {
    const heading = element("th", { scope: "row" }, "Kept");
    if (own !== similarity) {
      const words = `${Number(eps.toFixed(4))}, for the similarity ${own}`;
      return element("tr", heading, element("td", { colspan: "6", class: "gs-muted" }, words));
    }
    const [shown, ...rest] = figures(eps);
    const use = button(shown, () => this.choose(eps), { class: "gs-link", title: "Use this ε" });
    return element("tr", heading, ...[use, ...rest].map((cell) => element("td", cell)));
  }

  /** @param {number} place */
  remark(place) {
    const words = { placeholder: "Why this one?", "aria-label": "Remark" };
    const box = element("input", { type: "text", maxlength: "300", ...words });
    box.addEventListener("input", () =>
      this.change(
        this.kept.map((each, i) => (i === place ? { ...each, remark: box.value } : each)),
      ),
    );
    this.boxes.push(box);
    const drop = () => this.change(this.kept.filter((_, i) => i !== place));
    const line = element("div", box, button("✕", drop, named("Drop this ε")));
    return element("tr", element("td", { colspan: "7" }, line));
  }
}
