// What each chart shows: which variants of the option to price, and how to draw their results.

import { fixed, money, percent } from "../controls/format.js";
import { levelPower, sum } from "../form/level.js";
import { AXES, AXIS_LABELS, steps } from "./axes.js";
import { Sweep } from "./sweep.js";

/** @import { Trade } from "../element/store.js" */
/** @import { Option } from "../form/read.js" */
/** @import { AxisName } from "../form/form.js" */
/** @import { HeatMap } from "./heat-map.js" */
/** @import { LineChart } from "./line-chart.js" */

/**
 * `draw` shows the points that the sweep has so far.
 * @typedef {{ sweep: Sweep, draw: () => void }} Study
 */

const LINE_POINTS = 33;
const HEAT_POINTS = 15;

/**
 * Variants along one input, with the option's own value and `marks` among them.
 * @param {Trade} trade
 * @param {AxisName} name
 * @param {number[]} [marks]
 */
function along(trade, name, marks = []) {
  const axis = AXES[name](trade);
  const [low, high] = axis.range;
  const exact = [axis.now, ...marks].filter((mark) => mark >= low && mark <= high);
  /** @param {number} value */
  const isApart = (value) => exact.every((mark) => Math.abs(value - mark) > 1e-6 * (high - low));
  const values = [...new Set(exact), ...steps(axis, LINE_POINTS).filter(isApart)];
  values.sort((a, b) => a - b);
  const options = values.map((value) => axis.apply(trade.option, value));
  return { x: { ...axis, label: AXIS_LABELS[name], values }, options };
}

/** @param {Trade} trade */
const priceScale = ({ level }) => ({
  format: (/** @type {number} */ price) => money(price, level),
});

/**
 * @param {Trade} trade
 * @param {LineChart} priceChart
 * @param {LineChart} deltaChart
 * @returns {Study}
 */
export function levelStudy(trade, priceChart, deltaChart) {
  const { kind, strike } = trade.option;
  const { x, options } = along(trade, "level", [strike]);
  const sweep = new Sweep(trade.loaded, options, { deltas: true });
  const payoffs = x.values.map((at) => Math.max(kind === "call" ? at - strike : strike - at, 0));
  const draw = () => {
    const { points } = sweep;
    const deltas = points.map((point, at) =>
      point?.deltas ? levelDelta(options[at], point.deltas, x.values[at]) : null,
    );
    priceChart.show(x, priceScale(trade), [points.map((point) => point?.price ?? null), payoffs]);
    deltaChart.show(x, { format: (delta) => fixed(delta, 3), leastSpan: 0.1 }, [deltas]);
  };
  return { sweep, draw };
}

/**
 * The price's slope in the basket's level, as all spots move in proportion.
 * @param {Option} option
 * @param {ArrayLike<number>} deltas
 * @param {number} level
 */
const levelDelta = (option, deltas, level) =>
  sum(option.spots.map((spot, at) => spot * deltas[at])) / (level * levelPower(option));

/** @param {Trade} trade @param {LineChart} chart @returns {Study} */
export function strikeStudy(trade, chart) {
  const { x, options } = along(trade, "strike");
  const sweep = new Sweep(trade.loaded, options);
  // Without a least span, a flat smile would magnify its last digits into a shape.
  const y = { format: percent, inPercent: true, leastSpan: 0.01 };
  const draw = () => chart.show(x, y, [sweep.points.map((point) => point?.impliedVol ?? null)]);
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
  const y = { ...priceScale(trade), leastSpan: trade.level / 1000 };
  const draw = () => chart.show(x, y, [sweep.points.map((point) => point?.price ?? null)]);
  return { sweep, draw };
}

/**
 * @param {Trade} trade
 * @param {AxisName} across
 * @param {AxisName} up
 * @param {HeatMap} chart
 * @returns {Study}
 */
export function heatStudy(trade, across, up, chart) {
  const [x, y] = [across, up].map((name) => {
    const axis = AXES[name](trade);
    return { ...axis, label: AXIS_LABELS[name], values: steps(axis, HEAT_POINTS) };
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
