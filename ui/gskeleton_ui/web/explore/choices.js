// Setting ε exactly, and holding it against the knee and the automatic pick.

import { button, counted, div, element, number, setText, span, within } from "../dom.js";
import { formatEps, qsAt, rowAt } from "../model/steps.js";
import { shared } from "../shared.js";
import { term } from "../terms.js";
import { JobFollower } from "./jobs.js";
import { KeptRows } from "./kept.js";
import { VersionRows } from "./own_versions.js";

/** @import { Chance, KeptEps, Skeleton, View } from "../types.js" */
/** @import { Scored } from "../model/shown.js" */
/**
 * @typedef {object} Actions
 * @property {(eps: number | null) => void} choose null is the automatic pick
 * @property {(direction: number) => void} step
 * @property {() => void} refresh
 * @property {() => void} showChance
 * @property {(on: boolean) => void} highlight
 * @property {(kept: KeptEps[]) => void} keep
 * @property {(place: number, isAtHand: boolean) => void} useKept
 * @property {(version: string) => void} showVersion
 * @property {import("./correcting.js").Ask} ask
 * @property {(eps: number, most: number | null) => Scored} score
 */

const NOT_TESTED = "Your version is not tested against chance.";
const OF_THE_PICK = " That is about the automatic pick, and not about your ε.";
// The table's columns after the first. A term has a plain word over its symbol.
const COLUMNS = ["eps", "score", "qs", "Clusters", "Hubs", "Outliers", "nmi"];

export class Choices {
  shownEps = "";
  columns = "";
  isPick = true;
  isTested = false;
  /** @type {KeptEps} */
  now = { eps: 0, scale: "", remark: "", clusters: null, tree: null };

