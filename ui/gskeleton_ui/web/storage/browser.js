// What the keeper needs of the browser, and the widget through which it reaches the server.

import { services } from "../services.js";
import { transaction } from "./database.js";
import { Keeper } from "./keeper.js";

const OWN_ADDRESS = "gskeleton-address";
const tabs = new BroadcastChannel("gskeleton");

export const browser = {
  transaction,
  /** @type {typeof services.request} */
  request: (address, options) => services.request(address, options),
  /** Tell the other tabs that the storage has changed. @param {string | null} forgotten */
  announce: (forgotten) => tabs.postMessage(forgotten),
  ownAddress() {
    try {
      return JSON.parse(sessionStorage.getItem(OWN_ADDRESS) ?? "null");
    } catch {
      return null; // The browser forbids storage.
    }
  },
  /** @param {unknown} own */
  setOwnAddress(own) {
    sessionStorage.setItem(OWN_ADDRESS, JSON.stringify(own));
    // The cookie holds nothing else. It makes the server wait for us on the next visit.
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS
    document.cookie = "gskeleton-has-work=1; max-age=34560000; path=/; samesite=lax";
  },
};

// There is one for as long as the tab lives, even if Streamlit mounts its widget anew.
export const keeper = new Keeper(browser);

// News makes the page run again, so a hidden tab takes it up only when it is shown.
const lookForNews = () => document.hidden || keeper.later(() => keeper.tellNews());
document.addEventListener("visibilitychange", lookForNews);
tabs.onmessage = ({ data: forgotten }) => (forgotten ? keeper.tell({ forgotten }) : lookForNews());

export class KeeperWidget {
  /** @param {HTMLElement} root @param {(message: unknown) => void} send */
  constructor(root, send) {
    keeper.send = send;
    Object.assign(root, { keeper }); // for the browser tests
  }

  update = keeper.update.bind(keeper);
  reconnected = () => keeper.tell({});
  dispose = () => clearTimeout(keeper.retryJob);
}
