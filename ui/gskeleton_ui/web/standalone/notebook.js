// A notebook as the explorer's host, through anywidget. standalone/notebook.py is its other half.

import { Explorer } from "../explore/explorer.js";
import { Mounted } from "../mounted.js";
import { PackCache } from "../packs.js";
import { services } from "../services.js";
import { startPlotly } from "./inflate.js";

/**
 * @typedef {object} Model
 * @property {(trait: string) => any} get
 * @property {(event: string, listener: (message: any) => void) => void} on
 * @property {(event: string, listener: (message: any) => void) => void} off
 * @property {(message: object) => void} send
 */

/** Each widget loads this module anew, so `services` belongs to one model. @param {string} plotly */
export function widget(plotly) {
  services.loadPlotly = () => startPlotly(plotly);
  return { initialize, render };
}

/** @param {{model: Model}} context */
function initialize({ model }) {
  /** @type {Map<number, (state: object) => void>} */
  const waiting = new Map();
  model.on("msg:custom", ({ question, state }) => {
    waiting.get(question)?.(state);
    waiting.delete(question);
  });
  services.askJob = (job) =>
    new Promise((resolve) => {
      const question = Math.random(); // Another browser may ask the same kernel.
      waiting.set(question, resolve);
      model.send({ job, question });
    });
}

/** @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  el.classList.add("gs-cell");
  el.dataset.lmSuppressShortcuts = "true"; // JupyterLab would take the keys for itself.
  const mounted = new Mounted(el, "explorer", Explorer, (message) => model.send(message));
  mounted.root.tabIndex = -1;
  const cache = new PackCache(async (_, name) => {
    const { buffer, byteOffset, byteLength } = model.get(`_${name}`);
    return buffer.slice(byteOffset, byteOffset + byteLength);
  });
  const show = () => {
    const { values, packs } = model.get("_sent");
    mounted.show(cache.fill({ ...values, editable: true, inCell: true }, packs));
  };
  model.on("change:_sent", show);
  // A cell is put on the page only after it has been rendered, and the theme is known only there.
  const sizes = new ResizeObserver(show);
  sizes.observe(el);
  return () => {
    sizes.disconnect();
    model.off("change:_sent", show);
    mounted.dispose();
  };
}
