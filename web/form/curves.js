// A rate or a volatility that may be one number or a curve.

/** @import { Curve } from "./read-terms.js" */
/** @import { Option } from "./read.js" */

/** @param {number | Curve} quote */
export const firstValue = (quote) => (typeof quote === "number" ? quote : quote.values[0]);

/**
 * With `change` applied to every value.
 * @param {number | Curve} quote
 * @param {(value: number) => number} change
 */
export const changed = (quote, change) =>
  typeof quote === "number" ? change(quote) : { ...quote, values: quote.values.map(change) };

/**
 * Whether it has an average, early exercise, a curve, cash dividends or a quanto asset.
 * @param {Option} option
 */
export const isDated = ({ average, exercise, quanto, rate, vols, dividends }) =>
  Boolean(average ?? exercise ?? quanto) ||
  [rate, ...vols, ...dividends].some((quote) => typeof quote !== "number");
