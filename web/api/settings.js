// The second argument of a pricing call.

import { checkKeys, wrongType } from "./error.js";

/** What a batch's `methods` index. */
export const METHODS = Object.freeze(
  /** @type {const} */ (["failed", "network", "formula", "reference"]),
);

/** In the order of the bindings' own list. */
const CHOICES = ["auto", "network", "reference", "monte-carlo"];

/**
 * The method's index, and whether `flag` is on.
 * @param {object | undefined} settings
 * @param {string} [flag] The one key besides `method` that this call takes.
 * @returns {[method: number, flag: boolean]}
 */
export function readSettings(settings, flag) {
  if (settings === undefined) return [0, false];
  checkKeys("settings", settings, flag ? ["method", flag] : ["method"]);
  const given = /** @type {Record<string, unknown>} */ (settings);
  const method = CHOICES.indexOf(/** @type {string} */ (given.method ?? "auto"));
  if (method < 0) throw wrongType("method", given.method, `one of: ${CHOICES.join(", ")}`);
  const on = flag ? (given[flag] ?? false) : false;
  if (typeof on !== "boolean") throw wrongType(flag ?? "", on, "true or false");
  return [method, on];
}
