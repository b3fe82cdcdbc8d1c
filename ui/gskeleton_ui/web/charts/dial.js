// A chart that sets ε under the pointer. Its markers are plain elements over the plot, because
// moving one through Plotly takes longer than a frame.

import { div, element, within } from "../dom.js";
import { Plot } from "./plotly.js";

/** @typedef {{preview: (eps: number) => void, settle: () => void}} EpsDrag on a move, on release */

export const MARGIN = { l: 36, r: 16, t: 6, b: 19 };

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

    let pressedAt = 0;
    const follow = (/** @type {PointerEvent} */ { clientX, clientY }) => {
      const box = this.overlay.getBoundingClientRect();
      const [across, up] = [(clientX - box.left) / box.width, (box.bottom - clientY) / box.height];
      point(within(across, 0, 1), within(up, 0, 1));
    };
    this.root.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      event.preventDefault(); // Plotly would lay its own drag cover over the page.
      this.root.setPointerCapture(event.pointerId);
      pressedAt = event.clientX;
      if (event.pointerType !== "touch") follow(event);
    });
    // A finger may be about to scroll the page, so it counts once it moves across, or lifts.
    this.root.addEventListener("pointermove", (event) => {
      const isMeant = event.pointerType !== "touch" || Math.abs(event.clientX - pressedAt) > 12;
      if (this.root.hasPointerCapture(event.pointerId) && isMeant) follow(event);
    });
    this.root.addEventListener("pointerup", (event) => {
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
