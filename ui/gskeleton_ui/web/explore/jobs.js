// Following a job that Python runs. It works only while we keep asking, so to stop it we fall silent.

import { button, element, span } from "../dom.js";
import { services } from "../services.js";

/** @import { JobOffer } from "../types.js" */

const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [120, 700];

/** @template Result */
export class JobFollower {
  address = "";
  /** @type {Result | null} */
  result = null;
  round = 0; // An answer to a question from an earlier round is ignored.

  /**
   * @param {{start: string, working: string}} words for the button, and for the time of waiting
   * @param {(result: Result | null) => void} show
   */
  constructor(words, show) {
    this.words = words;
    this.show = show;
    this.startButton = button(words.start, () => this.start());
    this.progress = element("progress", { "aria-label": words.working });
    this.stopButton = button("Stop", () => this.stop());
    this.working = span("gs-muted", words.working, this.progress, this.stopButton);
    this.failure = span("gs-muted", "This could not be computed.");
    this.root = span("gs-job");
  }

  /** @param {JobOffer | null} offer @param {string} [words] for the time of waiting */
  follow(offer, words = this.words.working) {
    if ((offer?.address ?? "") === this.address) return;
    this.address = offer?.address ?? "";
    this.working.firstChild?.replaceWith(words);
    this.stopButton.hidden = offer?.automatic ?? true;
    this.progress.value = 0;
    this.stop();
    this.finish(null, offer ? this.startButton : null);
    if (offer?.automatic) this.start();
  }

  async start() {
    const round = ++this.round;
    this.root.replaceChildren(this.working);
    for (let wait = FIRST_WAIT_MS; ; wait = Math.min(LONGEST_WAIT_MS, 1.3 * wait)) {
      await new Promise((resolve) => setTimeout(resolve, wait));
      if (round !== this.round) return;
      const state = await services.askJob(this.address).catch(() => null);
      if (round !== this.round) return;
      if (!state) return this.stop(); // The server is away, and the user can try again.
      if (state.error) return this.finish(null, this.failure);
      if ("result" in state) return this.finish(state.result, null);
      this.progress.value = state.progress;
    }
  }

  stop() {
    this.round++;
    this.root.replaceChildren(this.startButton);
  }

  /** @param {Result | null} result @param {HTMLElement | null} instead */
  finish(result, instead) {
    this.result = result;
    this.root.replaceChildren(...(instead ? [instead] : []));
    this.show(result);
  }
}
