// Runs the real keeper of each tab over one storage in memory. It answers a line of JSON with one.

import { createInterface } from "node:readline";

const stores = { works: new Map(), networks: new Map() };
const tabs = new Map();
let modules;
let happened;

const asStore = (map) => ({
  get: async (key) => structuredClone(map.get(key)),
  all: async () => structuredClone(Object.fromEntries(map)),
  set: (key, value) => map.set(key, structuredClone(value)),
  delete: (key) => map.delete(key),
});

/** The tab's session storage outlasts a reload. A network's bytes are its parcel's address. */
function load(name) {
  const tab = tabs.get(name) ?? { own: null };
  tab.keeper = new modules.Keeper({
    transaction: (work) => work({ works: asStore(stores.works), networks: asStore(stores.networks) }),
    async request(address, options) {
      if (options) happened.posted.push([address, options.body]);
      return { ok: true, arrayBuffer: async () => address };
    },
    announce: (forgotten) => happened.announced.push(forgotten),
    ownAddress: () => structuredClone(tab.own),
    setOwnAddress: (own) => Object.assign(tab, { own }),
  });
  tab.keeper.send = (message) => happened.told.push(structuredClone(message));
  tabs.set(name, tab);
}

const unpacked = (text) => modules.unpack(new Uint8Array(Buffer.from(text, "base64")).buffer);
const ACTIONS = {
  start({ scripts, works = {}, networks = {} }) {
    modules = Object.assign({}, ...scripts.map((script) => new Function(`return ${script}`)()));
    tabs.clear();
    stores.works = new Map(Object.entries(works));
    stores.networks = new Map(Object.entries(networks));
  },
  load: ({ tab }) => load(tab),
  update: ({ data }, keeper) => keeper.update(data),
  look: (_, keeper) => keeper.later(() => keeper.tellNews()),
  hold({ message, values, packs }, keeper) {
    for (const [name, text] of Object.entries(packs)) values[name] = unpacked(text);
    return keeper.hold(message, values);
  },
};

globalThis.setTimeout = () => 0; // No message is lost here, so none is repeated.
for await (const line of createInterface({ input: process.stdin })) {
  const order = JSON.parse(line);
  Date.now = () => order.now * 1000;
  happened = { told: [], posted: [], announced: [] };
  const keeper = tabs.get(order.tab)?.keeper;
  const result = ACTIONS[order.action](order, keeper);
  await keeper?.queue;
  console.log(JSON.stringify({ ...happened, result, works: Object.fromEntries(stores.works) }));
}
