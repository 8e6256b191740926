// A rate or a volatility that may be one number, a curve, a smile or a surface.

import { SIDES } from "./read-smiles.js";

/** @import { Smile, Surface } from "./read-smiles.js" */
/** @import { Curve } from "./read-terms.js" */
/** @import { Option } from "./read.js" */

/** @typedef {number | Curve | Smile | Surface} Quote */

/** A smile with more strikes than this takes too much of a frame to fit. */
const MOST_INSTANT_STRIKES = 200;

/** @param {unknown} quote @returns {quote is Smile} */
export const isSmile = (quote) => "strikes" in Object(quote);

/** @param {unknown} quote @returns {quote is Surface} */
export const isSurface = (quote) => "smiles" in Object(quote);

/** Whether a volatility depends on the strike. @param {unknown} quote @returns {quote is Smile | Surface} */
export const isQuoted = (quote) => isSmile(quote) || isSurface(quote);

/** Whether the fit of a volatility may hold up typing. @param {Quote} quote */
export const isSlowToFit = (quote) =>
  isSurface(quote) || (isSmile(quote) && quote.strikes.length > MOST_INSTANT_STRIKES);

/** Each strike's volatility; failing that, the middle of its bid and ask, or either. @param {Smile} smile */
export const midsOf = ({ strikes, values, bids, asks }) =>
  strikes.map((_, at) => {
    const [bid, ask] = [bids?.[at] ?? asks?.[at], asks?.[at] ?? bids?.[at]];
    return values?.[at] ?? ((bid ?? Number.NaN) + (ask ?? Number.NaN)) / 2;
  });

/** @template Item @param {Item[]} items */
const middleOf = (items) => items[items.length >> 1];

/**
 * The one number that stands for a quote: a curve's first, or the middle one of a smile or a surface.
 * @param {Quote} quote
 * @returns {number}
 */
export function typicalValue(quote) {
  if (isSurface(quote)) return typicalValue(middleOf(quote.smiles) ?? Number.NaN);
  if (isSmile(quote)) return middleOf(midsOf(quote).filter(Number.isFinite)) ?? Number.NaN;
  return typeof quote === "number" ? quote : quote.values[0];
}

/**
 * With `change` applied to every value, bid and ask.
 * @template {Quote} Given
 * @param {Given} given
 * @param {(value: number) => number} change
 * @returns {Given}
 */
export function changed(given, change) {
  const quote = /** @type {Quote} */ (given);
  if (typeof quote === "number") return /** @type {Given} */ (change(quote));
  const lists = /** @type {Omit<Smile, "strikes">} */ (quote);
  const entries = isSurface(quote)
    ? [["smiles", quote.smiles.map((smile) => changed(smile, change))]]
    : SIDES.filter((side) => lists[side]).map((side) => [
        side,
        lists[side]?.map((value) => (value === null ? null : change(value))),
      ]);
  return { ...quote, ...Object.fromEntries(entries) };
}

/**
 * A smile or a surface with every strike multiplied by `factor`, as when its asset's forward is.
 * @param {Quote} vol
 * @param {number} factor
 * @returns {Quote}
 */
export function restruck(vol, factor) {
  /** @param {Smile} smile */
  const moved = (smile) => ({ ...smile, strikes: smile.strikes.map((strike) => strike * factor) });
  if (isSurface(vol)) return { ...vol, smiles: vol.smiles.map(moved) };
  return isSmile(vol) ? moved(vol) : vol;
}

/**
 * Whether an option has an average, early exercise, a curve, a smile, a surface, cash dividends, a future or a quanto asset.
 * @param {Option} option
 */
export const isDated = ({ average, exercise, quanto, rate, vols, dividends }) =>
  Boolean(average ?? exercise ?? quanto) ||
  [rate, ...vols, ...dividends].some((quote) => typeof quote !== "number");
