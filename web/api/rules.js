// The pricer's own rules, for the element. Until the wasm has started there is no answer.

import * as wasm from "../pkg/pricer_wasm.js";
import { guarded } from "./error.js";
import { hasStarted } from "./load.js";
import { encode } from "./wire.js";

/**
 * Throws the `PricingError` that pricing `option` would, if a field is at fault.
 * @param {unknown} option
 */
export const checkOption = guarded((option) =>
  wasm.checkOption(encode(/** @type {object} */ (option))),
);

/**
 * The numbers that `text` may be, as a spreadsheet's cell is read: none, one, or two.
 * @param {string} text
 */
export const readNumber = (text) => (hasStarted() ? [...wasm.readNumber(text)] : []);

/** The days from 1970 to the date in `text`, or NaN. @param {string} text */
export const readDay = (text) => (hasStarted() ? wasm.readDay(text) : Number.NaN);

/** Whether a dividend's text marks its asset as a future. @param {string} text */
export const isFuture = (text) => hasStarted() && wasm.isFuture(text);

/** Whether shares make a whole, give or take their rounding. @param {number} total @param {number} count */
export const makeAWhole = (total, count) => hasStarted() && wasm.makeAWhole(total, count);

/**
 * The units held for shares of a basket that is worth `level`. Without spots, assets count by performance.
 * @param {number[]} shares @param {number} level @param {number[]} [spots]
 */
export const unitsHeld = (shares, level, spots) =>
  hasStarted()
    ? [...wasm.unitsHeld(Float64Array.from(shares), level, spots && Float64Array.from(spots))]
    : shares.map(() => Number.NaN);

/**
 * The entries of a typed list, as a spreadsheet's cell is read. Each is `[text]`; with `timed`, one
 * that has a time before a colon is `[time, value]`.
 * @param {string} text
 * @param {boolean} timed
 */
export const listEntries = (text, timed) =>
  (hasStarted() ? wasm.listEntries(text, timed) : text)
    .split("\n")
    .map((entry) => entry.split("\t"));

/**
 * The level that the payoff sees today, and the larger of its long and short sides; or NaN.
 * @param {{ payoff: string, spots: number[], weights: number[], initial?: number[] }} basket
 */
export function basketLevels({ payoff, spots, weights, initial = [] }) {
  if (!hasStarted() || spots.length === 0) return { level: Number.NaN, size: Number.NaN };
  const [held, from, at] = [weights, initial, spots].map((list) => Float64Array.from(list));
  const [level, size] = wasm.basketLevels(payoff, held, from, at);
  return { level, size };
}

/**
 * What `option` pays if its basket stays at each of `levels`.
 * @type {(option: object, levels: number[]) => number[]}
 */
export const payoffs = guarded((option, levels) => [
  ...wasm.payoffs(encode(option), Float64Array.from(levels)),
]);
