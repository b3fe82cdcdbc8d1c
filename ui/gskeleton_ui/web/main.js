// The entry point. Streamlit calls `show` whenever a widget's data changes.

import { Figure } from "./charts/figure.js";
import { element } from "./dom.js";
import { Explorer } from "./explore/explorer.js";
import { PackCache } from "./packs.js";
import { Pair } from "./pair.js";
import { Slides } from "./slides.js";
import { KeeperWidget } from "./storage/keeper.js";
import { readTheme } from "./theme.js";

/** @import { Widget } from "./types.js" */
/**
 * @typedef {object} Host
 * @property {HTMLElement} parentElement
 * @property {{kind: string, palette: string[], packs: Record<string, string>, values: object}} data
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/** @type {Record<string, new (root: HTMLElement, send: (message: unknown) => void) => Widget>} */
const WIDGETS = {
  explorer: Explorer,
  figure: Figure,
  keeper: KeeperWidget,
  pair: Pair,
  slides: Slides,
};

/** @type {Map<HTMLElement, Mounted>} */
const mounted = new Map();

// After a lost connection, Streamlit would wait for the user's next click, and then drop it.
new MutationObserver(([{ target }]) => {
  if (/** @type {HTMLElement} */ (target).dataset.testConnectionState !== "CONNECTED") return;
  for (const { widget } of mounted.values()) widget.reconnected?.();
}).observe(document.body, { subtree: true, attributeFilter: ["data-test-connection-state"] });

class Mounted {
  /** @param {Host} host */
  constructor(host) {
    this.host = host;
    this.packs = new PackCache();
    this.root = element("div", { class: `gs gs-${host.data.kind}` });
    host.parentElement.append(this.root);
    this.widget = new WIDGETS[host.data.kind](this.root, (message) =>
      this.host.setTriggerValue("message", message),
    );
    // No event tells of a new theme, but the root's colour then goes through a transition.
    this.root.addEventListener("transitionend", (event) => {
      if (event.target === this.root) this.update(this.host);
    });
  }

  /** @param {Host} host */
  async update(host) {
    this.host = host;
    try {
      const packs = await this.packs.get(host.data.packs);
      if (this.host !== host || !this.root.isConnected) return;
      const theme = readTheme(this.root, host.data.palette);
      this.widget.update({ ...host.data.values, ...packs, theme });
      delete this.root.dataset.failure;
    } catch (error) {
      if (this.host !== host) return;
      this.root.dataset.failure = "The picture could not be drawn. Reload the page.";
      throw error;
    }
  }
}

/** @param {Host} host */
export function show(host) {
  const known = mounted.get(host.parentElement) ?? new Mounted(host);
  mounted.set(host.parentElement, known);
  known.update(host);
}

/** @param {Host} host */
export function release(host) {
  const known = mounted.get(host.parentElement);
  known?.widget.dispose();
  known?.root.remove();
  mounted.delete(host.parentElement);
}
