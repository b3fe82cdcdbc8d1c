// Each node's k-th largest similarity in ascending order, with ε as a line across.

import { button, element, panel, span } from "../dom.js";
import { shared } from "../shared.js";
import { term } from "../terms.js";
import { KNEE_COLOUR } from "../theme.js";
import { Dial, MARGIN, place } from "./dial.js";

/** @import { Theme } from "../theme.js" */
/** @import { KneePlot } from "../types.js" */

export class KneeChart {
  top = 1;
  /** @type {KneePlot[]} */
  plots = [];

  /** @param {import("./dial.js").EpsDrag} drag @param {() => void} onK @param {(eps: number | null) => void} choose */
  constructor(drag, onK, choose) {
    this.dial = new Dial("Knee plot", (_, up) => drag.preview(up * this.top), drag.settle);
    this.line = this.dial.marker("gs-eps-line gs-level");
    this.ring = this.dial.marker("gs-ring");
    this.k = element("select", {
      "aria-label": "k",
      title:
        "The plot has each node's k-th highest similarity, counting the node itself as the first.",
    });
    this.k.addEventListener("change", onK);
    this.verdict = element("span", { class: "gs-knee-key", "data-testid": "knee-verdict" });
    this.use = button("Use the knee", () => choose(this.plot.eps));
    this.dial.root.tabIndex = 0; // Its buttons show once it has the focus.
    this.about = element("small");
    const tools = span("gs-tools", this.use, element("label", "Rank k ", this.k));
    this.root = panel(
      "knee",
      [element("b", term("knee")), this.verdict, this.about],
      this.dial.root,
      tools,
    );
  }

  /** The chosen one. Until that has arrived, it is the one for k = μ. */
  get plot() {
    return this.plots.find(({ k }) => k === Number(this.k.value)) ?? this.plots[0];
  }

  /**
   * @param {import("../types.js").Skeleton} skeleton @param {KneePlot[]} others
   * @param {number | null} chosen the k to show in the place of μ
   */
  offer({ knee, ks, similarity }, others, chosen) {
    const { about, suggests_eps } = shared.SIMILARITIES[similarity].knee;
    this.about.textContent = about;
    this.use.hidden = this.verdict.hidden = !suggests_eps;
    this.plots = [knee, ...others];
    const offered = [...new Set([...ks, knee.k])].sort((p, q) => p - q);
    this.k.replaceChildren(...offered.map((k) => element("option", String(k))));
    this.k.value = String(offered.includes(chosen ?? 0) ? chosen : knee.k);
  }

  /** @param {number} top the end of the ε axis @param {Theme} theme */
  draw(top, theme) {
    const { ranks, values, eps, rank } = this.plot;
    this.top = top;
    this.verdict.textContent = eps === null ? "no clear knee" : "● knee";
    this.verdict.style.color = eps === null ? "" : KNEE_COLOUR;
    this.use.disabled = eps === null;
    const line = {
      x: ranks,
      y: values,
      mode: ranks.length > 40 ? "lines" : "lines+markers",
      line: { color: theme.ink, width: 1.5 },
      marker: { size: 4 },
      hovertemplate: "node %{x:,}: %{y:.4f}<extra></extra>",
      cliponaxis: false,
    };
    const marker = { size: 11, color: KNEE_COLOUR };
    const knee = {
      x: [rank],
      y: [eps],
      mode: "markers",
      marker,
      hoverinfo: "skip",
      cliponaxis: false,
    };
    const layout = {
      margin: MARGIN,
      showlegend: false,
      xaxis: { range: [0, this.width()], nticks: 5, tickformat: "~s" },
      yaxis: { range: [0, top], nticks: 6 },
    };
    this.dial.plot.draw([line, knee], layout, theme);
  }

  width() {
    return this.plot.ranks[this.plot.ranks.length - 1] + 1;
  }

  /** @param {number} eps */
  setEps(eps) {
    place(this.line, [0, eps / this.top]);
  }

  /** Mark a node. @param {Float64Array | null} sigmas its largest similarities, descending */
  setNode(sigmas) {
    const { k, ranks, values } = this.plot;
    const value = sigmas?.[k - 2] ?? 0;
    const rank = ranks[values.findIndex((other) => other >= value - 1e-5)];
    place(this.ring, sigmas && [rank / this.width(), value / this.top]);
  }
}
