// Prices the form's option: at once where that cannot hold up typing, and otherwise in the worker.

import { basketLevels } from "../api/rules.js";
import { isDigital } from "../form/form.js";
import { instantGreeks } from "./instant.js";

/** @import { Greeks } from "../api/types.js" */
/** @import { Option } from "../form/read.js" */
/** @import { LoadedModel } from "./loaded-model.js" */

/**
 * A priced option. Every edit ends it, and a new one follows if the inputs allow.
 * @typedef {object} Trade
 * @property {Option} option
 * @property {number} level The basket's level.
 * @property {number} size The larger of the basket's long and short sides.
 * @property {number} scale What the price is a share of: that size, or a digital's payment.
 * @property {LoadedModel} loaded
 * @property {Greeks} result
 * @property {number} milliseconds What the pricer took.
 */

/**
 * @param {LoadedModel} loaded
 * @param {Option} option
 * @param {number | undefined} tolerance
 * @param {AbortSignal} signal
 * @param {() => void} waiting Called if the answer has to come from the worker.
 * @returns {Promise<Trade>}
 */
export async function priceTrade(loaded, option, tolerance, signal, waiting) {
  let answer = instantGreeks(loaded.pricer, option, tolerance);
  if (!answer) {
    waiting();
    answer = await loaded.inWorker("greeks", [option, { tolerance }], signal, true);
  }
  const { value: result, milliseconds } = answer;
  const { level, size } = basketLevels(option);
  const scale = isDigital(option) ? 1 : size;
  return { option, level, size, scale, loaded, result, milliseconds };
}
