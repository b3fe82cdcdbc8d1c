// The groups through time: a diagram, and the map of one period. With two periods, both maps.

import { Camera } from "./canvas/camera.js";
import { GraphView } from "./canvas/view.js";
import { button, counted, div, element, named, panel, setText } from "./dom.js";
import { Search } from "./explore/search.js";
import { Arranger } from "./model/network.js";
import { periodMap } from "./model/periods.js";
import { litBySelection, networkScene } from "./scenes.js";

/** @import { Packs } from "./model/network.js" */
/** @import { PeriodMap, Tracks } from "./model/periods.js" */
/**
 * @typedef {object} Data what browser/changes.py sends, besides the picture's packs
 * @property {Tracks} tracks
 * @property {import("./types.js").Appearance} appearance
 * @property {number} period
 * @property {number | null} traced
 * @property {string} revision
 * @property {import("./theme.js").Theme} theme
 */

const STEP_MS = 1100;
const SVG = "http://www.w3.org/2000/svg";

/** From one period to another, which may each be a range such as "2017 to 2020". @param {string} from @param {string} to */
function spanOf(from, to) {
  const [first, last] = [from, to].map((title) => title.match(/^(\d\S*) to (\d\S*)$/));
  return from === to ? from : `${first?.[1] ?? from} – ${last?.[2] ?? to}`;
}

export class Changes {
  camera = new Camera();
  arranger = new Arranger();
  data = /** @type {Data & Packs} */ ({});
  /** @type {PeriodMap[]} */
  maps = [];
  period = 0;
  /** @type {number | null} */
  traced = null;
  playing = 0;

  /** @param {HTMLElement} root @param {(message: unknown) => void} send */
  constructor(root, send) {
    this.root = root;
    this.send = send;
    this.sides = [0, 1].map((side) => {
      const view = new GraphView(this.camera, "The network in one period");
      view.onClick = (mark) => this.trace(this.mapOf(this.periodOn(side)).nodes[mark] ?? null);
      const [title, summary] = [element("b"), element("small")];
      return {
        view,
        title,
        summary,
        root: panel("period", [title, summary], view.root, view.tools),
      };
    });
    this.slider = element("input", { type: "range", min: "0", "aria-label": "Period" });
    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
    this.slider.addEventListener("change", () => this.stop());
    this.play = button("Play", () => (this.playing ? this.stop() : this.start()));
    this.player = div("gs-player", this.play, this.slider);
    this.sides[0].root.append(this.player);

    this.diagram = div("gs-diagram");
    this.diagram.addEventListener("click", (event) => this.pickPeriod(event));
    this.cursor = document.createElementNS(SVG, "path");
    this.path = document.createElementNS(SVG, "polyline");
    this.search = new Search("Trace a node", (node) => this.trace(node));
    this.story = element("p", { "data-testid": "path" });
    this.clear = button("✕", () => this.trace(null), named("Stop tracing"));
    const flows = panel(
      "flows",
      [element("b", "The groups through time"), this.search.root],
      this.diagram,
    );
    root.append(
      div("gs-periods", flows, ...this.sides.map((side) => side.root)),
      div("gs-story", this.clear, this.story),
    );
    Object.assign(root, { changes: this }); // for the browser tests
  }

  /** @param {Data & Packs} data */
  update(data) {
    const before = this.data;
    this.data = data;
    const { tracks } = data;
    if (data.graph !== before.graph) this.search.offer(data.graph.names);
    if (data.revision !== before.revision || tracks !== before.tracks)
      [this.period, this.traced] = [data.period, data.traced];
    if (tracks !== before.tracks) {
      const drawing = new DOMParser().parseFromString(tracks.svg, "image/svg+xml").documentElement;
      drawing.prepend(this.cursor);
      drawing.append(this.path);
      this.diagram.replaceChildren(drawing);
      this.slider.max = String(tracks.titles.length - 1);
      this.player.hidden = tracks.titles.length <= 2;
      this.sides[1].root.hidden = !this.isPair;
      this.root.classList.toggle("gs-two", this.isPair);
    }
    const reframed = data.places !== before.places || tracks !== before.tracks;
    if (reframed || data.marks !== before.marks) this.maps = [];
    if (reframed) this.camera.frame(this.arranger.arrange(data, data.appearance));
    this.draw(reframed);
  }

