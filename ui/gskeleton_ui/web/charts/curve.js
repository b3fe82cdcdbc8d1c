// Qs or the score of the consensus against ε, with the slider under it on the same axis.

import { glyph } from "../canvas/legend.js";
import { button, div, element, named, panel, setText, span } from "../dom.js";
import { axisEnd, formatEps, qsAt, rowAt, thinned } from "../model/steps.js";
import { shared } from "../shared.js";
import { term } from "../terms.js";
import { Dial, MARGIN, place } from "./dial.js";
import { Stops } from "./stops.js";

/** @import { Theme } from "../theme.js" */
/** @import { Chance, Skeleton } from "../types.js" */

const THUMB = 18; // its width in explore.css

export class CurveChart {
  end = 1;
  range = [0, 1];

  /** @type {Skeleton | undefined} The curve, with what is drawn in the place of its Qs. */
  drawn;

  /**
   * @param {import("./dial.js").EpsDrag} drag @param {(eps: number | null) => void} choose
   * @param {(on: boolean) => void} showQs @param {(direction: number) => void} step
   */
  constructor(drag, choose, showQs, step) {
    this.stops = new Stops(choose);
    this.dial = new Dial(
      "The quality at every ε",
      (across) => drag.preview(across * this.end),
      drag.settle,
    );
    this.line = this.dial.marker("gs-eps-line gs-upright");
    this.dot = this.dial.marker("gs-dot");
    this.joins = this.dial.marker("gs-node-line");
    this.cover = this.dial.marker("gs-cover");
    this.cover.textContent = "Hidden until you answer";
    const tags = { "aria-label": "Scale ε", "data-testid": "eps-slider" };
    this.slider = element("input", { type: "range", min: "0", step: "any" }, tags);
    this.slider.style.margin = `0 ${MARGIN.r - THUMB / 2}px 2px ${MARGIN.l - THUMB / 2}px`;
    this.slider.addEventListener("input", () => drag.preview(this.slider.valueAsNumber));
    this.slider.addEventListener("change", drag.settle);
    this.bandKey = element("span", "\u2002", glyph("band"), term("shuffled", "shuffled"));
    const star = span("gs-automatic", "★");
    this.meaning = element("span");
    this.key = element("small", star, this.meaning, this.bandKey);
    this.value = element("output"); // shown while the box for ε is hidden
    const track = div(
      "gs-track",
      element("b", term("eps", span("gs-word-above", "Scale"), "ε")),
      this.slider,
      this.value,
    );
    this.title = element("b");
    const kinds = [element("option", "Score"), element("option", "Qs")];
    this.kind = element("select", { "aria-label": "What the curve shows" }, ...kinds);
    this.kind.addEventListener("change", () => showQs(this.kind.selectedIndex === 1));
    const tools = span(
      "gs-tools",
      button("‹", () => step(-1), { ...named("Previous clustering (←)"), class: "gs-for-mouse" }),
      button("›", () => step(1), { ...named("Next clustering (→)"), class: "gs-for-mouse" }),
      this.kind,
    );
    const bar = [this.title, this.key];
    this.root = panel("curve", bar, this.dial.root, track, this.stops.root, tools);
  }

