// Finding and marking one point of a chart.

/** @import uPlot from "../vendor/uplot/uPlot.esm.js" */
/** @import { Palette } from "./palette.js" */

/**
 * The index of the value nearest to `target`, moved by `steps`.
 * @param {number[]} values
 * @param {number | undefined} target
 */
export function nearest(values, target, steps = 0) {
  const distances = values.map((value) => Math.abs(value - (target ?? Number.NaN)));
  const found = distances.indexOf(Math.min(...distances));
  const at = found < 0 ? Math.floor(values.length / 2) : found;
  return Math.min(Math.max(at + steps, 0), values.length - 1);
}

/**
 * Marks where the option now stands.
 * @param {uPlot} plot
 * @param {Palette} palette
 * @param {number} x
 * @param {number} y
 */
export function paintDot(plot, { colours }, x, y) {
  const { ctx } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.arc(
    plot.valToPos(x, "x", true),
    plot.valToPos(y, "y", true),
    4 * devicePixelRatio,
    0,
    2 * Math.PI,
  );
  ctx.setLineDash([]);
  Object.assign(ctx, { fillStyle: colours.text, strokeStyle: colours.surface });
  ctx.lineWidth = 1.5 * devicePixelRatio;
  ctx.fill();
  ctx.stroke();
  ctx.restore();
}
