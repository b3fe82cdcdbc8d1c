// Keeps the visitor's networks and work in this browser. browser/keeper.py describes the exchange.

import { services } from "../services.js";
import { answer, everything, transaction } from "./database.js";
import { merged, same } from "./merging.js";

/**
 * @typedef {object} Data what browser/keeper.py sends
 * @property {string} token that of the server's session. It changes after a restart.
 * @property {boolean} heard the server has our records
 * @property {boolean} waiting it shows nothing until it has them
 * @property {string} identity of the network on screen
 * @property {any} record `Record` in session/recent.py, or null
 * @property {string} revision
 * @property {string | null} network where to fetch the network for the record
 * @property {[string, string] | null} wanted a stored network's identity, and where to send it
 * @property {string[]} forgotten
 */

const RETRY_MS = 4000;

class Keeper {
  /** @type {Data | undefined} */
  data;
  /** Tasks run one after the other. */
  queue = Promise.resolve();
  token = "";
  /** @type {Record<string, any>} By identity, the record as the server's session last had it. */
  bases = {};
  /** @type {Record<string, any> | null} What the server still has to be told. */
  untold = null;
  identity = "";
  forgotten = 0;
  /** @type {string | null} */
  failure = null;
  deliveredTo = "";
  retryJob = 0;

  /** @type {(message: unknown) => void} */
  send = () => {};
  /** @type {string | null} The edition of a network for which there was no room. */
  refused = null;

  /** @param {Data} data */
  update(data) {
    this.data = data;
    this.later(() => this.follow(data));
  }

  /** @param {() => Promise<void>} task */
  later(task) {
    this.queue = this.queue.then(task).catch((error) => this.fail(error));
  }

  /** @param {any} error */
  fail(error) {
    const before = this.failure;
    const isFull = error?.name === "QuotaExceededError";
    this.failure = isFull ? "its storage is full" : String(error?.message ?? error);
    if (this.failure !== before) this.tell({});
  }

  /** @param {object} message */
  tell(message) {
    this.send({ token: this.token, failure: this.failure, ...message });
  }

  /** Say it again if no answer comes. @param {object} message */
  ask(message) {
    clearTimeout(this.retryJob);
    this.tell(message);
    this.retryJob = window.setTimeout(() => this.ask(message), RETRY_MS);
  }

  /** @param {Data} data */
  async follow(data) {
    clearTimeout(this.retryJob);
    if (data.token !== this.token) await this.meet(data);
    if (!data.heard && (this.untold || data.waiting))
      return this.ask({ records: this.untold ?? {} });
    if (data.wanted) await this.deliver(...data.wanted);
    for (; this.forgotten < data.forgotten.length; this.forgotten++) {
      const identity = data.forgotten[this.forgotten];
      delete this.bases[identity];
      await transaction(async ({ works, networks }) => {
        works.delete(identity);
        networks.delete(identity);
      });
    }
    if (data.record) await this.store(data);
  }

  /** A session that is new to us: a page was loaded, or the server has lost ours. @param {Data} data */
  async meet({ token }) {
    [this.token, this.forgotten, this.identity] = [token, 0, ""];
    this.bases = await transaction(({ works }) => everything(works)).catch((error) => {
      this.fail(error);
      return {};
    });
    this.untold = Object.keys(this.bases).length ? { ...this.bases } : null;
  }

  /** @param {string} identity @param {string} address */
  async deliver(identity, address) {
    if (address !== this.deliveredTo) {
      const body = await transaction(({ networks }) => answer(networks.get(identity))).catch(
        () => null,
      );
      const sent =
        body && (await services.request(address, { method: "POST", body }).catch(() => null));
      if (sent?.ok) this.deliveredTo = address;
    }
    this.ask({ delivered: identity });
  }

  /** @param {Data} data */
  async store({ identity, record, network }) {
    const base = this.bases[identity];
    const timeless = (/** @type {any} */ each) => ({ ...each, time: 0 });
    if (identity === this.identity && same(timeless(base), timeless(record))) return;
    let file = null;
    const held = await transaction(({ works }) => answer(works.get(identity)));
    const isStale = held && base?.edition === record.edition && held.edition !== record.edition;
    if (isStale) return; // Another tab has read the file again, and this work is for the old nodes.
    if (network && held?.edition !== record.edition) {
      if (this.refused === record.edition) return;
      const response = await services.request(network).catch(() => null);
      file = response?.ok ? await response.arrayBuffer().catch(() => null) : null;
      if (!file) return; // The server is out of reach, and the next run tries again.
      this.refused = record.edition; // until the transaction has succeeded
    }
    await transaction(async ({ works, networks }) => {
      const all = await everything(works);
      const stored = all[identity];
      const kept = stored && base && !file ? merged(base, record, stored) : record;
      works.put({ ...kept, later: null }, identity);
      if (file) networks.put(file, identity);
      for (const [other, { listed }] of Object.entries(all))
        if (!listed && other !== identity) works.delete(other);
    });
    [this.bases[identity], this.identity, this.refused] = [record, identity, null];
    // The cookie holds nothing else. It makes the server wait for us on the next visit.
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS
    document.cookie = "gskeleton-has-work=1; max-age=34560000; path=/; samesite=lax";
    if (this.failure) {
      this.failure = null;
      this.tell({});
    }
  }

  /** @param {string} identity @param {object} message */
  patch(identity, message) {
    return transaction(async ({ works }) => {
      const stored = await answer(works.get(identity));
      if (stored) works.put({ ...stored, later: message }, identity);
    });
  }
}

// There is one for as long as the tab lives, even if Streamlit mounts its widget anew.
const keeper = new Keeper();

/** Store what the explorer tells the server, in case the server is away. @param {any} message */
export function storeLater({ view, edits, revision }) {
  const copy = structuredClone({ view, edits, revision });
  const identity = keeper.data?.identity;
  if (identity && revision === keeper.data?.revision)
    keeper.later(() => keeper.patch(identity, copy));
}

export class KeeperWidget {
  /** @param {HTMLElement} root @param {(message: unknown) => void} send */
  constructor(root, send) {
    keeper.send = send;
    Object.assign(root, { keeper }); // for the browser tests
  }

  /** @param {Data} data */
  update(data) {
    keeper.update(data);
  }

  reconnected() {
    keeper.tell({});
  }

  dispose() {
    clearTimeout(keeper.retryJob);
  }
}
