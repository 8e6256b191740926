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
 * The number in `text`, as a spreadsheet's cell is read, or NaN.
 * @param {string} text
 * @param {"." | ","} mark The decimal mark.
 */
export const readNumber = (text, mark) =>
  hasStarted() ? wasm.readNumber(text, mark === ",") : Number.NaN;

/**
 * The usual heading of the column of assets that `heading` names, such as `vol`.
 * @param {string} heading
 */
export const assetHeading = (heading) => (hasStarted() ? wasm.assetHeading(heading) : undefined);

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
