// The heat map's surface and contours.

import assert from "node:assert/strict";
import test from "node:test";
import { contour, refined, roundLevels } from "../../web/charts/surface.js";

const bowl = (column, row) => column ** 2 + 2 * row ** 2;
const values = Array.from({ length: 30 }, (_, at) => bowl(at % 6, Math.floor(at / 6)));
const grid = { columns: 6, rows: 5, values };

test("a contour of the refined surface lies on the level set", () => {
  const pieces = contour(refined(grid, 8), 20);
  assert.ok(pieces.length > 30);
  for (const [column, row] of pieces) assert.ok(Math.abs(bowl(column / 8, row / 8) - 20) < 0.02);
});

test("nothing is drawn in the cells around a gap", () => {
  const fine = refined({ ...grid, values: values.with(2 * 6 + 3, Number.NaN) }, 4);
  assert.equal(fine.values.filter(Number.isNaN).length, 7 * 7);
  assert.ok(contour(fine, 17).flat().every(Number.isFinite));
});

test("levels are round, and a flat surface has none", () => {
  assert.deepEqual(roundLevels(0.25, 0.72, 5), [0.3, 0.4, 0.5, 0.6, 0.7]);
  assert.deepEqual(roundLevels(3, 3, 5), []);
});
