// A surface as the form holds it: the text of a table, with a line for each row and tabs between its cells.
// The first row holds the expiries, and the first column the strikes. A blank cell is no quote.

/** Stands in the first cell, so that the text of a table with no quotes is not blank. */
const CORNER = "strike";

/** The rows of a surface's table. A row may lack the blank cells at its end. @param {string} text */
export const gridRows = (text) => text.split("\n").map((line) => line.split("\t"));

/** The text of a table, without the blank cells and rows at its ends. @param {(string | undefined)[][]} rows */
export function gridText([[, ...expiries], ...rows]) {
  const lines = [[CORNER, ...expiries], ...rows].map((cells = []) =>
    cells.slice(0, cells.findLastIndex(Boolean) + 1).join("\t"),
  );
  return lines.slice(0, lines.findLastIndex(Boolean) + 1).join("\n");
}

/**
 * A cell of the table, with the name that a message gives it.
 * @param {string[][]} rows @param {number} row @param {number} column
 * @returns {import("./fields.js").Cell}
 */
export function gridCell(rows, row, column) {
  const quote = `the quote at ${rows[row][0]} for the expiry ${rows[0][column]}`;
  const edge = row === 0 ? `the expiry in column ${column}` : `the strike in row ${row}`;
  return { row, column, name: row > 0 && column > 0 ? quote : edge };
}
