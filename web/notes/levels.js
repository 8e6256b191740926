// The levels of a barrier or a note, and the lines that mark them on a chart.

import { termOf } from "../form/schedule.js";

/** @import { Ruler } from "../charts/plot.js" */
/** @import { Option } from "../form/read.js" */
/** @import { Term } from "../form/terms.js" */

/** @typedef {{ level: number, label: string }} Mark */

/**
 * In rising order. A term that is a list is marked at the next or the last observation that has it.
 * @param {Option} option
 * @param {"next" | "last"} observation
 * @returns {Mark[]}
 */
export function marksOf(option, observation) {
  const knock = option.barrier?.knock === "out" ? "Knock-out" : "Knock-in";
  /** @type {[Term, string][]} */
  const labels = [
    ["barrier.lower", knock],
    ["barrier.upper", knock],
    ["coupon.level", "Coupon"],
    ["autocall.level", "Autocall"],
    ["redemption.strike", "Loss"],
    ["redemption.above", "Gain"],
  ];
  const marks = labels.flatMap(([name, label]) => {
    const levels = [termOf(option, name)].flat();
    const level = observation === "last" ? levels.at(-1) : levels.find((each) => each !== null);
    return level ? [{ level, label }] : [];
  });
  return marks.sort((one, other) => one.level - other.level);
}

/**
 * Draws a line at each mark. Each label has a row of its own, so that none covers another.
 * @param {Mark[]} marks
 * @returns {Ruler["paint"]}
 */
export const markPainter =
  (marks) =>
  (plot, { colours }) => {
    const { ctx, bbox } = plot;
    const pixel = devicePixelRatio;
    ctx.save();
    ctx.font = `${11 * pixel}px ${colours.font}`;
    Object.assign(ctx, { textBaseline: "bottom", textAlign: "left", lineJoin: "round" });
    const places = marks
      .map(({ level, label }) => ({ label, x: plot.valToPos(level, "x", true) }))
      .filter(({ x }) => x >= bbox.left && x <= bbox.left + bbox.width);
    Object.assign(ctx, { strokeStyle: colours.muted, fillStyle: colours.text, lineWidth: pixel });
    ctx.setLineDash([pixel, 3 * pixel]);
    ctx.beginPath();
    for (const { x } of places) {
      ctx.moveTo(x, bbox.top);
      ctx.lineTo(x, bbox.top + bbox.height);
    }
    ctx.stroke();
    ctx.setLineDash([]);
    Object.assign(ctx, { strokeStyle: colours.surface, lineWidth: 3 * pixel });
    for (const [row, { label, x }] of places.entries()) {
      const left = Math.min(x + 3 * pixel, bbox.left + bbox.width - ctx.measureText(label).width);
      const bottom = bbox.top + bbox.height - (2 + 13 * row) * pixel;
      ctx.strokeText(label, left, bottom);
      ctx.fillText(label, left, bottom);
    }
    ctx.restore();
  };
