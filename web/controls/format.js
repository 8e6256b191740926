// Numbers as the page shows them.

/** Stands where there is no number. */
export const NONE = "–";

/** @type {Intl.NumberFormat[]} */
const formats = [];

/** @param {number | null | undefined} value @param {number} decimals */
export function fixed(value, decimals) {
  if (typeof value !== "number" || !Number.isFinite(value)) return NONE;
  formats[decimals] ??= new Intl.NumberFormat("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: "negative",
  });
  return formats[decimals].format(value);
}

/** @param {number | null | undefined} fraction */
export const percent = (fraction, decimals = 2) =>
  typeof fraction === "number" && Number.isFinite(fraction)
    ? `${fixed(100 * fraction, decimals)}%`
    : NONE;

/**
 * The decimals that show about `digits` digits of a number as large as `size`.
 * @param {number} size
 * @param {number} digits
 */
export function decimalsFor(size, digits) {
  const magnitude = size > 0 ? Math.round(Math.log10(size)) : 0;
  return Math.min(Math.max(digits - magnitude, 0), 20);
}

/**
 * An amount, to a millionth of the basket's level.
 * @param {number | null | undefined} value
 * @param {number} level
 */
export const money = (value, level) => fixed(value, Math.max(decimalsFor(level, 6), 2));

/**
 * An amount to the first digit of its error bar, and that bar rounded up. An exact amount has no bar.
 * @param {number} value
 * @param {number} errorBar
 * @param {number} level
 * @returns {[value: string, bar: string]}
 */
export function withBar(value, errorBar, level) {
  if (!(errorBar > 0)) return [money(value, level), ""];
  const decimals = Math.min(Math.max(-Math.floor(Math.log10(errorBar)), 0), 20);
  const step = 10 ** -decimals;
  return [fixed(value, decimals), `± ${fixed(step * Math.ceil(errorBar / step - 1e-9), decimals)}`];
}

/**
 * One format for numbers that are read together, with about four digits of the largest.
 * @param {(number | null)[]} values
 * @returns {(value: number | null | undefined) => string}
 */
export function formatFor(values) {
  const largest = Math.max(0, ...values.map((value) => Math.abs(value || 0)));
  const decimals = Math.min(decimalsFor(largest, 3), 10);
  return (value) => fixed(value, decimals);
}

/**
 * A number on its own, with about four digits, so that only zero shows as zero.
 * @param {number | null | undefined} value
 */
export function significant(value) {
  const isTiny = value && Math.abs(value) < 1e-7;
  return isTiny ? value.toExponential(2) : formatFor([value ?? null])(value);
}

/**
 * One format for a column, in which a number that would keep fewer than three digits gets its own.
 * @param {(number | null)[]} values
 * @returns {(value: number | null | undefined) => string}
 */
export function columnFormat(values) {
  const shared = formatFor(values);
  const largest = Math.max(0, ...values.map((value) => Math.abs(value || 0)));
  const least = 100 * 10 ** -Math.min(decimalsFor(largest, 3), 10);
  return (value) => (value && Math.abs(value) < least ? significant(value) : shared(value));
}

/**
 * The decimals of an input for which its rounding moves a price by no more than a tenth of `errorBar`.
 * @param {number} slope The change in price for one unit of the input.
 * @param {number} errorBar
 * @param {number} fewest
 */
export const decimalsWithin = (slope, errorBar, fewest) =>
  Math.min(Math.max(Math.ceil(Math.log10((5 * Math.abs(slope)) / errorBar)) || 0, fewest), 12);

/** @param {number} milliseconds */
export function duration(milliseconds) {
  if (milliseconds >= 1000) return `${fixed(milliseconds / 1000, 1)} s`;
  if (milliseconds >= 1) return `${fixed(milliseconds, milliseconds < 10 ? 1 : 0)} ms`;
  return milliseconds > 0 ? `${fixed(1000 * milliseconds, 0)} µs` : "under 1 ms";
}
