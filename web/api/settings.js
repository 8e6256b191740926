// The second argument of a pricing call.

import { METHOD_CHOICES, SOURCES } from "../pkg/fields.js";
import { checkKeys, wrongType } from "./error.js";

/** What a batch's `methods` index. */
export const METHODS = Object.freeze(/** @type {const} */ (["failed", ...SOURCES]));

/** The keys that every pricing call takes. */
export const PRICE_KEYS = ["method", "tolerance"];

/**
 * The method's index and the tolerance, from settings whose keys have been checked.
 * @param {{ method?: unknown, tolerance?: unknown }} given
 * @returns {[method: number, tolerance: number | undefined]}
 */
export function readRequest(given) {
  const method = METHOD_CHOICES.indexOf(/** @type {"auto"} */ (given.method ?? "auto"));
  if (method < 0) throw wrongType("method", given.method, `one of: ${METHOD_CHOICES.join(", ")}`);
  const tolerance = given.tolerance ?? undefined;
  if (tolerance === undefined || typeof tolerance === "number") return [method, tolerance];
  throw wrongType("tolerance", tolerance, "a number, such as 0.0001 for one basis point");
}

/**
 * The method's index, the tolerance, and whether `flag` is on.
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
