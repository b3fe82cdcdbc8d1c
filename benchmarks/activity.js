// Runs before a page's own scripts. `window.settled()` resolves once the page has nothing under way:
// no short timer, no request, no run of the Python script, and no writing to the browser's storage.
// The jobs in the background do not count.
{
  const LONGEST_DEBOUNCE_MS = 500;
  // From Streamlit's protocol: the first byte of a request to run, and two fields of its answers.
  const [RERUN, NEW_SESSION, SCRIPT_FINISHED, EARLY_FOR_RERUN] = [0x5a, 4, 6, 2];
  const { setTimeout: later, clearTimeout: cancel, fetch: request } = window;
  const waiting = new Set();
  let run = "over";

  window.setTimeout = (task, delay, ...rest) => {
    const id = later(() => (waiting.delete(id), task(...rest)), delay);
    if (!(delay > LONGEST_DEBOUNCE_MS) && !new Error().stack.includes("JobFollower")) waiting.add(id);
    return id;
  };
  window.clearTimeout = (id) => (waiting.delete(id), cancel(id));
  window.fetch = (address, options) => {
    const answer = request(address, options);
    const forget = () => waiting.delete(answer);
    if (!String(address).includes("/job/")) waiting.add(answer);
    answer.then((response) => response.clone().arrayBuffer()).then(forget, forget);
    return answer;
  };

  function* fields(bytes) {
    let at = 0;
    const number = () => (bytes[at++] < 128 ? bytes[at - 1] : bytes[at - 1] - 128 + 128 * number());
    while (at < bytes.length) {
      const [key, value] = [number(), number()];
      yield [key >> 3, value];
      if ((key & 7) === 2) at += value;
    }
  }

  function hear({ data }) {
    for (const [field, value] of fields(new Uint8Array(data))) {
      if (field === NEW_SESSION) run = "running";
      if (field === SCRIPT_FINISHED && value !== EARLY_FOR_RERUN && run === "running") run = "over";
    }
  }

  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (bytes) {
    if (bytes[0] === RERUN) run = "asked";
    this.addEventListener("message", hear);
    this.addEventListener("close", () => (run = "over"));
    send.call(this, bytes);
  };

  window.settled = async () => {
    const deadline = performance.now() + 90_000;
    for (let quietFrames = 0; quietFrames < 4; ) {
      if (performance.now() > deadline) throw new Error(`Busy: ${run}, ${waiting.size} waiting`);
      await document.querySelector(".gs-keeper")?.keeper.queue;
      await new Promise(requestAnimationFrame);
      const isDrawn = document.querySelector("[data-test-script-state=notRunning]");
      quietFrames = isDrawn && run === "over" && !waiting.size ? quietFrames + 1 : 0;
    }
  };
}
