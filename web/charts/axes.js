// The inputs that a chart can vary: over what range, and how a value changes the option.

import { decimalsFor, fixed, percent } from "../controls/format.js";
import { levelPower, sum } from "../form/level.js";

/** @import { Trade } from "../element/store.js" */
/** @import { Option } from "../form/read.js" */
/** @import { AxisName } from "../form/form.js" */

/**
 * @typedef {object} Axis
 * @property {[low: number, high: number]} range
 * @property {number} now The option's own value; NaN if it has no single one.
 * @property {(value: number) => string} format
 * @property {(option: Option, value: number) => Option} apply
 * @property {boolean} [inPercent]
 */

/** @type {Record<AxisName, string>} */
export const AXIS_LABELS = {
  level: "Basket level",
  strike: "Strike",
  maturity: "Years to expiry",
  vol: "Volatility scale",
  rate: "Rate",
  correlation: "Correlation",
};

/** Half-widths of a range of levels. There are few, so that an axis holds still during a drag. */
const WIDTHS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75];

/**
 * Around the basket's level: about two standard deviations, and the strike.
 * @param {Trade} trade
 */
function levelScale({ option, level, result }) {
  const vol = result.impliedVol ?? sum(option.vols) / option.vols.length;
  const reach = 1.8 * vol * Math.sqrt(option.maturity);
  const toStrike = 1.1 * Math.abs(option.strike / level - 1);
  const width = WIDTHS.find((each) => each >= Math.max(reach, toStrike)) ?? Math.max(1, toStrike);
  return {
    range: /** @type {Axis["range"]} */ ([level * Math.max(1 - width, 0.1), level * (1 + width)]),
    /** @param {number} value */
    format: (value) => fixed(value, decimalsFor(level, 4)),
  };
}

/** @type {Record<AxisName, (trade: Trade) => Axis>} */
export const AXES = {
  level: (trade) => ({
    ...levelScale(trade),
    now: trade.level,
    apply: (option, level) => {
      const factor = (level / trade.level) ** (1 / levelPower(option));
      return { ...option, spots: option.spots.map((spot) => spot * factor) };
    },
  }),
  strike: (trade) => ({
    ...levelScale(trade),
    now: trade.option.strike,
    apply: (option, strike) => ({ ...option, strike }),
  }),
  maturity: ({ option: { maturity }, loaded }) => ({
    range: loaded.pricer.model.domain?.maturity ?? [maturity / 8, 2 * maturity || 1],
    now: maturity,
    format: (years) => fixed(years, 3),
    apply: (option, maturity) => ({ ...option, maturity }),
  }),
  vol: () => ({
    range: [0.5, 1.5],
    now: 1,
    inPercent: true,
    format: (scale) => percent(scale, 0),
    apply: (option, scale) => ({ ...option, vols: option.vols.map((vol) => vol * scale) }),
  }),
  rate: ({ option: { rate }, loaded }) => ({
    range: loaded.pricer.model.domain?.rate ?? [rate - 0.035, rate + 0.035],
    now: rate,
    inPercent: true,
    format: percent,
    apply: (option, rate) => ({ ...option, rate }),
  }),
  correlation: ({ option: { correlation, spots }, loaded }) => {
    const now = typeof correlation === "number" ? correlation : Number.NaN;
    const lowest = Math.min(now || 0, spots.length === 2 ? -0.5 : 0);
    const isChain = typeof correlation === "object" && "chain" in correlation;
    return {
      range: loaded.pricer.model.domain?.correlation ?? [lowest, 1],
      now,
      format: (value) => fixed(value, 3),
      apply: (option, value) => ({
        ...option,
        correlation: isChain ? { chain: correlation.chain.map(() => value) } : value,
      }),
    };
  },
};

/**
 * Evenly spaced values, with both ends exact.
 * @param {Axis} axis
 * @param {number} count
 */
export const steps = ({ range: [low, high] }, count) =>
  Array.from({ length: count }, (_, at) =>
    at === count - 1 ? high : low + ((high - low) * at) / (count - 1),
  );
