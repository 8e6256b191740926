// Hands the user a CSV file that a spreadsheet opens safely.

import { download } from "./download.js";

/** @typedef {string | number | null | undefined} Cell */

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe in front.
 * @param {Cell} cell
 */
function encode(cell) {
  if (typeof cell !== "string") return String(cell ?? "");
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** @param {string} name @param {Cell[][]} rows */
export function downloadCsv(name, rows) {
  const lines = rows.map((cells) => `${cells.map(encode).join(",")}\r\n`);
  // Without the byte-order mark, Excel reads the file in its local code page.
  download(name, new Blob(["\uFEFF", ...lines], { type: "text/csv" }));
}
