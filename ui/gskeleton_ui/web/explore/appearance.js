// The Appearance menu. Its options are those of drawing/appearance.py.

import { button, counted, div, element, named } from "../dom.js";
import { Search } from "./search.js";

/** @import { Appearance, GraphPack } from "../types.js" */

export class AppearanceMenu {
  /** @type {((appearance: Appearance) => void)[]} Each makes one control show its value. */
  controls = [];
  /** @type {Appearance | undefined} */
  shown;

  /** @param {(changes: Partial<Appearance>, settled?: boolean) => void} change */
  constructor(change) {
    this.change = change;
    this.pin = new Search("Pin a node's label", (node) =>
      change({ pinned: [...new Set([...(this.shown?.pinned ?? []), node])] }),
    );
    this.pins = div("gs-pins");
    this.putBack = button("", () => {
      const { moved, from_file } = /** @type {Appearance} */ (this.shown);
      change({ moved: moved.filter((move) => move[3] !== from_file) });
    });
    this.hint = element("small", "Drag a node to move it.");
    this.menu = div("gs-menu");
    const summary = element("summary", "Appearance");
    this.root = element("details", { class: "gs-appearance" }, summary, this.menu);
    this.onPress = (/** @type {Event} */ event) => {
      if (!event.composedPath().includes(this.root)) this.root.open = false;
    };
    document.addEventListener("pointerdown", this.onPress);
  }

  /** @param {GraphPack} graph */
  offer({ names, options }) {
    [this.shown, this.controls] = [undefined, []];
    this.pin.offer(names);
    const rows = options.map(({ name, title, choices, limits }) => {
      const control = choices ? this.list(name, choices) : this.slider(name, limits);
      control.ariaLabel = title;
      return element("label", { class: "gs-row" }, element("span", title), control);
    });
    const pin = div("gs-row", element("span", "Always label"), this.pin.root);
    this.menu.replaceChildren(...rows, pin, this.pins, this.hint, this.putBack);
  }

  /** @param {string} name @param {[unknown, string][]} choices */
  list(name, choices) {
    const list = element("select", ...choices.map(([, text]) => new Option(text, text)));
    list.addEventListener("change", () => this.change({ [name]: choices[list.selectedIndex][0] }));
    this.controls.push((appearance) => {
      list.selectedIndex = choices.findIndex(([value]) => value === appearance[name]);
    });
    return list;
  }

  /** @param {string} name @param {number[]} limits */
  slider(name, [min, max]) {
    const slider = element("input", { type: "range" });
    Object.assign(slider, { min, max, step: (max - min) / 20 });
    for (const kind of ["input", "change"])
      slider.addEventListener(kind, () =>
        this.change({ [name]: slider.valueAsNumber }, kind === "change"),
      );
    this.controls.push((appearance) => {
      slider.valueAsNumber = appearance[name];
    });
    return slider;
  }

  /** @param {Appearance} appearance */
  show(appearance) {
    if (appearance === this.shown) return;
    this.shown = appearance;
    for (const control of this.controls) control(appearance);
    const { pinned, from_file, moved } = appearance;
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
