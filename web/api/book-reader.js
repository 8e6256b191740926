// Reads a book from a spreadsheet.

import { WasmReader } from "../pkg/books/pricer_wasm.js";
import { freeing, inRows } from "./book.js";
import { textOf } from "./book-text.js";
import { checkKeys, wrongType } from "./error.js";

/** @import { Book, BookColumns, Position, ReadSettings } from "./risk.js" */

const WORDS = /** @type {const} */ (["asOf", "dateOrder", "decimal", "encoding", "sheet"]);

/**
 * What `use` makes of a file's contents, with a reader that has the settings.
 * @template Result
 * @param {unknown} file
 * @param {ReadSettings} settings
 * @param {(reader: WasmReader, contents: string | Uint8Array, warnings: string[]) => Result} use
 */
function withReader(file, settings, use) {
  checkKeys("settings", settings, [...WORDS, "columns", "correlation", "smiles"]);
  const { asOf, dateOrder, decimal, encoding, sheet, columns = {}, correlation, smiles } = settings;
  for (const field of WORDS) {
    const value = settings[field];
    if (value !== undefined && typeof value !== "string") throw wrongType(field, value, "text");
  }
  const meanings = Object.values(columns ?? 0);
  if (typeof columns !== "object" || !columns || meanings.some((each) => typeof each !== "string"))
    throw wrongType("columns", columns, "an object with a meaning for each heading");

  /** @type {string[]} */
  const warnings = [];
  /** @param {unknown} given */
  const contentsOf = (given) => {
    const { cells } = Object(given);
    return cells instanceof Uint8Array ? cells : textOf(given, encoding, warnings);
  };
  const reader = new WasmReader(asOf, dateOrder, decimal, sheet, Object.keys(columns), meanings);
  return freeing(reader, () => {
    if (correlation !== undefined) reader.correlate(contentsOf(correlation));
    if (smiles !== undefined) reader.quote(contentsOf(smiles));
    return use(reader, contentsOf(file), warnings);
  });
}

/**
 * @param {unknown} file
 * @param {ReadSettings} settings
 * @param {boolean} listsFaults Whether a bad option is left out, and not thrown.
 */
function read(file, settings, listsFaults) {
  return withReader(file, settings, (reader, contents, warnings) => {
    const [rows, more, assets, entries, thrown] =
      /** @type {[[Position, string[], string | undefined, Float64Array][], string[], string[], Float64Array, unknown[]]} */ (
        reader.read(contents, listsFaults)
      );
    const known = Array.from(entries, (entry) => (Number.isNaN(entry) ? null : entry));
    const notes = rows.flatMap(([{ id }, notes]) => (notes.length > 0 ? [[id, notes]] : []));
    const currencies = rows.flatMap(([{ id }, , currency]) => (currency ? [[id, currency]] : []));
    /** @type {Book & { warnings: string[] }} */
    const book = {
      options: rows.map(([option]) => option),
      ...(assets.length > 0 && { correlation: { assets, matrix: inRows(known, assets.length) } }),
      ...(notes.length > 0 && { notes: Object.fromEntries(notes) }),
      ...(currencies.length > 0 && { currencies: Object.fromEntries(currencies) }),
      warnings: [...warnings, ...more],
    };
    return { book, places: rows.map(([, , , places]) => places), thrown };
  });
}

/** @param {unknown} file @param {ReadSettings} settings */
export const readBook = (file, settings = {}) => read(file, settings, false).book;

/**
 * The book of the good options, the places of each one's assets in that book, and what the wasm
 * would throw for each bad option.
 * @param {unknown} file
 * @param {ReadSettings} settings
 */
export const readGoodOptions = (file, settings) => read(file, settings, true);

/**
 * @param {unknown} file
 * @param {ReadSettings} settings
 * @returns {BookColumns}
 */
export function describeBook(file, settings = {}) {
  const [rows, meanings] = /** @type {[string[][], string[]]} */ (
    withReader(file, settings, (reader, contents) => reader.describe(contents))
  );
  const columns = rows.map(([heading, meaning, unit, first, readAs]) => ({
    heading,
    meaning: meaning || null,
    unit,
    first,
    readAs,
  }));
  return { columns, meanings };
}
