// A widget in its place on a page. It gets its packs and its theme here, whatever the host is.

import { element } from "./dom.js";
import { shared } from "./shared.js";
import { readTheme } from "./theme.js";

/** @import { Widget } from "./types.js" */
/** @typedef {new (root: HTMLElement, send: (message: any, data?: object) => void) => Widget} WidgetClass */

export class Mounted {
  /** @type {{data: object | Promise<object>} | undefined} */
  latest;

  /**
   * @param {HTMLElement} parent @param {string} kind
   * @param {WidgetClass} Made @param {(message: any, data?: object) => void} send
   */
  constructor(parent, kind, Made, send) {
    this.root = element("div", { class: `gs gs-${kind}` });
    this.root.style.setProperty("--automatic", shared.AUTOMATIC_COLOUR);
    this.root.style.setProperty("--grey", `${shared.EDGE_COLOUR}88`);
    parent.append(this.root);
    this.widget = new Made(this.root, send);
    // No event tells of a new theme, but the root's colour then goes through a transition.
    this.root.addEventListener("transitionend", (event) => {
      if (event.target === this.root && this.latest) this.show(this.latest.data);
    });
  }

  /** Data that arrives after a later call is dropped. @param {object | Promise<object>} data */
  async show(data) {
    const call = { data };
    this.latest = call;
    try {
      const arrived = await data;
      if (this.latest !== call || !this.root.isConnected) return;
      this.widget.update({ ...arrived, theme: readTheme(this.root) });
      delete this.root.dataset.failure;
    } catch (error) {
      if (this.latest !== call) return;
      this.root.dataset.failure = "The picture could not be drawn. Reload the page.";
      throw error;
    }
  }

  dispose() {
    this.widget.dispose();
    this.root.remove();
  }
}
