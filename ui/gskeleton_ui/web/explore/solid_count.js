// Beside the slider: how many of the clusters are solid, and a box for exactly so many clusters.

import { element, setText } from "../dom.js";
import { term } from "../terms.js";
import { JobFollower } from "./jobs.js";

/** @import { Cut, Certainties } from "../types.js" */

export class SolidCount {
  /** @type {number | null} */
  asked = null;

  /** @param {(clusters: number | null) => void} ask @param {() => void} whenReady */
  constructor(ask, whenReady) {
    this.note = element("b");
    this.verdict = term("solid", "");
    const line = element("span", { "data-testid": "trust" }, this.note, this.verdict);
    const words = { start: "Check how sure they are", working: "Checking how sure they are…" };
    this.job = new JobFollower(words, (ready) => ready && whenReady());
    this.box = element("input", { type: "number", min: "1", step: "1", placeholder: "any" });
    this.box.ariaLabel = "Number of clusters";
    this.box.title = "Type how many clusters you expect, to get exactly that many";
    this.box.addEventListener("change", () => {
      const typed = Math.round(this.box.valueAsNumber);
      ask(typed >= 1 ? Math.min(typed, 1e9) : null);
    });
    this.count = element("label", "Clusters ", this.box);
    this.root = element("p", line, this.job.root);
  }

  /**
   * @param {import("./data.js").Data} data @param {number | null} asked the number of clusters
   * @param {Cut} cut @param {Certainties | null} certainties that of this cut, if it has arrived
   */
  show(data, asked, cut, certainties) {
    const { similarity, runsJob, counts, awaitsConsensus } = data;
    const latest = data.certainties ?? data.known;
    this.root.hidden = this.count.hidden = !latest && !runsJob;
    this.job.follow(runsJob, awaitsConsensus ? "Computing the consensus…" : undefined);
    if (asked !== this.asked) this.box.value = String(asked ?? "");
    this.asked = asked;
    const isShort = asked && counts && asked > counts.eps.length;
    const note = isShort ? `No ε gives ${asked} clusters. The most is ${cut.sizes.length}. ` : "";
    const other = similarity
      ? "Checking how sure they are…"
      : "This page says how solid the clusters are only at its own scales, such as Automatic.";
    setText(this.note, note);
    setText(this.verdict, certainties?.text ?? (latest ? other : ""));
  }
}
