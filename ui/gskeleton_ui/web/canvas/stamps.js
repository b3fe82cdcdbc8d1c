// Thousands of small marks, copied into one image pixel by pixel. Without a GPU each call to a
// canvas costs microseconds, which at 2,000 nodes would add up to more than a frame.

/** @typedef {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} Context */
/**
 * @typedef {object} Stamp a small picture of a mark that takes any colour
 * @property {Uint8ClampedArray} data its red channel is the share of the mark's colour, and its green
 *   one that of the text's. The rest is paper.
 * @property {number} side
 */

/** @typedef {{colour: string, paper: string, ink: string}} Colours */

/** @typedef {{corners: Int32Array, sides: Uint16Array}} Squares by mark, in pixels. One that is not in view has the side 0. */

/** @type {WeakMap<object, Map<string, Squares>>} by frame */
const knownSquares = new WeakMap();
/** @type {Map<number, Stamp>} */
const stamps = new Map();
/** @type {Map<string, number>} */
const packedColours = new Map();
let stampedRatio = 0;
/** It is added to the role of a mark that stands out. */
export const MAIN_SHAPE = 8;

/**
 * Made once for each shape and radius. The radius is rounded, so that there are few.
 * @param {number} shape @param {number} radius in CSS pixels
 * @param {(context: Context, shape: number, colours: Colours, x: number, y: number, radius: number) => void} paint
 */
export function stampFor(shape, radius, paint) {
  const steps = radius < 4 ? Math.round(5 * radius) : 2 * Math.round(2.5 * radius);
  let stamp = stamps.get(16 * steps + shape);
  if (stamp) return stamp;
  const side = Math.ceil((2.7 * (steps / 5) + (shape >= MAIN_SHAPE ? 4 : 0)) * stampedRatio + 1);
  const context = contextOf(new OffscreenCanvas(side, side));
  context.setTransform(stampedRatio, 0, 0, stampedRatio, side / 2, side / 2);
  paint(context, shape, { colour: "#f00", paper: "#000", ink: "#0f0" }, 0, 0, steps / 5);
  stamp = { data: context.getImageData(0, 0, side, side).data, side };
  stamps.set(16 * steps + shape, stamp);
  return stamp;
}

/** Any CSS colour as the three low bytes of a pixel. @param {string} colour */
export function packed(colour) {
  let pixel = packedColours.get(colour);
  if (pixel !== undefined) return pixel;
  const context = contextOf(new OffscreenCanvas(1, 1));
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue] = context.getImageData(0, 0, 1, 1).data;
  pixel = red | (green << 8) | (blue << 16);
  packedColours.set(colour, pixel);
  return pixel;
}

/** From one packed colour toward another. @param {number} from @param {number} to @param {number} share of 256 */
function mixed(from, to, share) {
  const outer = ((from & 0xff00ff) * (256 - share) + (to & 0xff00ff) * share) >>> 8;
  const middle = ((from & 0xff00) * (256 - share) + (to & 0xff00) * share) >>> 8;
  return (outer & 0xff00ff) | (middle & 0xff00);
}

/** One sheet serves all canvases of one size in turn. Places are in CSS pixels, and colours are packed. */
class Sheet {
  layer = contextOf(new OffscreenCanvas(1, 1));
  image = new ImageData(1, 1);
  pixels = new Int32Array(this.image.data.buffer);
  width = 1;
  height = 1;
  paper = 0;
  ink = 0;

  /** @param {{width: number, height: number}} canvas @param {{paper: string, ink: string}} theme */
  clear({ width, height }, { paper, ink }) {
    if (width !== this.width || height !== this.height) {
      [this.width, this.height] = [Math.max(1, width), Math.max(1, height)];
      this.image = new ImageData(this.width, this.height);
      Object.assign(this.layer.canvas, { width: this.width, height: this.height });
      this.pixels = new Int32Array(this.image.data.buffer);
    }
    if (stampedRatio !== devicePixelRatio) stamps.clear();
    stampedRatio = devicePixelRatio;
    [this.paper, this.ink] = [packed(paper), packed(ink)];
    this.pixels.fill(0);
  }

