// The closed lines on which a grid's values are 0, by marching squares, with rounded corners.

/** The values on the patch's rim must be below 0. @param {import("./regions.js").Patch} patch */
export function outline({ left, top, width, values }) {
  // The grid line to the right of point i has the number 2i, and the one under it 2i + 1.
  /** @type {Map<number, number>} From each line that the outline crosses, the next one. */
  const next = new Map();
  for (let i = 0; i < values.length - width - 1; i++) {
    const inside =
      +(values[i] > 0) |
      (+(values[i + 1] > 0) << 1) |
      (+(values[i + width + 1] > 0) << 2) |
      (+(values[i + width] > 0) << 3);
    if (inside === 0 || inside === 15) continue;
    const sides = [2 * i, 2 * i + 3, 2 * (i + width), 2 * i + 1]; // clockwise, each after its corner
    const has = (/** @type {number} */ corner) => (inside >> (corner & 3)) & 1;
    for (let side = 0; side < 4; side++) {
      if (!has(side) || has(side + 1)) continue;
      let entry = side - 1;
      while (has(entry)) entry--;
      next.set(sides[side], sides[entry & 3]);
    }
  }
  const crossing = (/** @type {number} */ line) => {
    const [i, isUpright] = [line >> 1, line & 1];
    const share = values[i] / (values[i] - values[i + (isUpright ? width : 1)]);
    const [column, row] = [left + (i % width), top + Math.floor(i / width)];
    return isUpright ? [column, row + share] : [column + share, row];
  };
  const path = new Path2D();
  for (const start of next.keys()) {
    /** @type {number[][]} */
    const corners = [];
    for (let line = start; next.has(line); ) {
      corners.push(crossing(line));
      const following = Number(next.get(line));
      next.delete(line);
      line = following;
    }
    const last = corners[corners.length - 1];
    path.moveTo((last[0] + corners[0][0]) / 2, (last[1] + corners[0][1]) / 2);
    corners.forEach(([x, y], i) => {
      const [toX, toY] = corners[(i + 1) % corners.length];
      path.quadraticCurveTo(x, y, (x + toX) / 2, (y + toY) / 2);
    });
  }
  return path;
}
