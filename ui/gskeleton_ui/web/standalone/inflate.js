// Reads what `compressed` in standalone/bundle.py writes, and starts Plotly from it.

import { element } from "../dom.js";

/** @param {string} text */
export function inflated(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/** All explorers on a page share one Plotly. @param {string} text */
export function startPlotly(text) {
  const start = async () => {
    // A notebook may have a module loader, to which Plotly would hand itself instead.
    const source = `(function (define, module, exports) {${await inflated(text).text()}\n})()`;
    const script = element("script", source);
    document.head.append(script);
    script.remove();
    if (!Reflect.get(window, "Plotly")) throw new Error("Plotly did not start.");
    return Reflect.get(window, "Plotly");
  };
  if (!Reflect.has(window, "gskeletonPlotly")) Reflect.set(window, "gskeletonPlotly", start());
  return Reflect.get(window, "gskeletonPlotly");
}
