// Finding a node by a part of its name.

import { div, element } from "../dom.js";

const OFFERED = 8;

/** Case, accents and spaces do not count. @param {string} text */
function folded(text) {
  return text
    .normalize("NFD")
    .replace(/[\p{M}\s_]/gu, "")
    .toLowerCase();
}

export class Search {
  /** @type {string[]} */
  names = [];
  /** @type {string[] | undefined} */
  keys;
  /** @type {number[]} */
  found = [];
  active = 0;

  /** @param {string} label @param {(node: number) => void} pick */
  constructor(label, pick) {
    this.id = `gs-${Math.random().toString(36).slice(2)}`; // A notebook may hold several.
    this.pick = pick;
    this.box = element("input", {
      type: "search",
      role: "combobox",
      placeholder: label,
      autocomplete: "off",
      "aria-label": label,
      "aria-controls": this.id,
    });
    this.list = element("ul", { id: this.id, role: "listbox", hidden: "" });
    this.root = div("gs-search", this.box, this.list);
    this.box.addEventListener("input", () => this.find());
    this.box.addEventListener("blur", () => this.open(false));
    this.box.addEventListener("keydown", (event) => {
      const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!this.found.length || this.list.hidden || !(move || event.key === "Enter")) return;
      event.preventDefault();
      if (!move) return this.choose(this.found[this.active]);
      this.active = (this.active + move + this.found.length) % this.found.length;
      this.draw();
    });
  }

  /** @param {string[]} names */
  offer(names) {
    [this.names, this.keys, this.box.value] = [names, undefined, ""];
  }

  /** Exact matches first, then names that start with the text, then names that hold it. */
  find() {
    this.keys ??= this.names.map(folded);
    const typed = this.box.value.trim();
    const wanted = folded(typed);
    /** @type {number[][]} */
    const tiers = [[], [], [], []];
    this.keys.forEach((key, node) => {
      const at = key.indexOf(wanted);
      const tier = tiers[this.names[node] === typed ? 0 : key === wanted ? 1 : at ? 3 : 2];
      if (at >= 0 && tier.length < OFFERED) tier.push(node);
    });
    [this.found, this.active] = [tiers.flat().slice(0, OFFERED), 0];
    this.draw();
    this.open(Boolean(wanted));
  }

  draw() {
    const options = this.found.map((node, i) => {
      const option = element("li", { id: `${this.id}-${i}`, role: "option" }, this.names[node]);
      option.ariaSelected = String(i === this.active);
      option.addEventListener("pointerdown", () => this.choose(node));
      return option;
    });
    const nothing = element("li", { class: "gs-muted" }, "No node has such a name");
    this.list.replaceChildren(...(options.length ? options : [nothing]));
    this.box.setAttribute("aria-activedescendant", `${this.id}-${this.active}`);
  }

  /** @param {boolean} open */
  open(open) {
    this.list.hidden = !open;
    this.box.setAttribute("aria-expanded", String(open));
  }

  /** @param {number} node */
  choose(node) {
    this.box.value = "";
    this.open(false);
    this.pick(node);
  }
}
