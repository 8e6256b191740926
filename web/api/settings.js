// The second argument of a pricing call.

import { METHOD_CHOICES, SOURCES, STICKY_CHOICES } from "../pkg/fields.js";
import { checkKeys, wrongType } from "./error.js";

/** What a batch's `methods` index. */
export const METHODS = Object.freeze(/** @type {const} */ (["failed", ...SOURCES]));

/** The keys that every pricing call takes. */
export const PRICE_KEYS = ["method", "tolerance", "sticky"];

/**
 * A choice's place among its `words`, of which the first is the default.
 * @param {string} name @param {unknown} given @param {string[]} words
 */
function placeOf(name, given, words) {
  const place = words.indexOf(/** @type {string} */ (given ?? words[0]));
  if (place < 0) throw wrongType(name, given, `one of: ${words.join(", ")}`);
  return place;
}

/**
 * The method and the tolerance, from settings whose keys have been checked. The method's number
 * counts through the methods once for each choice of `sticky`.
 * @param {{ method?: unknown, tolerance?: unknown, sticky?: unknown }} given
 * @returns {[method: number, tolerance: number | undefined]}
 */
export function readRequest(given) {
  const method =
    placeOf("method", given.method, METHOD_CHOICES) +
    placeOf("sticky", given.sticky, STICKY_CHOICES) * METHOD_CHOICES.length;
  const tolerance = given.tolerance ?? undefined;
  if (tolerance === undefined || typeof tolerance === "number") return [method, tolerance];
  throw wrongType("tolerance", tolerance, "a number, such as 0.0001 for one basis point");
}

/**
 * The method's number, the tolerance, and whether `flag` is on.
 * @param {object | undefined} settings
 * @param {string} [flag] The one other key that this call takes.
 * @returns {[method: number, tolerance: number | undefined, flag: boolean]}
 */
export function readSettings(settings, flag) {
  if (settings === undefined) return [0, undefined, false];
  checkKeys("settings", settings, flag ? [...PRICE_KEYS, flag] : PRICE_KEYS);
  const given = /** @type {Record<string, unknown>} */ (settings);
  const [method, tolerance] = readRequest(given);
  const on = flag ? (given[flag] ?? false) : false;
  if (typeof on !== "boolean") throw wrongType(flag ?? "", on, "true or false");
  return [method, tolerance, on];
}