  /**
   * @param {import("../explore/data.js").Data} data @param {boolean} showsQs
   * @param {Chance | null} verdict
   */
  draw({ skeleton, theme, blind }, showsQs, verdict) {
    const { scores } = skeleton;
    const curve = scores && !showsQs ? { ...skeleton, qs: scores } : skeleton;
    const chance = verdict?.eps.length && !(scores && showsQs) ? verdict : null;
    const name = curve === skeleton ? "Qs" : "Score";
    [this.drawn, this.kind.value, this.kind.hidden] = [curve, name, !scores];
    this.title.replaceChildren(term(name.toLowerCase()), " at every ε");
    const pick = scores && showsQs ? " automatic pick, by the score" : " automatic pick";
    this.meaning.replaceChildren(
      pick,
      ...(scores ? [] : ["\u2002• ", term("candidate", "candidate")]),
    );
    this.root.classList.toggle("gs-with-score", Boolean(scores));
    this.bandKey.hidden = !chance;
    this.end = axisEnd(curve);
    this.stops.offer(curve.stops, this.end);
    this.slider.max = String(this.end);
    this.cover.hidden = !blind;
    this.key.hidden = blind;
    const low = curve.qs.reduce((p, q) => Math.min(p, q), 0);
    const least = Math.max(0.05, ...(chance?.high ?? []));
    const high = blind ? 1 : curve.qs.reduce((p, q) => Math.max(p, q), least);
    this.range = [low - 0.04 * high, 1.1 * high];
    const layout = {
      margin: MARGIN,
      showlegend: false,
      hovermode: "closest",
      xaxis: { range: [0, this.end], nticks: 7 },
      yaxis: { range: this.range, nticks: 4, showticklabels: !blind },
    };
    const shown = blind ? [] : [...band(chance), ...traces(curve, name, this.end, theme)];
    this.dial.plot.draw(shown, layout, theme);
  }

  /** @param {Skeleton} curve @param {number} eps @param {boolean} [isCut] the clusters on screen are those of this ε */
  setEps(curve, eps, isCut = true) {
    const [low, high] = this.range;
    place(this.line, [eps / this.end, 0]);
    this.stops.setEps(curve, isCut ? eps : null);
    const up = (qsAt(this.drawn ?? curve, eps) - low) / (high - low);
    place(this.dot, this.cover.hidden ? [eps / this.end, up] : null);
    this.slider.value = String(eps);
    setText(this.value, formatEps(curve, eps));
    this.slider.setAttribute("aria-valuetext", formatEps(curve, eps));
  }

  /** Mark a second ε, such as the one at which the selected node joins a cluster. @param {string} text @param {number | null} eps */
  mark(text, eps) {
    place(this.joins, eps === null ? null : [eps / this.end, 0]);
    if (eps === null) return;
    this.joins.replaceChildren(element("span", text));
    this.joins.classList.toggle("gs-flipped", eps > 0.6 * this.end);
  }
}

/** The range of Qs of the shuffled networks. @param {Chance | null} chance */
function band(chance) {
  if (!chance) return [];
  const edge = { x: chance.eps, mode: "lines", line: { width: 0 }, hoverinfo: "skip" };
  return [
    { ...edge, y: chance.low },
    { ...edge, y: chance.high, fill: "tonexty", fillcolor: "rgba(127,135,152,0.45)" },
  ];
}

/** @param {Skeleton} curve @param {string} name @param {number} end @param {Theme} theme */
function traces(curve, name, end, theme) {
  const all = Array.from(curve.eps, (_, row) => row);
  const steps = thinned(curve, all, 600);
  const tried = all.filter((row) => curve.candidate[row] && !curve.scores);
  const candidates = thinned(curve, tried, 150);
  const points = (/** @type {number[]} */ rows) => ({
    x: rows.map((row) => curve.eps[row]),
    y: rows.map((row) => curve.qs[row]),
    text: rows.map((row) => formatEps(curve, curve.eps[row])),
    hovertemplate: `ε %{text}<br>${name} %{y:.4f}<extra></extra>`,
  });
  const line = points(steps);
  const beyond = line.x[line.x.length - 1] < end;
  return [
    {
      x: beyond ? [...line.x, end] : line.x,
      y: beyond ? [...line.y, 0] : line.y,
      mode: "lines",
      line: { shape: "vh", color: theme.ink, width: 1.2 },
      hoverinfo: "skip",
    },
    {
      ...points(candidates),
      mode: "markers",
      marker: { size: candidates.length > 120 ? 2.5 : 4, color: theme.ink },
    },
    {
      ...points(curve.automatic === null ? [] : [rowAt(curve, curve.automatic)]),
      x: curve.automatic === null ? [] : [curve.automatic],
      mode: "markers",
      marker: { symbol: "star", size: 16, color: shared.AUTOMATIC_COLOUR },
      cliponaxis: false,
    },
  ];
}
