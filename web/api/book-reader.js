// Reads a book from a spreadsheet.

import { WasmReader } from "../pkg/books/pricer_wasm.js";
import { freeing, inRows } from "./book.js";
import { textOf } from "./book-text.js";
import { checkKeys, PricingError, wrongType } from "./error.js";

/** @import { Book, BookColumns, Position, ReadSettings } from "./risk.js" */

const WORDS = /** @type {const} */ (["asOf", "dateOrder", "decimal", "encoding", "sheet"]);

/** The settings that say how any file is written. */
export const READ_KEYS = [...WORDS, "columns"];

/**
 * Gives a file's name and its contents, as the wasm takes them. `usual` is the name of a file that comes with none.
 * @typedef {(usual: string, file: unknown) => [string, string | Uint8Array] | undefined} Naming
 */

/**
 * What `use` makes of a reader that has the settings.
 * @template Result
 * @param {ReadSettings} settings
 * @param {(reader: WasmReader, named: Naming, warnings: string[]) => Result} use
 */
export function withReader(settings, use) {
  const { asOf, dateOrder, decimal, encoding, sheet, columns = {} } = settings;
  for (const field of WORDS) {
    const value = settings[field];
    if (value !== undefined && typeof value !== "string") throw wrongType(field, value, "text");
  }
  const meanings = Object.values(columns ?? 0);
  if (typeof columns !== "object" || !columns || meanings.some((each) => typeof each !== "string"))
    throw wrongType("columns", columns, "an object with a meaning for each heading");

  /** @type {string[]} */
  const warnings = [];
  /** @type {Naming} */
  const named = (usual, file) => {
    if (file === undefined) return undefined;
    const { name = usual, contents = file } = Object(file);
    const { cells } = Object(contents);
    return [
      String(name),
      cells instanceof Uint8Array ? cells : textOf(contents, encoding, warnings),
    ];
  };
  const reader = new WasmReader(asOf, dateOrder, decimal, sheet, Object.keys(columns), meanings);
  return freeing(reader, () => use(reader, named, warnings));
}

/**
 * What `use` makes of a book's contents, with a reader that has the settings and the files that go with the book.
 * @template Result
 * @param {unknown} file
 * @param {ReadSettings} settings
 * @param {(reader: WasmReader, contents: unknown, warnings: string[]) => Result} use
 */
function withBookReader(file, settings, use) {
  checkKeys("settings", settings, [...READ_KEYS, "correlation", "smiles", "market"]);
  const { correlation, smiles, market } = settings;
  if (market !== undefined && (correlation ?? smiles) !== undefined) {
    const message =
      "a market is given beside a file of correlations or an option chain; put those into the market, or leave them out";
    throw new PricingError("invalid-input", "market", message);
  }
  return withReader(settings, (reader, named, warnings) => {
    /** @param {unknown} given */
    const contentsOf = (given) => named("", given)?.[1] ?? textOf(given, undefined, warnings);
    if (market !== undefined) reader.useMarket(market);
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
  return withBookReader(file, settings, (reader, contents, warnings) => {
    const [rows, more, assets, entries, thrown] =
      /** @type {[[Position, string[], string | undefined][], string[], string[], Float64Array, unknown[]]} */ (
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
    return { book, thrown };
  });
}

/** @param {unknown} file @param {ReadSettings} settings */
export const readBook = (file, settings = {}) => read(file, settings, false).book;

/**
 * The book of the good options, and what the wasm would throw for each bad option.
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
    withBookReader(file, settings, (reader, contents) => reader.describe(contents))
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
