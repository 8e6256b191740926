// The charts of an option with smiles: one asset's quotes with their fit, and the basket's own smile.

import { decimalsFor, fixed } from "../controls/format.js";
import { isSmile } from "../form/curves.js";
import { lacksImpliedVol } from "../form/wording.js";
import { steps } from "./axes.js";
import { along, priceScale, VOL_SCALE } from "./studies.js";
import { Sweep } from "./sweep.js";

/** @import { Trade } from "../element/store.js" */
/** @import { Option } from "../form/read.js" */
/** @import { Smile } from "../form/read-terms.js" */
/** @import { LineChart } from "./line-chart.js" */
/** @import { Study } from "./studies.js" */

const FIT_POINTS = 41;

/**
 * An option on one of the option's assets alone.
 * @param {Option} option @param {number} at @param {number} strike
 * @returns {Option}
 */
const alone = ({ maturity, rate, spots, vols, dividends }, at, strike) => ({
  ...{ kind: strike < spots[at] ? "put" : "call", payoff: "arithmetic", strike, maturity, rate },
  ...{ spots: [spots[at]], weights: [1], vols: [vols[at]], dividends: [dividends[at]] },
});

/** @param {Trade} trade @param {number} asset It has a smile. @param {LineChart} chart @returns {Study} */
export function fitStudy({ option, loaded }, asset, chart) {
  const { strikes, values: vols } = /** @type {Smile} */ (option.vols[asset]);
  const [low, high] = [strikes[0], strikes[strikes.length - 1]];
  /** @type {[number, number]} */
  const range = [Math.max(low - 0.1 * (high - low), 0.5 * low), high + 0.1 * (high - low)];
  const values = [...new Set([...strikes, ...steps({ range }, FIT_POINTS)])].sort((a, b) => a - b);
  /** @param {number} strike */
  const format = (strike) => fixed(strike, decimalsFor(high, 4));
  const sweep = new Sweep(
    loaded,
    values.map((strike) => alone(option, asset, strike)),
  );
  const quotes = values.map((strike) => vols[strikes.indexOf(strike)] ?? null);
  const fit = () => sweep.points.map((point) => point?.impliedVol ?? null);
  return {
    sweep,
    draw: () => chart.show({ label: "Strike", values, format }, VOL_SCALE, [fit(), quotes]),
  };
}

/**
 * Across strikes, with the smiles and with each asset at its volatility at today's spot.
 * @param {Trade} trade @param {LineChart} chart
 * @returns {Study}
 */
export function skewStudy(trade, chart) {
  const { option, loaded } = trade;
  /** @param {number} at */
  const atTheMoney = (at) =>
    loaded.pricer.price(alone(option, at, option.spots[at])).impliedVol ?? 0;
  const vols = option.vols.map((vol, at) => (isSmile(vol) ? atTheMoney(at) : vol));
  const { x, options } = along(trade, "strike");
  const sweep = new Sweep(loaded, [...options, ...options.map((each) => ({ ...each, vols }))]);
  const shown = lacksImpliedVol(option) ? "price" : "impliedVol";
  chart.retitle(`The option's ${shown === "price" ? "price" : "own smile"} across strikes`, [
    "With smiles",
    "At flat volatilities",
  ]);
  const y = shown === "price" ? priceScale(trade) : VOL_SCALE;
  const draw = () => {
    const values = sweep.points.map((point) => point?.[shown] ?? null);
    chart.show(x, y, [values.slice(0, options.length), values.slice(options.length)]);
  };
  return { sweep, draw };
}
