// A smooth surface through values on an even grid, and its contours.

/**
 * Row after row. NaN is a gap.
 * @typedef {{ columns: number, rows: number, values: ArrayLike<number> }} Grid
 */

/**
 * The cubic between `b` and `c` (Catmull and Rom), which stays within those two and their neighbours.
 * @param {number} a @param {number} b @param {number} c @param {number} d
 * @param {number} t From 0 at `b` to 1 at `c`.
 */
function cubic(a, b, c, d, t) {
  if (t === 0) return b;
  const bend =
    (1 - t) * (a - 2 * b + c || b - 2 * c + d || 0) + t * (b - 2 * c + d || a - 2 * b + c || 0);
  const value = b + t * (c - b) - 0.5 * t * (1 - t) * bend;
  return Math.min(Math.max(value, Math.min(a || b, b, c, d || c)), Math.max(a || b, b, c, d || c));
}

/**
 * With `parts` steps for each one along its rows, which become its columns.
 * @param {Grid} grid
 * @param {number} parts
 * @returns {Grid}
 */
function refinedAndTurned({ columns, rows, values }, parts) {
  const count = (columns - 1) * parts + 1;
  const fine = new Float64Array(count * rows);
  for (let row = 0; row < rows; row++) {
    /** @param {number} column */
    const at = (column) =>
      column >= 0 && column < columns ? values[row * columns + column] : Number.NaN;
    for (let step = 0; step < count; step++) {
      const left = Math.floor(step / parts);
      fine[step * rows + row] = cubic(
        at(left - 1),
        at(left),
        at(left + 1),
        at(left + 2),
        step / parts - left,
      );
    }
  }
  return { columns: rows, rows: count, values: fine };
}

/** @param {Grid} grid @param {number} parts The new steps in each old one. */
export const refined = (grid, parts) => refinedAndTurned(refinedAndTurned(grid, parts), parts);

/**
 * About `count` round levels, strictly between `low` and `high`.
 * @param {number} low @param {number} high @param {number} count
 */
export function roundLevels(low, high, count) {
  if (!(high - low > 1e-9 * Math.abs(high))) return [];
  const least = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.floor(low / step) + 1;
  return Array.from({ length: Math.ceil(high / step) - first }, (_, at) =>
    Number(((first + at) * step).toPrecision(12)),
  );
}

/**
 * The pieces of one contour, each as the column and the row of its two ends.
 * @param {Grid} grid
 * @param {number} level
 */
export function contour({ columns, rows, values }, level) {
  /** @type {number[][]} */
  const pieces = [];
  for (let row = 0; row < rows - 1; row++) {
    for (let column = 0; column < columns - 1; column++) {
      const at = row * columns + column;
      const [a, b] = [values[at] - level, values[at + 1] - level];
      const [c, d] = [values[at + columns] - level, values[at + columns + 1] - level];
      if (!(Math.min(a, b, c, d) < 0 && Math.max(a, b, c, d) >= 0)) continue;
      const ends = [];
      if (a < 0 !== b < 0) ends.push(column + a / (a - b), row);
      if (a < 0 !== c < 0) ends.push(column, row + a / (a - c));
      if (b < 0 !== d < 0) ends.push(column + 1, row + b / (b - d));
      if (c < 0 !== d < 0) ends.push(column + c / (c - d), row + 1);
      while (ends.length > 0) pieces.push(ends.splice(0, 4));
    }
  }
  return pieces;
}
