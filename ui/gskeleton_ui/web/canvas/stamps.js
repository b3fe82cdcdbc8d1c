// Thousands of small marks, copied into one image pixel by pixel. Without a GPU each call to a
// canvas costs microseconds, which at 2,000 nodes would add up to more than a frame.

/** @typedef {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} Context */
/** @typedef {{data: Uint8ClampedArray, pixels: Uint32Array, side: number}} Stamp */

const KEPT = 200;

/** @type {Map<string, Stamp>} */
const stamps = new Map();

/**
 * A small picture, made once for each key.
 * @param {string} key @param {number} reach from its middle, in CSS pixels
 * @param {(context: Context) => void} paint draws it around the origin
 */
export function stampOf(key, reach, paint) {
  const scaled = `${key} ${devicePixelRatio}`;
  let stamp = stamps.get(scaled);
  if (stamp) return stamp;
  const side = Math.ceil(2 * reach * devicePixelRatio + 1);
  const context = contextOf(new OffscreenCanvas(side, side));
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, side / 2, side / 2);
  paint(context);
  if (stamps.size >= KEPT) stamps.clear();
  const { data } = context.getImageData(0, 0, side, side);
  stamp = { data, pixels: new Uint32Array(data.buffer), side };
  stamps.set(scaled, stamp);
  return stamp;
}

/** One sheet serves all canvases in turn. */
class Sheet {
  layer = contextOf(new OffscreenCanvas(1, 1));
  image = new ImageData(1, 1);
  pixels = new Uint32Array(this.image.data.buffer);

  /** @param {{width: number, height: number}} canvas */
  clear({ width, height }) {
    if (width > this.image.width || height > this.image.height) {
      this.image = new ImageData(
        Math.max(width, this.image.width),
        Math.max(height, this.image.height),
      );
      Object.assign(this.layer.canvas, { width: this.image.width, height: this.image.height });
      this.pixels = new Uint32Array(this.image.data.buffer);
    }
    this.pixels.fill(0);
  }

  /** @param {Stamp} stamp @param {number} x @param {number} y @param {number} opacity */
  add(stamp, x, y, opacity) {
    const { data, side } = stamp;
    const { pixels } = this;
    const { data: sheet, width, height } = this.image;
    const left = Math.round(x * devicePixelRatio - side / 2);
    const top = Math.round(y * devicePixelRatio - side / 2);
    for (let row = Math.max(0, -top); row < Math.min(side, height - top); row++) {
      for (let column = Math.max(0, -left); column < Math.min(side, width - left); column++) {
        const from = 4 * (row * side + column);
        const over = opacity * data[from + 3];
        if (!over) continue;
        const to = 4 * ((top + row) * width + left + column);
        if (over === 255 || (opacity === 1 && !sheet[to + 3])) {
          pixels[to >> 2] = stamp.pixels[from >> 2];
          continue;
        }
        const alpha = over + sheet[to + 3] * (1 - over / 255);
        const share = over / alpha;
        for (let i = 0; i < 3; i++) sheet[to + i] += share * (data[from + i] - sheet[to + i]);
        sheet[to + 3] = alpha;
      }
    }
  }

  /** @param {Context} context */
  layOver(context) {
    this.layer.putImageData(this.image, 0, 0);
    context.save();
    context.resetTransform();
    context.drawImage(this.layer.canvas, 0, 0);
    context.restore();
  }
}

export const sheet = new Sheet();

/** @param {OffscreenCanvas} canvas */
function contextOf(canvas) {
  return /** @type {OffscreenCanvasRenderingContext2D} */ (
    canvas.getContext("2d", { willReadFrequently: true })
  );
}
