// What each chart shows: which variants of the option to price, and how to draw their results.

import { payoffs } from "../api/rules.js";
import { fixed, percent, withBar } from "../controls/format.js";
import { isQuoted, isSurface } from "../form/curves.js";
import { levelPower, sum } from "../form/level.js";
import { hasTerms, isNote } from "../form/terms.js";
import { isSimulated, lacksImpliedVol } from "../form/wording.js";
import { AXES, AXIS_LABELS, movingSide, steps } from "./axes.js";
import { Sweep } from "./sweep.js";

/** @import { Trade } from "../element/store.js" */
/** @import { Option } from "../form/read.js" */
/** @import { AxisName } from "../form/form.js" */
/** @import { HeatMap } from "./heat-map.js" */
/** @import { LineChart } from "./line-chart.js" */

/**
 * `draw` shows the points that the sweep has so far. `prepare` adds what depends on other prices.
 * @typedef {{ sweep: Sweep, draw: () => void, prepare?: (signal: AbortSignal) => Promise<void> }} Study
 */

/**
 * The points along a line, and along each side of the heat map.
 * @param {Trade} trade
 */
const pointsFor = ({ option }) => {
  if (isSimulated(option)) return { line: 7, heat: 4 };
  const isSampled = hasTerms(option) || option.vols.some(option.average ? isQuoted : isSurface);
  return isSampled ? { line: 17, heat: 7 } : { line: 33, heat: 15 };
};

/** Without a least span, a flat smile would magnify its last digits into a shape. */
export const VOL_SCALE = { format: percent, inPercent: true, leastSpan: 0.01 };

export const SMILE_TITLE = "Implied volatility across strikes";
const NO_STRIKE = "The average takes the strike's place.";

/**
 * Variants along one input, with the option's own value and `marks` among them.
 * @param {Trade} trade
 * @param {AxisName} name
 * @param {number[]} [marks]
 */
export function along(trade, name, marks = []) {
  const axis = AXES[name](trade);
  const [low, high] = axis.range;
  const exact = [axis.now, ...marks].filter((mark) => mark >= low && mark <= high);
  /** @param {number} value */
  const isApart = (value) => exact.every((mark) => Math.abs(value - mark) > 1e-6 * (high - low));
  const values = [...new Set(exact), ...steps(axis, pointsFor(trade).line).filter(isApart)];
  values.sort((a, b) => a - b);
  const options = values.map((value) => axis.apply(trade.option, value));
  return { x: { ...axis, label: AXIS_LABELS[name], values }, options };
}

/** @param {Trade} trade */
export const priceScale = ({ option, result, scale }) => ({
  // Prices from paths have only the digits that their error bar supports.
  format: (/** @type {number} */ price) =>
    withBar(price, hasTerms(option) ? result.errorBar : 0, scale)[0],
});

/**
 * @param {Trade} trade
 * @param {LineChart} priceChart
 * @param {LineChart} deltaChart
 * @param {{ levels: number[], paint: import("./plot.js").Ruler["paint"] }} [barriers]
 * @returns {Study}
 */
export function levelStudy(trade, priceChart, deltaChart, barriers) {
  const marks = [trade.option.strike ?? trade.level, ...(barriers?.levels ?? [])];
  const { x: ruler, options } = along(trade, "level", marks);
  const x = { ...ruler, paint: barriers?.paint };
  const sweep = new Sweep(trade.loaded, options, { deltas: true, sticky: trade.sticky });
  // The payoff does not depend on the matrix, which is slow to check. It is drawn without any barrier.
  const paid = payoffs({ ...trade.option, correlation: 0, barrier: undefined }, x.values);
  const { moves, worth } = movingSide(trade.option);
  const draw = () => {
    const { points } = sweep;
    const deltas = points.map((point, at) =>
      point?.deltas
        ? levelDelta(options[at], point.deltas, moves, worth + x.values[at] - trade.level)
        : null,
    );
    priceChart.show(x, priceScale(trade), [points.map((point) => point?.price ?? null), paid]);
    deltaChart.show(
      x,
      {
        format: (delta) => fixed(delta, 3),
        leastSpan: 0.1 * Math.min(trade.scale / trade.size, 1),
      },
      [deltas],
    );
  };
  return { sweep, draw };
}

/**
 * The price's slope in the basket's level, as the spots that move do so in proportion.
 * @param {Option} option
 * @param {ArrayLike<number>} deltas
 * @param {boolean[]} moves
 * @param {number} worth Their part of the level.
 */
export const levelDelta = (option, deltas, moves, worth) =>
  sum(option.spots.map((spot, at) => (moves[at] ? spot * deltas[at] : 0))) /
  (worth * levelPower(option));

/**
 * The implied volatility across strikes, or the price where the contract has none.
 * @param {Trade} trade
 * @param {LineChart} chart
 * @returns {Study | null}
 */
export function strikeStudy(trade, chart) {
  const showsPrice = Boolean(lacksImpliedVol(trade.option));
  if (showsPrice) chart.retitle("Price across strikes", ["Price"]);
  else chart.retitle(SMILE_TITLE, ["Volatility"]);
  if (trade.option.strike === undefined) {
    chart.clear(NO_STRIKE);
    return null;
  }
  const { x, options } = along(trade, "strike");
  const sweep = new Sweep(trade.loaded, options);
  if (showsPrice) {
    const prices = () => [sweep.points.map((point) => point?.price ?? null)];
    return { sweep, draw: () => chart.show(x, priceScale(trade), prices()) };
  }
  const draw = () =>
    chart.show(x, VOL_SCALE, [sweep.points.map((point) => point?.impliedVol ?? null)]);
  return { sweep, draw };
}

/** @param {Trade} trade @param {LineChart} chart @returns {Study | null} */
export function correlationStudy(trade, chart) {
  const { correlation } = trade.option;
  if (correlation === undefined) {
    chart.clear("One asset has no correlation.");
    return null;
  }
  const { x, options } = along(trade, "correlation");
  const isChain = typeof correlation === "object" && "chain" in correlation;
  x.label = isChain ? "Each link" : "Every pair";
  const sweep = new Sweep(trade.loaded, options);
  const y = { ...priceScale(trade), leastSpan: trade.scale / 1000 };
  const draw = () => chart.show(x, y, [sweep.points.map((point) => point?.price ?? null)]);
  return { sweep, draw };
}

/**
 * @param {Trade} trade
 * @param {AxisName} across
 * @param {AxisName} up
 * @param {HeatMap} chart
 * @returns {Study | null}
 */
export function heatStudy(trade, across, up, chart) {
  if (trade.option.strike === undefined && [across, up].includes("strike")) {
    chart.clear(isNote(trade.option) ? "A note has no strike." : NO_STRIKE);
    return null;
  }
  const [x, y] = [across, up].map((name) => {
    const axis = AXES[name](trade);
    return { ...axis, label: AXIS_LABELS[name], values: steps(axis, pointsFor(trade).heat) };
  });
  const options = y.values.flatMap((upValue) => {
    const row = y.apply(trade.option, upValue);
    return x.values.map((value) => x.apply(row, value));
  });
  const sweep = new Sweep(trade.loaded, options);
  const draw = () => {
    const values = sweep.points.map((point) => point?.price ?? null);
    chart.show(x, y, { ...priceScale(trade), label: "Price", values });
  };
  return { sweep, draw };
}
