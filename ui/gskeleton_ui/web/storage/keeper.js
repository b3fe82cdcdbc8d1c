// The browser's side of storing the work. docs/reference/architecture.md draws the exchange.

import { isNews, merged, unheard } from "./merging.js";
import { unsentChange } from "./unsent.js";

/** @import { Message } from "./unsent.js" */
/**
 * @typedef {object} Data what browser/keeper.py sends
 * @property {string} token that of the server's session. It changes after a restart.
 * @property {"waiting" | "fetching" | "storing"} state
 * @property {boolean} heard the server has our records
 * @property {number} clock the server's time
 * @property {string} identity of the network that is on screen, or is being fetched
 * @property {string} inbox while fetching, where to send the network
 * @property {string | null} network where to fetch the network for the record
 * @property {any} record `Record` in session/storage/records.py
 * @property {[object, number, number | null]} own `OwnAddress` in session/storage/keeper.py
 * @property {string} revision
 * @property {[string, number]} adopted as in `Session`
 * @property {string[]} forgotten
 */

const RETRY_MS = 4000;

export class Keeper {
  data = /** @type {Data} */ ({});
  /** Tasks run one after the other. */
  queue = Promise.resolve();
  /** @type {Record<string, any>} By identity, the records as the server has them. */
  known = {};
  /** What has been done for this session of the server. */
  done = { greeted: false, forgotten: 0, record: "", inbox: "", tooLarge: "" };
  /** @type {string | null} */
  failure = null;
  /** @type {Message | undefined} */
  lastMessage;
  clockAhead = 0;
  /** @type {any} */
  retryJob;
  /** @type {(message: unknown) => void} */
  send = () => {};

  /** @param {typeof import("./browser.js").browser} browser */
  constructor(browser) {
    this.browser = browser;
  }

  /** @param {Data} data */
  update(data) {
    this.clockAhead = data.clock - Date.now() / 1000;
    this.later(() => this.follow(data));
  }

  /** @param {() => Promise<void>} task */
  later(task) {
    this.queue = this.queue.then(task).catch((error) => this.setFailure(error));
  }

  /** @param {any} error */
  setFailure(error) {
    const before = this.failure;
    const isFull = error?.name === "QuotaExceededError";
    this.failure = error && (isFull ? "its storage is full" : String(error.message ?? error));
    if (this.failure !== before) this.tell({});
  }

  /** @param {object} message */
  tell(message) {
    this.send({ token: this.data.token, failure: this.failure, ...message });
  }

  /** Say it again if no answer comes. @param {object} message */
  ask(message) {
    this.tell(message);
    this.retryJob = setTimeout(() => this.ask(message), RETRY_MS);
  }

  records() {
    return this.browser.transaction(({ works }) => works.all());
  }

  /** @param {Data} data */
  async follow(data) {
    clearTimeout(this.retryJob);
    const isNew = data.token !== this.data.token;
    this.data = data;
    if (isNew) {
      this.known = (await this.records().catch((error) => this.setFailure(error))) ?? {};
      const greeted = !Object.keys(this.known).length && data.state !== "waiting";
      this.done = { greeted, forgotten: 0, record: "", inbox: "", tooLarge: "" };
    }
    if (!data.heard && !this.done.greeted)
      return this.ask({ first: true, records: this.known, own: this.browser.ownAddress() });
    for (; this.done.forgotten < data.forgotten.length; this.done.forgotten++) {
      const identity = data.forgotten[this.done.forgotten];
      await this.browser.transaction(async ({ works, networks }) => {
        works.delete(identity);
        networks.delete(identity);
      });
      this.browser.announce(identity);
    }
    if (data.state === "fetching") await this.deliver(data);
    else if (data.record) await this.store(data);
  }

  /** @param {Data} data */
  async deliver({ identity, inbox }) {
    const [record, body] = await this.browser
      .transaction(({ works, networks }) =>
        Promise.all([works.get(identity), networks.get(identity)]),
      )
      .catch(() => []);
    if (body && inbox !== this.done.inbox) {
      const sent = await this.browser.request(inbox, { method: "POST", body }).catch(() => null);
      if (sent?.ok) this.done.inbox = inbox;
    }
    this.ask({ delivered: inbox, records: record && { [identity]: record } });
  }

  /** @param {Data} data */
  async store({ identity, record, network, adopted, own }) {
    const text = JSON.stringify([identity, record, adopted]);
    if (text === this.done.record) return;
    this.known[identity] = record;
    const lacksFile = (/** @type {any} */ stored) =>
      network && stored?.edition !== record.edition && !(stored?.read > record.read);
    /** @type {ArrayBuffer | null} */
    let file = null;
    if (network && lacksFile(await this.browser.transaction(({ works }) => works.get(identity)))) {
      if (this.done.tooLarge === record.edition) return;
      const response = await this.browser.request(network).catch(() => null);
      file = response?.ok ? await response.arrayBuffer().catch(() => null) : null;
      if (!file) return; // The server is out of reach, and the next run tries again.
      this.done.tooLarge = record.edition; // until the transaction has succeeded
    }
    await this.browser.transaction(async ({ works, networks }) => {
      const { [identity]: stored, ...others } = await works.all();
      if (lacksFile(stored) && !file) return; // Another tab has just forgotten it.
      if (lacksFile(stored)) networks.set(identity, file);
      works.set(identity, stored ? merged(stored, record, adopted) : record);
      for (const [other, each] of Object.entries(others))
        if (!each.listed && !each.later && !each.unsent?.length) works.delete(other);
    });
    Object.assign(this.done, { record: text, tooLarge: "" });
    this.browser.setOwnAddress(own);
    this.browser.announce(null);
    this.setFailure(null);
    await this.tellNews();
  }

  /** Tell the server what other tabs have stored. */
  async tellNews() {
    if (!this.done.record) return;
    const news = Object.entries(await this.records()).filter(([identity, record]) =>
      isNews(record, this.known[identity], this.data.revision),
    );
    Object.assign(this.known, Object.fromEntries(news));
    if (news.length) this.tell({ records: Object.fromEntries(news) });
  }

  /**
   * Store what the explorer tells the server, in case the server is away.
   * @param {Message} message @param {any} data the explorer's @returns {number} the change's time
   */
  hold(message, data) {
    const copy = structuredClone(message);
    const time = Date.now() / 1000 + this.clockAhead;
    const change = { time, ...unsentChange(copy, this.lastMessage, data) };
    this.lastMessage = copy;
    this.later(async () => {
      await this.browser.transaction(async ({ works }) => {
        const { identity } = data.place;
        // Another tab may have dropped the record, since nothing in it had taken effort.
        const dropped = this.known[identity]?.listed ? null : this.known[identity];
        const stored = (await works.get(identity)) ?? dropped;
        if (stored) works.set(identity, { ...stored, unsent: [...unheard(stored, null), change] });
      });
      const [link, since] = this.browser.ownAddress() ?? [];
      if (link && copy.revision === this.data.revision)
        this.browser.setOwnAddress([link, since, copy.view.eps]);
    });
    return time;
  }
}
