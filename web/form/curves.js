// A rate or a volatility that may be one number, a curve or a smile.

/** @import { Curve, Smile } from "./read-terms.js" */
/** @import { Option } from "./read.js" */

/** @param {number | Curve | Smile} quote @returns {quote is Smile} */
export const isSmile = (quote) => typeof quote === "object" && "strikes" in quote;

/**
 * The one number that stands for it: a curve's first, or a smile's middle one.
 * @param {number | Curve | Smile} quote
 */
export const typicalValue = (quote) =>
  typeof quote === "number" ? quote : quote.values[isSmile(quote) ? quote.values.length >> 1 : 0];

/**
 * With `change` applied to every value.
 * @template {number | Curve | Smile} Quote
 * @param {Quote} quote
 * @param {(value: number) => number} change
 */
export const changed = (quote, change) =>
  /** @type {Quote} */ (
    typeof quote === "object" ? { ...quote, values: quote.values.map(change) } : change(quote)
  );

/**
 * A smile with every strike multiplied by `factor`, as when its asset's forward is.
 * @param {number | Curve | Smile} vol
 * @param {number} factor
 */
export const restruck = (vol, factor) =>
  isSmile(vol) ? { ...vol, strikes: vol.strikes.map((strike) => strike * factor) } : vol;

/**
 * Whether it has an average, early exercise, a curve, a smile, cash dividends, a future or a quanto asset.
 * @param {Option} option
 */
export const isDated = ({ average, exercise, quanto, rate, vols, dividends }) =>
  Boolean(average ?? exercise ?? quanto) ||
  [rate, ...vols, ...dividends].some((quote) => typeof quote !== "number");