  get isPair() {
    return this.data.tracks.titles.length === 2;
  }

  /** @param {number} side */
  periodOn(side) {
    return this.isPair ? side : this.period;
  }

  /** @param {number} period */
  mapOf(period) {
    const { appearance, tracks } = this.data;
    this.maps[period] ??= periodMap(this.arranger.arrange(this.data, appearance), tracks, period);
    return this.maps[period];
  }

  draw(reframed = false) {
    const { appearance, theme, tracks } = this.data;
    this.sides.slice(0, this.isPair ? 2 : 1).forEach(({ view, title, summary }, side) => {
      const { network, grouping, nodes, markOf } = this.mapOf(this.periodOn(side));
      const mark = markOf[this.traced ?? -1] ?? -1;
      const lit = litBySelection(network, grouping, { node: mark < 0 ? null : mark, whole: false });
      const pinned = appearance.pinned.map((node) => markOf[node]).filter((each) => each >= 0);
      view.show(
        networkScene(network, grouping, { ...appearance, pinned }, { lit, node: mark }, theme),
        theme,
        reframed,
      );
      setText(title, tracks.titles[this.periodOn(side)]);
      setText(
        summary,
        `${counted(nodes.length, "node")} · ${counted(grouping.sizes.length, "group")}`,
      );
    });
    this.slider.value = String(this.period);
    this.slider.ariaValueText = tracks.titles[this.period];
    this.cursor.setAttribute("class", "gs-cursor");
    this.cursor.setAttribute("d", this.isPair ? "" : `M${tracks.x[this.period]} 32v9999`);
    this.drawPath();
  }

  /** The traced node's way through the groups, as a line and in words. */
  drawPath() {
    const { graph, tracks } = this.data;
    const { traced } = this;
    const points = [];
    /** @type {[string, string, string][]} each place, with its first and its last period */
    const stays = [];
    for (const [period, title] of traced === null ? [] : tracks.titles.entries()) {
      const [nodes, labels, groups] = ["nodes", "labels", "groups"].map(
        (name) => tracks[`${name} ${period}`],
      );
      const mark = nodes.indexOf(traced);
      const group = groups[labels[mark]] ?? -1;
      if (mark >= 0) points.push(`${tracks.x[period]},${tracks.y[period].at(group)}`);
      const place = mark < 0 ? "absent" : group < 0 ? "in no group" : `in “${tracks.names[group]}”`;
      const latest = stays.at(-1);
      if (latest?.[0] === place) latest[2] = title;
      else stays.push([place, title, title]);
    }
    this.path.setAttribute("class", "gs-path");
    this.path.setAttribute("points", [...points, ...points.slice(-1)].join(" "));
    const words = stays.map(([place, from, to]) => `${place} (${spanOf(from, to)})`);
    this.clear.hidden = traced === null;
    setText(
      this.story,
      traced === null
        ? "Click a node to trace its path through the groups."
        : `${graph.names[traced]} is ${words.join(", then ")}.`,
    );
  }

  /** @param {number} period */
  show(period) {
    this.period = period;
    this.draw();
  }

  /** @param {number | null} node */
  trace(node) {
    this.traced = node;
    this.draw();
    this.report();
  }

  /** @param {MouseEvent} event */
  pickPeriod({ clientX, clientY }) {
    const toDrawing = this.diagram.querySelector("svg")?.getScreenCTM()?.inverse();
    const { x } = new DOMPoint(clientX, clientY).matrixTransform(toDrawing);
    const gaps = this.data.tracks.x.map((each) => Math.abs(each - x));
    this.show(gaps.indexOf(Math.min(...gaps)));
    this.stop();
  }

  start() {
    const last = Number(this.slider.max);
    this.show(this.period < last ? this.period + 1 : 0);
    this.play.textContent = "Pause";
    this.playing = window.setInterval(
      () => (this.period < last ? this.show(this.period + 1) : this.stop()),
      STEP_MS,
    );
  }

  stop() {
    clearInterval(this.playing);
    [this.playing, this.play.textContent] = [0, "Play"];
    this.report();
  }

  report() {
    this.send({ period: this.period, traced: this.traced, revision: this.data.revision });
  }

  dispose() {
    clearInterval(this.playing);
    for (const { view } of this.sides) view.dispose();
  }
}
