// Setting ε exactly, and holding it against the knee and the automatic pick.

import { button, counted, div, element, named, number, panel, within } from "../dom.js";
import { formatEps, qsAt } from "../model/steps.js";
import { JobFollower } from "./jobs.js";
import { KeptRows } from "./kept.js";

/** @import { Chance, Cut, KeptEps, Skeleton, View } from "../types.js" */
/** @typedef {{cut: Cut, most: number | null, nmi: number | null}} Scored */
/**
 * @typedef {object} Actions
 * @property {(eps: number | null) => void} choose null is the automatic pick
 * @property {(direction: number) => void} step
 * @property {() => void} refresh
 * @property {() => void} showChance
 * @property {(on: boolean) => void} highlight
 * @property {(kept: KeptEps[]) => void} keep
 * @property {(eps: number) => Scored} score
 */

export class Choices {
  /** @type {number | null} */
  knee = null;
  now = { eps: 0, similarity: "" };

  /** @param {Actions} actions */
  constructor({ choose, step, refresh, showChance, highlight, keep, score }) {
    this.score = score;
    this.kept = new KeptRows(keep, choose);
    this.keepButton = button("Keep", () => this.kept.add(this.now.eps, this.now.similarity), {
      title: "Keep this ε in the table, with a remark",
    });
    this.box = element("input", { type: "number", min: "0", step: "any" });
    this.box.dataset.testid = "eps-box";
    this.box.addEventListener("change", () => {
      const typed = this.box.valueAsNumber;
      if (Number.isNaN(typed)) refresh();
      else choose(within(typed, 0, Number(this.box.max)));
    });
    this.box.addEventListener("keydown", (event) => {
      const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!direction) return;
      event.preventDefault();
      step(direction);
    });
    this.automaticButton = button("Automatic", () => choose(null));
    this.kneeButton = button("Knee", () => choose(this.knee));
    const setters = div(
      "gs-setters",
      element("label", element("b", "ε "), this.box),
      button("‹", () => step(-1), named("Previous clustering (←)")),
      button("›", () => step(1), named("Next clustering (→)")),
      this.automaticButton,
      this.kneeButton,
      this.keepButton,
    );
    this.rows = element("tbody");
    this.table = element("table", { "data-testid": "by-eye" }, this.rows, this.kept.root);
    this.highlight = element("input", { type: "checkbox", role: "switch" });
    this.highlight.addEventListener("change", () => highlight(this.highlight.checked));
    this.differing = element("span", { class: "gs-muted", "data-testid": "differing" });
    const words = element("span", "Highlight where you and automatic disagree", this.differing);
    this.switch = element("label", { class: "gs-switch" }, this.highlight, words);
    this.note = element("p", { class: "gs-muted", "data-testid": "curve-note" });
    const verdict = element("span");
    const waiting = { start: "Test against chance", working: "Shuffling the network…" };
    /** @type {JobFollower<Chance>} */
    this.chance = new JobFollower(waiting, (chance) => {
      const [finding, ...rest] = (chance?.text ?? "").split(":");
      verdict.replaceChildren(element("b", chance ? `${finding}:` : ""), rest.join(":"));
      verdict.classList.toggle("gs-doubtful", (chance?.p ?? 0) > 0.05);
      showChance();
    });
    const chance = element("p", { "data-testid": "chance" }, verdict, this.chance.root);
    const body = div("gs-body", setters, this.table, chance, this.switch, this.note);
    this.root = panel("choices", [element("b", "By eye against automatic")], body);
  }

  /**
   * @param {import("./explorer.js").Data} data
   * @param {View} view
   * @param {{yours: Scored, knee: Scored | null, automatic: Scored | null}} picks
   * @param {number} differing
   */
  show(data, view, { yours, knee, automatic }, differing) {
    const { skeleton, blind, similarityWords } = data;
    this.now = { eps: yours.cut.eps, similarity: similarityWords };
    this.keepButton.hidden = !data.editable;
    this.highlight.checked = view.highlight;
    this.box.max = String(skeleton.ceiling);
    this.box.value = formatEps(skeleton, yours.cut.eps);
    this.knee = knee?.cut.eps ?? null;
    this.kneeButton.disabled = !knee;
    this.kneeButton.title = knee ? "" : "There is no clear knee";
    this.automaticButton.disabled = blind || !automatic;
    this.switch.hidden = blind;
    this.differing.textContent = ` (${counted(differing, "node")})`;

    const scored = yours.nmi !== null && !blind;
    const headings = ["", "ε", "Qs", "Clusters", "Hubs", "Outliers", ...(scored ? ["NMI"] : [])];
    const figures = (/** @type {Scored} */ pick) => {
      const { eps, sizes, hubs, outliers } = pick.cut;
      // Where smaller clusters are left out, the curve does not hold, and only the host knows Qs.
      const [asked, known] = data.countsQs ?? [];
      const own = asked === pick.most ? (known?.toFixed(4) ?? "") : "–";
      const qs = blind ? "?" : pick.most ? own : qsAt(skeleton, eps).toFixed(4);
      const cells = [formatEps(skeleton, eps), qs, ...[sizes.length, hubs, outliers].map(number)];
      return scored ? [...cells, pick.nmi?.toFixed(3) ?? ""] : cells;
    };
    this.kept.show(view.kept, similarityWords, [skeleton, data.groups], (eps) =>
      figures(this.score(eps)),
    );
    const row = (/** @type {string} */ name, /** @type {Scored | null} */ pick, missing = "") => {
      const heading = element("th", { scope: "row" }, name);
      if (!pick)
        return element("tr", heading, element("td", { colspan: "6", class: "gs-muted" }, missing));
      return element("tr", heading, ...figures(pick).map((cell) => element("td", cell)));
    };
    this.rows.replaceChildren(
      element("tr", ...headings.map((name) => element("th", { scope: "col" }, name))),
      row("Yours", yours),
      row("Knee", knee, "no clear knee"),
      row("Automatic", blind ? null : automatic, blind ? "hidden" : "no ε gives a cluster"),
    );
    const scoring = scored
      ? "NMI is the agreement with the known groups, from 0 to 1. It counts each hub and outlier as a cluster of its own."
      : "";
    this.note.textContent = blind ? "" : abovePick(skeleton);
    this.table.title = scoring;
  }
}

/** Why the curve rises above the automatic pick, if it does. @param {Skeleton} curve */
function abovePick(curve) {
  if (curve.automatic === null || curve.scores) return "";
  let peak = 1;
  for (let row = 1; row < curve.qs.length; row++) if (curve.qs[row] >= curve.qs[peak]) peak = row;
  if (curve.qs[peak] <= qsAt(curve, curve.automatic) + 1e-9) return "";
  return `Qs is higher at ε = ${formatEps(curve, curve.eps[peak])} (${curve.qs[peak].toFixed(4)}), but the automatic pick tries only the weights of the tree's edges.`;
}