  /** Lay a colour over one pixel. @param {number} at @param {number} colour @param {number} alpha of 255 */
  blend(at, colour, alpha) {
    const under = this.pixels[at];
    if (alpha === 255 || !under) {
      this.pixels[at] = colour | (alpha << 24);
      return;
    }
    const total = alpha + ((((under >>> 24) * (255 - alpha)) / 255) | 0);
    this.pixels[at] = mixed(under, colour, ((alpha << 8) / total) | 0) | (total << 24);
  }

  /** @param {Stamp} stamp @param {number} x @param {number} y @param {number} ink @param {number} opacity */
  add({ data, side }, x, y, ink, opacity) {
    const { width, height, paper } = this;
    const left = Math.round(x * stampedRatio - side / 2);
    const top = Math.round(y * stampedRatio - side / 2);
    const [rows, columns] = [Math.min(side, height - top), Math.min(side, width - left)];
    for (let row = Math.max(0, -top); row < rows; row++) {
      for (let column = Math.max(0, -left); column < columns; column++) {
        const from = 4 * (row * side + column);
        const alpha = (opacity * data[from + 3]) | 0;
        if (!alpha) continue;
        let colour = data[from] === 255 ? ink : mixed(paper, ink, data[from]);
        if (data[from + 1]) colour = mixed(colour, this.ink, data[from + 1]);
        this.blend((top + row) * width + left + column, colour, alpha);
      }
    }
  }

  /**
   * A square of at least one pixel for each mark in view. They stay the same during a drag.
   * @param {import("./frame.js").Frame} frame @param {number} least radius @returns {Squares}
   */
  squaresOf(frame, least) {
    const [{ inView, x, y, radii }, { width, height }] = [frame, this];
    const [known, key] = [knownSquares.get(frame) ?? new Map(), `${least} ${stampedRatio}`];
    knownSquares.set(frame, known);
    if (known.has(key)) return known.get(key);
    const [corners, sides] = [new Int32Array(x.length), new Uint16Array(x.length)];
    for (let i = 0; i < x.length; i++) {
      const side = Math.max(1, (1.8 * Math.max(least, radii[i]) * stampedRatio) | 0);
      const left = (x[i] * stampedRatio - side / 2 + 0.5) | 0;
      const top = (y[i] * stampedRatio - side / 2 + 0.5) | 0;
      if (!inView[i] || left < 0 || top < 0 || left + side > width || top + side > height) continue;
      corners[i] = top * width + left;
      sides[i] = side;
    }
    known.set(key, { corners, sides });
    return { corners, sides };
  }

  /**
   * @param {Squares} squares @param {Int32Array} marks those to paint
   * @param {ArrayLike<number>} colours by mark, a place in the next two
   * @param {Int32Array} inks @param {Uint8Array} alphas of 255
   */
  addSquares({ corners, sides }, marks, colours, inks, alphas) {
    const { width } = this;
    for (let place = 0; place < marks.length; place++) {
      const i = marks[place];
      const side = sides[i];
      const ink = inks[colours[i]];
      const alpha = alphas[colours[i]];
      if (side === 1) this.blend(corners[i], ink, alpha);
      else
        for (let row = 0; row < side; row++)
          for (let column = 0; column < side; column++)
            this.blend(corners[i] + row * width + column, ink, alpha);
    }
  }

  /** A line of one pixel. @param {number} x @param {number} y @param {number} dx @param {number} dy @param {number} ink @param {number} alpha of 255 */
  line(x, y, dx, dy, ink, alpha) {
    const steps = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) * stampedRatio) || 1;
    for (let step = 0; step <= steps; step++) {
      const column = ((x + (dx * step) / steps) * stampedRatio) | 0;
      const row = ((y + (dy * step) / steps) * stampedRatio) | 0;
      if (column >= 0 && row >= 0 && column < this.width && row < this.height)
        this.blend(row * this.width + column, ink, alpha);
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

const [large, small] = [new Sheet(), new Sheet()];

/** @param {{isSmall: boolean}} frame */
export const sheetFor = ({ isSmall }) => (isSmall ? small : large);

/** @param {OffscreenCanvas} canvas */
export function contextOf(canvas) {
  return /** @type {OffscreenCanvasRenderingContext2D} */ (
    canvas.getContext("2d", { willReadFrequently: true })
  );
}

/** An empty canvas of this size in CSS pixels. @param {HTMLCanvasElement} canvas @param {number[]} size */
export function cleared(canvas, ...size) {
  const [width, height] = size.map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}
