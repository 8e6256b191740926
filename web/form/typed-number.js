// Numbers as people type them: `25`, `25%`, `25,5`, `1 234.5`, `1.234,5`, `−3`, `1e-4`. The
// forms are those of a spreadsheet's cell, which the pricer reads; JS reads only its own plain ones.

import { readNumber } from "../api/rules.js";

const DIGITS = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** @param {string} text */
const isPlain = (text) => DIGITS.test(text) && Number.isFinite(Number(text));

/**
 * Reads one field. A lone point is a decimal point; a comma that could be either mark is refused.
 * @param {string} text
 * @returns {{ value: number, percent: boolean } | { problem: string }}
 */
export function parseNumber(text) {
  const typed = text.trim();
  const percent = typed.endsWith("%");
  const bare = percent ? typed.slice(0, -1).trimEnd() : typed;
  // Most cells are plain, and a large matrix has ten thousand of them to read at each key.
  if (isPlain(bare)) return { value: Number(bare), percent };
  const [value, other] = readNumber(bare);
  if (value === undefined)
    return { problem: typed ? `“${typed}” is not a number.` : "Enter a number." };
  if (other === undefined) return { value, percent };
  return { problem: `“${typed}” can be read in two ways: write ${value} or ${other}.` };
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
