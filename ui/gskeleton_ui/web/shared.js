// The constants that Python defines for both sides. standalone/bundle.py puts them in.

export const shared = /** @type {Record<string, any>} */ ({});
