// Streamlit stores the choice of light or dark for each page apart. This makes it one choice.

/**
 * @param {string} pattern `THEME_KEY` in internals.py
 * @param {string[]} pages
 * @param {string} home the path of the first page
 */
export function shareThemeChoice(pattern, pages, home) {
  const paths = [home, home.slice(0, -1), ...pages.map((page) => home + page)].filter(Boolean);
  const key = (/** @type {string} */ path) => pattern.replace("{}", path);
  const own = key(new URL(performance.getEntriesByType("navigation")[0].name).pathname);
  let seen = localStorage.getItem(own);
  const share = () => {
    const choice = localStorage.getItem(own);
    if (choice === null || choice === seen) return;
    seen = choice;
    for (const path of paths) localStorage.setItem(key(path), choice);
  };
  for (const type of ["click", "keyup"]) addEventListener(type, () => setTimeout(share, 100), true);
  addEventListener("pagehide", share);
}
