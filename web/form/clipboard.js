// A range copied from a spreadsheet, as rows of cells.

import { percentText, valueWith } from "./typed-number.js";

/**
 * Spreadsheets copy cells between tabs, and rows between line ends.
 * @param {string} text
 * @returns {string[][] | null} Null for a single cell, which the browser pastes well by itself.
 */
export function readRange(text) {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim());
  const rows = lines.map((line) => line.split("\t").map(unquoted));
  return rows.flat().length > 1 ? withDecimalPoints(rows) : null;
}

/**
 * The text of a smile, from two columns or two rows of strikes and volatilities, with or without headings.
 * Volatilities that are all below 1.5 are fractions. Any other range comes back whole, to be refused.
 * @param {string[][]} range
 */
export function pastedSmile(range) {
  const isAcross = range.length === 2 && range[0].length > 2;
  const rows = isAcross ? range[0].map((cell, at) => [cell, range[1][at] ?? ""]) : range;
  const quotes = rows.slice(rows[0].some(isNumeric) ? 0 : 1);
  const areFractions = quotes.every(
    ([, vol = ""]) => !vol.endsWith("%") && valueWith(vol, ".") < 1.5,
  );
  /** @param {string} vol */
  const inPercent = (vol) => (areFractions ? percentText(valueWith(vol, ".")) : vol);
  return quotes.map(([strike, ...vols]) => [strike, ...vols.map(inPercent)].join(": ")).join("; ");
}

/** @param {string} cell */
export const isNumeric = (cell) => readsWith(cell, ".") || readsWith(cell, ",");

/** @param {string} cell @param {"." | ","} mark */
const readsWith = (cell, mark) => !Number.isNaN(valueWith(cell, mark));

/** @param {string} cell */
const unquoted = (cell) =>
  cell.trim().replace(/^"(.*)"$/, (_, inside) => inside.replaceAll('""', '"'));

/**
 * On its own, `5.050` or `3,367` could be read in two ways. Its neighbours settle which, if all
 * that can be read in one way only agree on the decimal mark.
 * @param {string[][]} rows
 */
function withDecimalPoints(rows) {
  const numbers = rows.flat().filter(isNumeric);
  const marks = /** @type {const} */ ([".", ","]);
  const fitting = marks.filter((mark) => numbers.every((cell) => readsWith(cell, mark)));
  if (fitting.length !== 1) return rows;
  const [mark] = fitting;
  /** @param {string} cell */
  const rewrite = (cell) =>
    isNumeric(cell) && (mark === "," || cell.includes(","))
      ? `${valueWith(cell, mark)}${cell.endsWith("%") ? "%" : ""}`
      : cell;
  return rows.map((cells) => cells.map(rewrite));
}
