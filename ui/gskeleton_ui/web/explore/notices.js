// Above the map: what a first visit needs to know, and what reading left out of a file.

import { button, div, element, named } from "../dom.js";

const SEEN = "gskeleton-welcomed";
const WELCOME = [
  "gSkeleton finds a network's groups, and the hubs that link them.",
  " Drag the slider for larger or smaller groups, or click one. For your own file, use Upload in the sidebar.",
];

export class Notices {
  isWelcomed = false;

  constructor() {
    const dismiss = button("✕", () => this.stopWelcoming(), named("Hide this for good"));
    const words = element("span", element("b", WELCOME[0]), WELCOME[1]);
    this.welcome = element("div", { "data-testid": "welcome" }, words, dismiss);
    this.loss = element("div", { class: "gs-loss", "data-testid": "loss", role: "status" });
    this.root = div("gs-notices", this.welcome, this.loss);
    try {
      this.isWelcomed = Boolean(localStorage.getItem(SEEN));
    } catch {
      // The browser forbids storage, so each visit is a first one.
    }
  }

  /** @param {import("./data.js").Data} data */
  show({ isNewcomer, loss }) {
    if (isNewcomer === false && !this.isWelcomed) this.stopWelcoming();
    this.welcome.hidden = !isNewcomer || this.isWelcomed;
    this.loss.textContent = loss;
    this.loss.hidden = !loss;
  }

  stopWelcoming() {
    this.isWelcomed = this.welcome.hidden = true;
    try {
      localStorage.setItem(SEEN, "yes");
    } catch {
      // It then stays hidden until the page is loaded again.
    }
  }
}
