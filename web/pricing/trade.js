// Prices the form's option: at once where that cannot hold up typing, and otherwise in the worker.

import { noteParts } from "../api/error.js";
import { basketLevels } from "../api/rules.js";
import { isDigital } from "../form/form.js";
import { isNote } from "../form/terms.js";
import { instantGreeks } from "./instant.js";

/** @import { Part } from "../api/error.js" */
/** @import { Greeks } from "../api/types.js" */
/** @import { Option, Reading } from "../form/read.js" */
/** @import { LoadedModel } from "./loaded-model.js" */

/**
 * A priced option. Every edit ends it, and a new one follows if the inputs allow.
 * @typedef {object} Trade
 * @property {Option} option
 * @property {Reading["settings"]["sticky"]} sticky What smiles and surfaces hold as their spots move.
 * @property {number} level The basket's level.
 * @property {number} size The larger of the basket's long and short sides.
 * @property {number} scale What the price is a share of: that size, a digital's payment, or a note's notional.
 * @property {LoadedModel} loaded
 * @property {Greeks} result
 * @property {Part[][]} notes The result's notes, in their parts.
 * @property {number} milliseconds What the pricer took.
 */

/**
 * @param {LoadedModel} loaded
 * @param {Option} option
 * @param {Reading["settings"]} settings
 * @param {AbortSignal} signal
 * @param {() => void} waiting Called if the answer has to come from the worker.
 * @returns {Promise<Trade>}
 */
export async function priceTrade(loaded, option, settings, signal, waiting) {
  const instant = instantGreeks(loaded.pricer, option, settings);
  if (!instant) waiting();
  const {
    value: result,
    milliseconds,
    notes = [],
  } = instant
    ? { ...instant, notes: noteParts.get(instant.value) }
    : await loaded.inWorker("greeks", [option, settings], signal, true);
  const { level, size } = basketLevels(option);
  const scale = isNote(option) ? (option.notional ?? 100) : isDigital(option) ? 1 : size;
  return {
    option,
    sticky: settings.sticky,
    level,
    size,
    scale,
    loaded,
    result,
    notes,
    milliseconds,
  };
}
