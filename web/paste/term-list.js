// Reads a range that is pasted into a list of a term sheet. Its cells go in as they would be typed.

/** @import { TermList } from "../form/terms.js" */
/** @import { RangeReading } from "./reader.js" */

/**
 * @param {TermList} list
 * @param {number | undefined} row The first row to write. Without one, the range is the whole list.
 * @param {string} text
 * @returns {RangeReading}
 */
export function readTermList(list, row, text) {
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
  const rows = lines.map((line) => line.split("\t").map((cell) => cell.trim()));
  const cells = rows.flat();
  const reading = { remarks: [], hints: [], questions: [], columns: [], meanings: [] };
  if (rows.length > 1 && cells.length > rows.length)
    return { ...reading, refusal: "this list has one column; copy one column or one row" };
  if (cells.includes(""))
    return { ...reading, refusal: "the range has a blank cell; give a value for each date" };
  return {
    ...reading,
    change: [
      list,
      cells.map((cell, at) => [(row ?? 0) + at, 0, cell]),
      undefined,
      row === undefined,
    ],
    remarks: [`${cells.length} cells were pasted as they are written.`],
  };
}
