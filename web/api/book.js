// A book between plain JS values and the wasm.

import { readMatrix, takePanic, WasmBook } from "../pkg/books/pricer_wasm.js";
import { FIELDS as OPTION_FIELDS } from "../pkg/fields.js";
import { textOf } from "./book-text.js";
import { checkKeys, PricingError, translated, wrongType } from "./error.js";
import { encode, isList } from "./wire.js";

/** @import { Book, Position, ReadSettings } from "./risk.js" */

const FIELDS = [...OPTION_FIELDS, "assets", "quantity"];

/**
 * `use(resource)`, after which the resource's wasm memory is freed.
 * @template {{ free(): void }} Resource
 * @template Result
 * @param {Resource} resource
 * @param {(resource: Resource) => Result} use
 */
export function freeing(resource, use) {
  try {
    return use(resource);
  } finally {
    resource.free();
  }
}

/**
 * `items` in rows of `width`.
 * @template Item
 * @param {Item[]} items
 * @param {number} width
 */
export const inRows = (items, width) =>
  Array.from({ length: items.length / width }, (_, row) =>
    items.slice(row * width, (row + 1) * width),
  );

/**
 * @param {string} field
 * @param {unknown} value
 */
function names(field, value) {
  if (Array.isArray(value) && value.every((name) => typeof name === "string")) return value;
  throw wrongType(field, value, "a list of names");
}

/**
 * An empty book that knows these correlations.
 * @param {Book["correlation"]} correlation
 */
function emptyBook(correlation) {
  if (correlation === undefined) return new WasmBook([], new Float64Array());
  checkKeys("correlation", correlation, ["assets", "matrix"]);
  const { length } = names("assets", correlation.assets);
  /** @param {unknown} entry */
  const isEntry = (entry) => entry === null || Number.isFinite(entry);
  /** @param {unknown} row */
  const isRow = (row) => isList(row) && row.length === length && Array.from(row).every(isEntry);
  const { matrix } = correlation;
  if (!Array.isArray(matrix) || matrix.length !== length || !Array.from(matrix).every(isRow)) {
    throw wrongType(
      "matrix",
      matrix,
      `${length} rows of ${length} numbers, with null for the unknown`,
    );
  }
  const entries = matrix.flatMap((row) => Array.from(row, (entry) => entry ?? Number.NaN));
  return new WasmBook(correlation.assets, Float64Array.from(entries));
}

/**
 * @param {WasmBook} wasmBook
 * @param {Position} position
 * @param {number} index
 */
function add(wasmBook, position, index) {
  try {
    checkKeys("option", position, FIELDS);
    const { assets, quantity = 1, ...option } = position;
    if (typeof quantity !== "number") throw wrongType("quantity", quantity, "a number");
    const named = assets === undefined ? undefined : names("assets", assets);
    wasmBook.add(encode(option), option.id?.toString(), named, quantity);
  } catch (thrown) {
    const error = translated(thrown, takePanic);
    if (error instanceof PricingError) error.message = `options[${index}]: ${error.message}`;
    throw error;
  }
}

/**
 * What `use` makes of the book, once the wasm has checked it.
 * @template Result
 * @param {Book} book
 * @param {(wasmBook: WasmBook) => Result} use
 */
export function withWasmBook(book, use) {
  checkKeys("book", book, ["options", "correlation", "warnings"]);
  if (!Array.isArray(book.options)) throw wrongType("options", book.options, "a list of options");
  return freeing(emptyBook(book.correlation), (wasmBook) => {
    for (const [index, position] of book.options.entries()) add(wasmBook, position, index);
    return use(wasmBook);
  });
}

/**
 * @param {string} text
 * @param {string | undefined} decimal
 * @returns {NonNullable<Book["correlation"]>}
 */
function correlationOf(text, decimal) {
  try {
    const [assets, entries] = /** @type {[string[], Float64Array]} */ (readMatrix(text, decimal));
    const known = Array.from(entries, (entry) => (Number.isNaN(entry) ? null : entry));
    return { assets, matrix: inRows(known, assets.length) };
  } catch (thrown) {
    if (Array.isArray(thrown)) thrown[2] = `in the correlation file, ${thrown[2]}`;
    throw thrown;
  }
}

/**
 * @param {unknown} file
 * @param {ReadSettings} settings
 * @returns {Book & { warnings: string[] }}
 */
export function readBook(file, settings = {}) {
  checkKeys("settings", settings, ["asOf", "dateOrder", "decimal", "encoding", "correlation"]);
  const { correlation: matrixFile, ...words } = settings;
  for (const [field, value] of Object.entries(words)) {
    if (value !== undefined && typeof value !== "string") throw wrongType(field, value, "text");
  }
  const { asOf, dateOrder, decimal, encoding } = words;
  /** @type {string[]} */
  const warnings = [];
  const correlation =
    matrixFile === undefined
      ? undefined
      : correlationOf(textOf(matrixFile, encoding, warnings), decimal);
  const text = textOf(file, encoding, warnings);
  const [options, more] = /** @type {[Position[], string[]]} */ (
    freeing(emptyBook(correlation), (wasmBook) => wasmBook.read(text, asOf, dateOrder, decimal))
  );
  return {
    options,
    ...(correlation && { correlation }),
    warnings: [...warnings, ...more],
  };
}
