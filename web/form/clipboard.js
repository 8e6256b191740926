// A range copied from a spreadsheet, as rows of cells.

import { valueWith } from "./typed-number.js";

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
