// The inputs that a chart can vary: over what range, and how a value changes the option.

import { decimalsFor, fixed, percent } from "../controls/format.js";
import { changed, restruck, typicalValue } from "../form/curves.js";
import { basketLevel, hasShortAsset, levelPower, sum } from "../form/level.js";

/** @import { Trade } from "../element/store.js" */
/** @import { Option } from "../form/read.js" */
/** @import { Average } from "../form/read-terms.js" */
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
 * The assets whose spots move the level along its axis, and their part of it. In a spread those are
 * the larger side's, since moving both sides together would leave it nearly as it is.
 * @param {Option} option
 */
export function movingSide(option) {
  const side = Math.sign(basketLevel(option)) || 1;
  const moves = option.weights.map((weight) => !hasShortAsset(option) || side * weight > 0);
  const weights = option.weights.map((weight, at) => (moves[at] ? weight : 0));
  return { moves, worth: basketLevel({ ...option, weights }) };
}

/**
 * Around the basket's level: about two standard deviations, and the strike.
 * @param {Trade} trade
 */
function levelScale({ option, level, size, result }) {
  const vol = result.impliedVol ?? sum(option.vols.map(typicalValue)) / option.vols.length;
  const reach = 1.8 * vol * Math.sqrt(option.maturity);
  const toStrike = (1.1 * Math.abs((option.strike ?? level) - level)) / size;
  const width = WIDTHS.find((each) => each >= Math.max(reach, toStrike)) ?? Math.max(1, toStrike);
  // The side that moves keeps a tenth of its worth at least.
  const [down, up] = level < 0 ? [width, Math.min(width, 0.9)] : [Math.min(width, 0.9), width];
  return {
    range: /** @type {Axis["range"]} */ ([level - down * size, level + up * size]),
    /** @param {number} value */
    format: (value) => fixed(value, decimalsFor(size, 4)),
  };
}

/**
 * With every time multiplied by `factor`.
 * @param {Average} average
 * @param {number} factor
 */
const stretched = ({ times, start, ...others }, factor) => ({
  ...others,
  ...(times && { times: times.map((time) => time * factor) }),
  ...(start && { start: start * factor }),
});

/** @type {Record<AxisName, (trade: Trade) => Axis>} */
export const AXES = {
  level: (trade) => {
    const { moves, worth } = movingSide(trade.option);
    return {
      ...levelScale(trade),
      now: trade.level,
      apply: (option, level) => {
        const factor = (1 + (level - trade.level) / worth) ** (1 / levelPower(option));
        return {
          ...option,
          spots: option.spots.map((spot, at) => (moves[at] ? spot * factor : spot)),
          vols: option.vols.map((vol, at) =>
            moves[at] && trade.sticky === "moneyness" ? restruck(vol, factor) : vol,
          ),
        };
      },
    };
  },
  strike: (trade) => ({
    ...levelScale(trade),
    now: trade.option.strike ?? Number.NaN,
    apply: (option, strike) => ({ ...option, strike }),
  }),
  maturity: ({ option: { maturity }, loaded }) => ({
    range: loaded.pricer.model.domain?.maturity ?? [maturity / 8, 2 * maturity || 1],
    now: maturity,
    format: (years) => fixed(years, 3),
    apply: ({ average, exercise, observations, barrier, ...others }, years) => {
      const factor = maturity ? years / maturity : 1;
      /**
       * A schedule that ends at the maturity still ends exactly there.
       * @template Dates
       * @param {Dates} dates
       */
      const moved = (dates) => {
        /** @type {{ times?: number[] }} */
        const { times } = Object(dates);
        return times
          ? { times: times.map((time) => (maturity ? time / maturity : 1) * years) }
          : dates;
      };
      return {
        ...others,
        observations: moved(observations),
        barrier: barrier && { ...barrier, monitoring: moved(barrier.monitoring) },
        maturity: years,
        average: average && stretched(average, factor),
        exercise:
          typeof exercise === "object"
            ? { times: exercise.times.map((time) => time * factor) }
            : exercise,
      };
    },
  }),
  vol: () => ({
    range: [0.5, 1.5],
    now: 1,
    inPercent: true,
    format: (scale) => percent(scale, 0),
    apply: (option, scale) => ({
      ...option,
      vols: option.vols.map((vol) => changed(vol, (each) => each * scale)),
    }),
  }),
  rate: ({ option: { rate }, loaded }) => {
    // A curve moves in parallel, and is labelled by its first rate.
    const now = typicalValue(rate);
    return {
      range: loaded.pricer.model.domain?.rate ?? [now - 0.035, now + 0.035],
      now,
      inPercent: true,
      format: percent,
      apply: (option, first) => ({ ...option, rate: changed(rate, (each) => each - now + first) }),
    };
  },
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
 * @param {Pick<Axis, "range">} axis
 * @param {number} count
 */
export const steps = ({ range: [low, high] }, count) =>
  Array.from({ length: count }, (_, at) =>
    at === count - 1 ? high : low + ((high - low) * at) / (count - 1),
  );
