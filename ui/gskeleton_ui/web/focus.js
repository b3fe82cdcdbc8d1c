// Keeping the keyboard's focus where its user expects it.

const FOCUSABLE = "input, button:enabled:not([tabindex='-1']), [tabindex='0']";

/**
 * Run `redraw`. If that removes or hides what has the focus, the focus goes to the same button in
 * the new drawing, or else to the fallback.
 * @param {HTMLElement} root @param {() => void} redraw @param {() => HTMLElement} fallback
 */
export function keepingFocus(root, redraw, fallback) {
  const before = document.activeElement;
  const wasInside = root.contains(before);
  redraw();
  if (!before || !wasInside || (before.isConnected && !before.closest("[hidden]"))) return;
  const same = [...root.querySelectorAll("button")].find(
    (each) => each.textContent === before.textContent && !each.closest("[hidden]"),
  );
  (same ?? fallback()).focus({ preventScroll: true });
}

/** Streamlit puts a popover at the end of the page. This lets Tab go from its button into it. */
export function tabIntoPopovers() {
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Tab" || event.shiftKey) return;
    if (!document.activeElement?.matches("button[aria-haspopup=dialog][aria-expanded=true]"))
      return;
    const first = document.querySelector("[role=dialog]")?.querySelector(FOCUSABLE);
    if (!(first instanceof HTMLElement)) return;
    event.preventDefault();
    first.focus();
  });
}
