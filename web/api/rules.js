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
 * The level that the payoff sees today, or NaN.
 * @param {{ payoff: string, spots: number[], weights: number[] }} basket
 */
export const basketLevel = ({ payoff, spots, weights }) =>
  hasStarted() && spots.length > 0
    ? wasm.basketLevel(payoff, Float64Array.from(weights), Float64Array.from(spots))
    : Number.NaN;
