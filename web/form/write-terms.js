// The text that stands for a curve, cash dividends, an average, exercise or quanto data.
// Each function gives undefined for a value that the form has no place for.

import { MAX_FIXINGS } from "../pkg/fields.js";
import { EUROPEAN, NO_AVERAGE } from "./form.js";
import { percentText } from "./typed-number.js";

/** @param {unknown} value @returns {value is number} */
export const isNumber = (value) => Number.isFinite(value);

/** @param {unknown} value Any object with a length will do. @param {number} most */
export const listOf = (value, most) =>
  typeof value === "object" && Object(value).length <= most
    ? Array.from(/** @type {ArrayLike<unknown>} */ (value))
    : undefined;

/** @param {unknown} value */
export function numbersIn(value) {
  const list = listOf(value, MAX_FIXINGS);
  return list?.every(isNumber) ? list : undefined;
}

/** @param {unknown} value @param {string[]} keys @returns {Record<string, unknown> | undefined} */
export const withKeys = (value, keys) =>
  typeof value === "object" && value && Object.keys(value).every((key) => keys.includes(key))
    ? /** @type {Record<string, unknown>} */ (value)
    : undefined;

/**
 * A small percentage carries its sign, so that it is not queried as a fraction typed in error.
 * @param {number} fraction
 */
export const markedPercent = (fraction) =>
  percentText(fraction) + (fraction > 0 && fraction < 0.015 ? "%" : "");

/**
 * One number, the word for a future, or a list of times with the numbers under `key`.
 * @param {unknown} value
 * @param {"values" | "amounts"} key
 * @param {(fraction: number) => string} [fractionText]
 */
export function quoteText(value, key, fractionText = markedPercent) {
  if (isNumber(value)) return fractionText(value);
  // The pricer judges a word when the form is read.
  if (key === "amounts" && typeof value === "string" && /^[a-z]+$/i.test(value)) return value;
  const given = withKeys(value, ["times", key]);
  const [times, values] = [numbersIn(given?.times), numbersIn(given?.[key])];
  if (!times || times.length !== values?.length) return undefined;
  if (times.length === 0) return key === "amounts" ? "0" : undefined;
  const text = key === "amounts" ? String : fractionText;
  return times.map((time, at) => `${time}: ${text(values[at])}`).join("; ");
}

/** @param {unknown} value @returns {typeof NO_AVERAGE | undefined} */
export function averageEntries(value) {
  if (value === undefined || value === null) return NO_AVERAGE;
  const given = withKeys(value, ["times", "count", "start", "past", "of"]);
  if (!given) return undefined;
  const [times, past] = [numbersIn(given.times ?? []), numbersIn(given.past ?? [])];
  const [count, start, of] = [
    given.count ?? undefined,
    given.start ?? "",
    String(given.of ?? "price")
      .trim()
      .toLowerCase(),
  ];
  const isCounted =
    Number.isInteger(count) &&
    Number(count) >= 0 &&
    !given.times &&
    (start === "" || isNumber(start));
  const isListed = count === undefined && start === "";
  if (!(times && past && (isCounted || isListed) && (of === "price" || of === "strike")))
    return undefined;
  return {
    averageOf: of,
    // The mark after a lone time keeps it from being read as a count.
    fixings: isCounted ? String(count) : times.join("; ") + (times.length === 1 ? ";" : ""),
    averageStart: String(start),
    pastFixings: past.join("; "),
  };
}

/** @param {unknown} value @returns {typeof EUROPEAN | undefined} */
export function exerciseEntries(value) {
  const times = numbersIn(withKeys(value, ["times"])?.times);
  if (times) return { exercise: "bermudan", exerciseTimes: times.join("; ") };
  const exercise = typeof value === "string" ? value.trim().toLowerCase() : (value ?? "european");
  return exercise === "european" || exercise === "american" ? { ...EUROPEAN, exercise } : undefined;
}

/** @param {unknown} value One asset's entry of `quanto`. */
export function quantoCells(value) {
  if (value === null) return {};
  const { rate, vol, correlation } = withKeys(value, ["rate", "vol", "correlation"]) ?? {};
  return isNumber(rate) && isNumber(vol) && isNumber(correlation)
    ? {
        quantoRate: markedPercent(rate),
        quantoVol: markedPercent(vol),
        quantoCorrelation: String(correlation),
      }
    : undefined;
}
