// Fetches and unpacks what packs.py writes.

/** @type {Record<string, new (buffer: ArrayBuffer, offset: number, length: number) => object>} */
const ARRAYS = {
  uint8: Uint8Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** Holds the packs in use, so that the same address always gives the same object. */
export class PackCache {
  /** @type {Map<string, Promise<object>>} */
  known = new Map();

  /** @param {Record<string, string>} addresses */
  async get(addresses) {
    const wanted = Object.values(addresses);
    this.known = new Map(wanted.map((url) => [url, this.known.get(url) ?? fetchPack(url)]));
    const packs = await Promise.all(wanted.map((url) => this.known.get(url))).catch((error) => {
      this.known.clear();
      throw error;
    });
    return Object.fromEntries(Object.keys(addresses).map((name, i) => [name, packs[i]]));
  }
}

/** @param {string} address */
async function fetchPack(address) {
  const response = await fetch(new URL(address, location.href));
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  const buffer = await response.arrayBuffer();
  const length = new DataView(buffer).getUint32(0, true);
  const { plain, arrays } = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, length)));
  const start = Math.ceil((4 + length) / 8) * 8;
  for (const [name, [kind, offset, count]] of Object.entries(arrays)) {
    plain[name] = new ARRAYS[kind](buffer, start + offset, count);
  }
  return plain;
}
