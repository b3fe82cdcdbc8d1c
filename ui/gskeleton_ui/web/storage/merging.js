// Two tabs can have the same work open. Each then stores only what was changed in it.

/** @param {unknown} one @param {unknown} other */
export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** @param {any} value */
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

// Both tabs can add to these lists.
const COLLECTIONS = ["names", "kept", "moved", "pinned"];

/**
 * What is stored, with this tab's changes applied to it.
 * @param {any} base what this tab had before @param {any} mine what it has now
 * @param {any} stored @param {string} [name] the field that the three are the values of
 * @returns {any}
 */
export function merged(base, mine, stored, name = "") {
  if (same(base, stored)) return mine;
  if (same(base, mine)) return stored;
  if (COLLECTIONS.includes(name) && [base, mine, stored].every(Array.isArray)) {
    const [before, now] = [base, mine].map((list) => new Set(list.map(JSON.stringify)));
    const others = stored.filter((/** @type {any} */ item) => {
      const text = JSON.stringify(item);
      return now.has(text) === before.has(text);
    });
    const added = mine.filter((/** @type {any} */ item) => !before.has(JSON.stringify(item)));
    return [...others, ...added];
  }
  if (name === "filter" || ![base, mine, stored].every(isObject)) return mine;
  const keys = [...new Set([...Object.keys(mine), ...Object.keys(stored)])];
  const fields = keys.map((key) => [key, merged(base[key], mine[key], stored[key], key)]);
  const result = Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  // A view holds the numbers of nodes, and another filter numbers the nodes differently.
  if (mine.view && stored.view && !same(mine.filter, stored.filter)) {
    const { view } = same(result.filter, mine.filter) ? mine : stored;
    result.view = { ...view, kept: result.view.kept };
  }
  return result;
}
