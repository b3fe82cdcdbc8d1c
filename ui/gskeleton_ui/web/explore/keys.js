// The explorer's keys: the arrows step through the clusterings, Escape closes things, and the usual
// keys undo and redo a correction.

import { openDialog } from "../focus.js";

/** @import { Explorer } from "./explorer.js" */

/**
 * Keys count inside the explorer, and where nothing else has the focus.
 * @param {Explorer} explorer @param {KeyboardEvent} event
 */
export function handleKey(explorer, event) {
  const { root, data, curve } = explorer;
  const target = /** @type {HTMLElement} */ (event.target);
  const idle = !data.inCell && target.contains(root);
  if (!explorer.yours || !(idle || root.contains(target)) || event.altKey) return;
  if (openDialog()) return;
  if (event.ctrlKey || event.metaKey) undoOrRedo(explorer, event);
  if (event.metaKey) return;
  if (event.key === "Escape") closeLatest(explorer);
  const onSlider = target === curve.slider;
  if (!onSlider && target.matches("select, input:not([type=checkbox])")) return;
  const upright = onSlider ? { ArrowDown: -1, ArrowUp: 1 } : {};
  const direction = Reflect.get({ ArrowLeft: -1, ArrowRight: 1, ...upright }, event.key);
  if (!direction) return;
  event.preventDefault();
  explorer.step(direction);
}

/** In a box for text, these keys belong to the text. @param {Explorer} explorer @param {KeyboardEvent} event */
function undoOrRedo(explorer, event) {
  const kind = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
  const isTyping = /** @type {HTMLElement} */ (event.target).matches(
    "input:not([type=checkbox], [type=range])",
  );
  if (!kind || isTyping || !explorer.data.canCorrect) return;
  event.preventDefault();
  explorer.ask({ kind });
}

/** @param {Explorer} explorer */
function closeLatest(explorer) {
  const menu = explorer.toolbar.menu.root;
  if (explorer.pictures.tree.edge) explorer.pictures.tree.close(true);
  else if (menu.open) {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  } else if (explorer.view.node !== null || explorer.several) explorer.select(null);
  else explorer.maximizer.fill(null);
}
