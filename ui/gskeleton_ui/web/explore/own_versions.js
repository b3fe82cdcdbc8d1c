// The user's own versions: the bar that says which is on screen, and their rows in the table.

import { button, counted, div, element, named, number } from "../dom.js";

/** @import { OwnVersion } from "../types.js" */
/** @import { Ask } from "./correcting.js" */
/** @import { Data } from "./data.js" */

/** @param {OwnVersion} version */
const corrections = ({ edits }) => counted(edits.length, "correction");

export class VersionBar {
  latest = "";
  /** @type {string | null} the redo whose offer was closed */
  declined = null;

  /** @param {Ask} ask @param {(version: string) => void} show */
  constructor(ask, show) {
    this.text = element("span", { role: "status" });
    this.back = button("Show your version", () => show(this.latest));
    this.undo = button("Undo", () => ask({ kind: "undo" }), {
      "aria-label": "Undo the correction",
    });
    this.redo = button("Redo", () => ask({ kind: "redo" }), {
      "aria-label": "Redo the correction",
    });
    this.close = element("button", { type: "button", ...named("Hide this bar") }, "✕");
    this.root = div("gs-own", this.text, this.back, this.undo, this.redo, this.close);
    this.root.dataset.testid = "own-version";
  }

  /** @param {Data} data @param {string | null} key of the version on screen @param {boolean} isCorrecting */
  show({ versions, undo, redo, refusal, canCorrect }, key, isCorrecting) {
    const shown = versions.find((each) => each.key === key);
    this.latest =
      shown?.key ??
      (versions.find((each) => each.key === this.latest) ?? versions.at(-1))?.key ??
      "";
    const isNeeded = Boolean(versions.length || refusal || isCorrecting);
    if (isNeeded) this.declined = null;
    this.root.hidden = !isNeeded && (!canCorrect || !redo || redo === this.declined);
    this.close.hidden = isNeeded;
    this.close.onclick = () => {
      [this.declined, this.root.hidden] = [redo, true];
    };
    let text = "The clusters that gSkeleton found";
    if (shown)
      text = shown.edits.length
        ? `Your version, with ${corrections(shown)}. ${shown.edits.length > 1 ? "The latest: " : ""}${shown.edits.at(-1)}`
        : `The groups of ${shown.title}`;
    text = isCorrecting ? "Correcting…" : refusal || text;
    if (text !== this.text.textContent) this.text.textContent = text;
    this.text.classList.toggle("gs-brief", !refusal);
    this.text.title = shown?.edits.join("\n") ?? "";
    this.back.hidden = Boolean(shown) || !versions.length;
    this.undo.hidden = !canCorrect || !undo || !shown;
    this.redo.hidden = !canCorrect || !redo || !this.back.hidden;
    this.undo.title = `Undo (Ctrl+Z): ${undo}`;
    this.redo.title = `Redo (Ctrl+Shift+Z): ${redo}`;
  }
}

export class VersionRows {
  root = element("tbody", { class: "gs-kept-eps", "data-testid": "versions" });
  drawnFor = "";

  /** @param {Ask} ask @param {(version: string) => void} show */
  constructor(ask, show) {
    this.ask = ask;
    this.choose = show;
  }

  /** @param {Data} data @param {string | null} key of the version on screen @param {boolean} withNmi */
  show({ versions, canCorrect, skeleton }, key, withNmi) {
    const before = skeleton.scores ? "3" : "2"; // the columns before Qs
    const drawnFor = JSON.stringify([versions, key, withNmi, before]);
    if (drawnFor === this.drawnFor) return;
    this.drawnFor = drawnFor;
    this.root.hidden = !versions.length;
    const rows = versions.flatMap((each, place) => {
      const title = versions.length > 1 ? `Version ${place + 1}` : "Your version";
      const use = button(title, () => this.choose(each.key), { class: "gs-link" });
      use.ariaCurrent = String(each.key === key);
      const cells = [each.qs.toFixed(4), ...each.counts.map(number)];
      if (withNmi) cells.push(each.nmi?.toFixed(3) ?? "");
      const about = `From ${each.title}${each.edits.length ? `, with ${corrections(each)}` : ""}`;
      const line = div("gs-muted", element("span", about), canCorrect ? this.dropper(each) : "");
      const heading = element("th", { scope: "row", colspan: before }, use);
      return [
        element("tr", heading, ...cells.map((cell) => element("td", cell))),
        element("tr", element("td", { colspan: "8" }, line)),
      ];
    });
    this.root.replaceChildren(...rows);
  }

  /** Corrections are dropped only after a second click. @param {OwnVersion} version */
  dropper(version) {
    let isSure = !version.edits.length;
    const drop = () => {
      if (isSure) return this.ask({ kind: "drop", name: version.key });
      isSure = true;
      made.textContent = made.ariaLabel = `Delete its ${corrections(version)} for good`;
    };
    const made = button("✕", drop, named("Drop this version"));
    return made;
  }
}
