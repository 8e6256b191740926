// Numbers as people type them: `25`, `25%`, `25,5`, `1 234.5`, `1.234,5`, `−3`, `1e-4`. The
// forms are those of a spreadsheet's cell, which the pricer reads; JS reads only its own plain ones.

import { readNumber } from "../api/rules.js";

/** @typedef {"." | ","} DecimalMark */

const DIGITS = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** @param {string} text */
const isPlain = (text) => DIGITS.test(text) && Number.isFinite(Number(text));

/**
 * The value of `text` for one who writes decimals with `mark`, or NaN. A percent sign is passed
 * over.
 * @param {string} text
 * @param {DecimalMark} mark
 */
export function valueWith(text, mark) {
  const bare = text.trim().replace(/\s*%$/, "");
  return mark === "." && isPlain(bare) ? Number(bare) : readNumber(bare, mark);
}

/**
 * Reads one field. A lone point is a decimal point; a comma that could be either mark is refused.
 * @param {string} text
 * @returns {{ value: number, percent: boolean } | { problem: string }}
 */
export function parseNumber(text) {
  const typed = text.trim();
  // Most cells are plain, and a large matrix has ten thousand of them to read at each key.
  if (isPlain(typed)) return { value: Number(typed), percent: false };
  const [withPoint, withComma] = [valueWith(typed, "."), valueWith(typed, ",")];
  const value = Number.isNaN(withPoint) ? withComma : withPoint;
  if (Number.isNaN(value)) {
    return { problem: typed ? `“${typed}” is not a number.` : "Enter a number." };
  }
  if (typed.includes(",") && !Number.isNaN(withComma) && withComma !== value) {
    return { problem: `“${typed}” can be read in two ways: write ${withPoint} or ${withComma}.` };
  }
  return { value, percent: typed.endsWith("%") };
}

/**
 * Multiplies by a power of ten with no binary rounding, so that 0.28 gives 28.
 * @param {number} value
 * @param {number} places
 */
export function movePoint(value, places) {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/**
 * Text for a field whose unit is percent.
 * @param {number} fraction
 */
export const percentText = (fraction) => String(movePoint(fraction, 2));

/**
 * Text for a value that we worked out, without its noise.
 * @param {number} value
 */
export const roundedText = (value) => String(Number(value.toPrecision(7)));

/**
 * Text for a value that we worked out, or a blank to fill in if there is none.
 * @param {number} value
 */
export const finiteText = (value) => (Number.isFinite(value) ? roundedText(value) : "");
