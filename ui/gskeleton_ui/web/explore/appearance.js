// The Appearance menu: sizes, labels, edges and positions.

import { button, counted, element, named } from "../dom.js";
import { Search } from "./search.js";

/** @import { Appearance, GraphPack } from "../types.js" */

/** @type {[string, number | null][]} */
const COUNTS = [
  ["automatic", null],
  ["none", 0],
  ["5", 5],
  ["10", 10],
  ["25", 25],
  ["50", 50],
  ["100", 100],
  ["as many as fit", 1000],
];

export class AppearanceMenu {
  /** @type {string[]} */
  attributes = [];
  /** @type {Appearance | undefined} */
  shown;

  /** @param {(changes: Partial<Appearance>, settled?: boolean) => void} change */
  constructor(change) {
    this.change = change;
    this.size = chooser((index) => change({ size: this.size.options[index].value }));
    this.label = chooser((index) => change({ label: this.attributes[index - 1] ?? null }));
    this.count = chooser((index) => change({ label_count: COUNTS[index][1] }));
    offer(
      this.count,
      COUNTS.map(([text]) => text),
    );
    this.pin = new Search("Pin a node's label", (node) =>
      change({ pinned: [...new Set([...(this.shown?.pinned ?? []), node])] }),
    );
    this.pins = element("div", { class: "gs-pins" });
    this.opacity = element("input", { type: "range", min: "0", max: "1", step: "0.05" });
    for (const kind of ["input", "change"])
      this.opacity.addEventListener(kind, () =>
        change({ edge_opacity: this.opacity.valueAsNumber }, kind === "change"),
      );
    this.source = chooser((index) => change({ from_file: index === 0 }));
    offer(this.source, ["from the file", "from the edges"]);
    this.sourceRow = row("Positions", this.source);
    this.putBack = button("", () => {
      const { moved = [], from_file } = this.shown ?? {};
      change({ moved: moved.filter((move) => move[3] !== from_file) });
    });
    this.hint = element("small", {}, "Drag a node to move it.");
    const menu = element(
      "div",
      { class: "gs-menu" },
      row("Size by", this.size),
      row("Labels from", this.label),
      row("How many labels", this.count),
      element("div", { class: "gs-row" }, element("span", {}, "Always label"), this.pin.root),
      this.pins,
      row("Edge opacity", this.opacity),
      this.sourceRow,
      this.hint,
      this.putBack,
    );
    this.root = element(
      "details",
      { class: "gs-appearance" },
      element("summary", {}, "Appearance"),
      menu,
    );
    this.onPress = (/** @type {Event} */ event) => {
      if (!event.composedPath().includes(this.root)) this.root.open = false;
    };
    document.addEventListener("pointerdown", this.onPress);
  }

  /** @param {GraphPack} graph @param {string[]} attributes */
  offer({ names, measures, hasPositions }, attributes) {
    this.attributes = attributes;
    this.shown = undefined;
    offer(this.size, measures);
    offer(this.label, ["the node's name", ...attributes]);
    this.pin.offer(names);
    this.sourceRow.hidden = !hasPositions;
  }

  /** @param {Appearance} appearance */
  show(appearance) {
    if (appearance === this.shown) return;
    this.shown = appearance;
    const { size, label, label_count, pinned, edge_opacity, from_file, moved } = appearance;
    this.size.value = size;
    this.label.selectedIndex = label === null ? 0 : 1 + this.attributes.indexOf(label);
    this.count.selectedIndex = COUNTS.findIndex(([, count]) => count === label_count);
    this.opacity.value = String(edge_opacity);
    this.source.selectedIndex = from_file ? 0 : 1;
    const chips = pinned.map((node) => {
      const unpin = () => this.change({ pinned: pinned.filter((other) => other !== node) });
      return button(`✕ ${this.pin.names[node]}`, unpin, named(`Unpin ${this.pin.names[node]}`));
    });
    this.pins.replaceChildren(...chips);
    this.pins.hidden = !chips.length;
    const count = moved.filter((move) => move[3] === from_file).length;
    this.putBack.textContent = `Put ${counted(count, "moved node")} back`;
    this.putBack.hidden = !count;
    this.hint.hidden = count > 0;
  }

  dispose() {
    document.removeEventListener("pointerdown", this.onPress);
  }
}

/** @param {(index: number) => void} pick */
function chooser(pick) {
  const select = element("select");
  select.addEventListener("change", () => pick(select.selectedIndex));
  return select;
}

/** @param {HTMLSelectElement} select @param {string[]} texts */
function offer(select, texts) {
  select.replaceChildren(...texts.map((text) => element("option", { value: text }, text)));
}

/** @param {string} text @param {HTMLElement} control */
function row(text, control) {
  control.setAttribute("aria-label", text);
  return element("label", { class: "gs-row" }, element("span", {}, text), control);
}
