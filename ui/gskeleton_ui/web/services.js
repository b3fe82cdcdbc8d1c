// What the widgets need from their host: the app, one file or a notebook. The host fills it in.

/**
 * @typedef {object} Services
 * @property {() => Promise<any>} loadPlotly
 * @property {(address: string) => Promise<any>} askJob what `Job.ask` in browser/jobs.py gives
 * @property {(address: string, options?: RequestInit) => Promise<Response>} request only in the app
 */

export const services = /** @type {Services} */ ({});
