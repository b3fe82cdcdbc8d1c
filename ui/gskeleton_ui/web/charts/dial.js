// A chart that sets ε under the pointer. Its markers are plain elements over the plot, because
// moving one through Plotly takes longer than a frame.

import { div, element, within } from "../dom.js";
import { Plot } from "./plotly.js";

/** @typedef {{preview: (eps: number) => void, settle: () => void}} EpsDrag on a move, on release */

export const MARGIN = { l: 44, r: 14, t: 8, b: 22 };

export class Dial {
  /**
   * @param {string} label
   * @param {(across: number, up: number) => void} point gets the place as shares of the plot
   * @param {() => void} settle
   */
  constructor(label, point, settle) {
    const area = element("div", { class: "gs-plot gs-clickable", role: "img" });
    area.ariaLabel = label;
    this.overlay = div("gs-overlay");
    this.overlay.style.inset = `${MARGIN.t}px ${MARGIN.r}px ${MARGIN.b}px ${MARGIN.l}px`;
    this.root = div("gs-dial", area, this.overlay);
    this.plot = new Plot(area);

    const follow = (/** @type {PointerEvent} */ { clientX, clientY }) => {
      const box = this.overlay.getBoundingClientRect();
      const [across, up] = [(clientX - box.left) / box.width, (box.bottom - clientY) / box.height];
      point(within(across, 0, 1), within(up, 0, 1));
    };
    this.root.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      event.preventDefault(); // Plotly would lay its own drag cover over the page.
      this.root.setPointerCapture(event.pointerId);
      follow(event);
    });
    this.root.addEventListener("pointermove", (event) => {
      if (this.root.hasPointerCapture(event.pointerId)) follow(event);
    });
    this.root.addEventListener("lostpointercapture", settle);
  }

  /** @param {string} kind its classes */
  marker(kind) {
    const made = element("div", { class: kind, hidden: "" });
    this.overlay.append(made);
    return made;
  }
}

/** Put a marker at shares of the plot, or hide it. @param {HTMLElement} marker @param {number[] | null} at */
export function place(marker, at) {
  marker.hidden = !at;
  if (!at) return;
  marker.style.left = `${100 * within(at[0], 0, 1)}%`;
  marker.style.bottom = `${100 * within(at[1], 0, 1)}%`;
}
