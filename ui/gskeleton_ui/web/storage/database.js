// The browser's IndexedDB. "works" holds a record for each network, and "networks" its project file.

const [NAME, VERSION] = ["gskeleton", 1];
const PATIENCE_MS = 5000;

/**
 * @typedef {object} Store
 * @property {(key: string) => Promise<any>} get
 * @property {() => Promise<Record<string, any>>} all
 * @property {(key: string, value: any) => void} set
 * @property {(key: string) => void} delete
 */
/** @typedef {{works: Store, networks: Store}} Stores */

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function answer(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @returns {Promise<IDBDatabase>} */
function open() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, VERSION);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("works");
      request.result.createObjectStore("networks");
    };
    answer(request).then(resolve, reject);
    setTimeout(() => reject(new Error("its storage does not answer")), PATIENCE_MS);
  });
}

/**
 * Do all of `work` or none of it. It may wait only for the database.
 * @template T @param {(stores: Stores) => Promise<T>} work @returns {Promise<T>}
 */
export async function transaction(work) {
  const database = await open();
  try {
    const both = database.transaction(["works", "networks"], "readwrite");
    const done = new Promise((resolve, reject) => {
      both.oncomplete = resolve;
      both.onabort = () => reject(both.error);
    });
    const [works, networks] = ["works", "networks"].map((name) => asStore(both.objectStore(name)));
    return (await Promise.all([work({ works, networks }), done]))[0];
  } finally {
    database.close();
  }
}

/** @param {IDBObjectStore} store @returns {Store} */
function asStore(store) {
  return {
    get: (key) => answer(store.get(key)),
    set: (key, value) => store.put(value, key),
    delete: (key) => store.delete(key),
    async all() {
      const [keys, all] = await Promise.all([answer(store.getAllKeys()), answer(store.getAll())]);
      return Object.fromEntries(keys.map((key, i) => [key, all[i]]));
    },
  };
}