  /** @param {Actions} actions @param {import("./solid_count.js").SolidCount} solidCount */
  constructor(actions, solidCount) {
    const { choose, step, refresh, showChance, highlight, keep, score } = actions;
    this.versions = new VersionRows(actions.ask, actions.showVersion);
    this.score = score;
    this.kept = new KeptRows(keep, actions.useKept);
    this.keepButton = button("Keep", () => this.kept.add(this.now), {
      class: "gs-keep",
      title: "Keep this result in the table, with a remark",
    });
    this.box = element("input", { type: "number", min: "0", step: "any", "aria-label": "ε" });
    this.box.dataset.testid = "eps-box";
    this.box.addEventListener("change", () => {
      const typed = this.box.valueAsNumber;
      this.shownEps = "";
      if (Number.isNaN(typed)) refresh();
      else choose(within(typed, 0, Number(this.box.max)));
    });
    this.box.addEventListener("keydown", (event) => {
      const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!direction) return;
      event.preventDefault();
      step(direction);
    });
    this.automaticButton = button("Automatic", () => choose(null), {
      title: "Go back to the ε that gSkeleton picks",
    });
    const label = element("label", element("b", term("eps")), this.box);
    const setters = div("gs-setters", label, solidCount.count, this.automaticButton);
    this.line = element("p");
    this.rows = element("tbody");
    this.headings = element("tr");
    this.table = element(
      "table",
      element("thead", this.headings),
      this.rows,
      this.versions.root,
      this.kept.root,
    );
    const byEye = element("div", { "data-testid": "by-eye" }, this.line, this.table);
    this.highlight = element("input", { type: "checkbox", role: "switch" });
    this.highlight.addEventListener("change", () => highlight(this.highlight.checked));
    this.differing = element("span", { class: "gs-muted", "data-testid": "differing" });
    const words = element("span", "Highlight where they differ", this.differing);
    this.switch = element("label", { class: "gs-switch" }, this.highlight, words);
    this.note = element("p", { class: "gs-muted", "data-testid": "curve-note" });
    const verdict = element("span");
    const waiting = { start: "Test against chance", working: "Shuffling the network…" };
    /** @type {JobFollower<Chance>} */
    this.chance = new JobFollower(waiting, (chance) => {
      const [finding, ...rest] = (chance?.text ?? "").split(":");
      verdict.replaceChildren(element("b", chance ? `${finding}:` : ""), rest.join(":"));
      verdict.classList.toggle("gs-doubtful", (chance?.p ?? 0) > 0.05);
      this.isTested = typeof chance?.p === "number";
      this.sayWhatWasTested();
      showChance();
    });
    this.ofThePick = element("span");
    const told = [verdict, this.ofThePick, this.chance.root];
    this.verdict = element("p", { "data-testid": "chance" }, ...told);
    const body = div(
      "gs-body",
      setters,
      solidCount.root,
      byEye,
      this.keepButton,
      this.switch,
      this.verdict,
      this.note,
    );
    this.root = element(
      "section",
      { class: "gs-panel gs-choices", "aria-label": "Your ε against the automatic pick" },
      body,
    );
  }

  /**
   * @param {import("./data.js").Data} data
   * @param {View} view
   * @param {{yours: Scored, knee: Scored | null, automatic: Scored | null}} picks
   * @param {number} differing
   */
  show(data, view, { yours, knee, automatic }, differing) {
    const { skeleton, blind, similarityWords } = data;
    const { eps, version } = yours.cut;
    this.now = {
      eps,
      scale: similarityWords,
      remark: "",
      clusters: yours.most,
      tree: data.treeChoice,
    };
    this.keepButton.hidden = !data.editable || Boolean(version);
    this.verdict.hidden = Boolean(version);
    this.isPick = !differing;
    this.sayWhatWasTested();
    this.highlight.checked = view.highlight;
    this.box.max = String(skeleton.ceiling);
    // News from the server must not wipe out what is being typed.
    const text = formatEps(skeleton, eps);
    if (text !== this.shownEps || document.activeElement !== this.box) this.box.value = text;
    this.shownEps = text;
    const follows = view.eps === null && view.clusters === null && !version;
    this.automaticButton.hidden = blind || !automatic || follows;
    this.keepButton.classList.toggle("gs-on-demand", follows);
    this.switch.hidden = blind || !(differing || view.highlight);
    setText(this.differing, ` (${counted(differing, "node")})`);

    const scored = yours.nmi !== null && !blind;
    const columns = COLUMNS.filter(
      (x) => (x !== "nmi" || scored) && (x !== "score" || skeleton.scores),
    );
    const figures = (/** @type {Scored} */ pick) => {
      const { eps, sizes, hubs, outliers, version } = pick.cut;
      const score =
        version || pick.most ? "–" : (skeleton.scores?.[rowAt(skeleton, eps)] ?? 0).toFixed(3);
      return [
        version ? "–" : formatEps(skeleton, eps),
        ...(skeleton.scores ? [score] : []),
        pick.qs.toFixed(4),
        ...[sizes.length, hubs, outliers].map(number),
        ...(scored ? [pick.nmi?.toFixed(3) ?? ""] : []),
      ];
    };
    setText(this.note, blind ? "" : version ? NOT_TESTED : abovePick(skeleton));
    this.table.hidden = blind || !(differing || view.kept.length || data.versions.length);
    this.line.hidden = !this.table.hidden;
    if (blind || !automatic)
      this.line.textContent = blind ? "The automatic pick is hidden." : "No ε gives a cluster.";
    else if (this.line.hidden) this.line.replaceChildren();
    else this.showLine(columns, figures(yours));
    this.versions.show(data, version, scored);
    this.kept.show(view.kept, this.now, [skeleton, data.groups], (kept) =>
      figures(this.score(kept.eps, kept.clusters)),
    );
    if (this.table.hidden) return;
    const named = (/** @type {string} */ name, /** @type {Scored | null} */ pick) => [
      name,
      ...(pick ? figures(pick) : columns.map(() => "–")),
    ];
    if (String(columns) !== this.columns)
      this.headings.replaceChildren(element("td"), ...columns.map(heading));
    this.columns = String(columns);
    this.fillTable([
      named("Yours", yours),
      named("Automatic", automatic),
      ...(shared.SIMILARITIES[skeleton.similarity].knee.suggests_eps ? [named("Knee", knee)] : []),
    ]);
  }

  sayWhatWasTested() {
    setText(this.ofThePick, this.isTested && !this.isPick ? OF_THE_PICK : "");
  }

  /** The measure that made the pick comes first. @param {string[]} columns @param {string[]} cells */
  showLine(columns, cells) {
    const parts = ["score", "qs", "nmi"]
      .filter((key) => columns.includes(key))
      .flatMap((key) => [" ", span("gs-whole", term(key), ` ${cells[columns.indexOf(key)]}.`)]);
    const line = element("p", element("b", "Yours is the automatic pick."), ...parts);
    if (line.textContent !== this.line.textContent) this.line.replaceChildren(...line.childNodes);
  }

  /** The cells are reused during a drag. @param {string[][]} texts */
  fillTable(texts) {
    const { rows } = this.rows;
    if (rows.length !== texts.length || rows[0].cells.length !== texts[0].length) {
      const cell = (/** @type {string} */ _, /** @type {number} */ column) =>
        column ? element("td") : element("th", { scope: "row" });
      this.rows.replaceChildren(...texts.map((all) => element("tr", ...all.map(cell))));
    }
    for (const [row, all] of texts.entries())
      for (const [column, text] of all.entries()) setText(this.rows.rows[row].cells[column], text);
  }
}

/** @param {string} column */
function heading(column) {
  if (!(column in shared.GLOSSARY)) return element("th", { scope: "col" }, column);
  const words = shared.GLOSSARY[column][0].split(" ");
  const above = words.length > 1 ? [element("small", words[0]), " "] : [];
  return element("th", { scope: "col" }, term(column, ...above, words.at(-1)));
}

/** Why the curve rises above the automatic pick, if it does. @param {Skeleton} curve */
function abovePick(curve) {
  if (curve.automatic === null || curve.scores) return "";
  let peak = 1;
  for (let row = 1; row < curve.qs.length; row++) if (curve.qs[row] >= curve.qs[peak]) peak = row;
  if (curve.qs[peak] <= qsAt(curve, curve.automatic) + 1e-9) return "";
  return `Qs is higher at ε = ${formatEps(curve, curve.eps[peak])} (${curve.qs[peak].toFixed(4)}), but the automatic pick tries only the weights of the tree's edges.`;
}
