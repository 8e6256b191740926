// A book between plain JS values and the wasm.

import { takePanic, WasmBook, WasmHoldings } from "../pkg/books/pricer_wasm.js";
import { FIELDS as OPTION_FIELDS } from "../pkg/fields.js";
import { checkKeys, PricingError, translated, wrongType } from "./error.js";
import { readRequest } from "./settings.js";
import { encode, isList } from "./wire.js";

/** @import { Market, ReportSettings } from "./reports.js" */
/** @import { AnyBook as Book, Position } from "./risk.js" */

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
 * @template Value
 * @param {Record<string, Value> | undefined} byId
 * @param {string | undefined} id
 */
const entryOf = (byId, id) =>
  byId && id !== undefined && Object.hasOwn(byId, id) ? byId[id] : undefined;

/**
 * @param {WasmBook} wasmBook
 * @param {Position} position
 * @param {number} index
 * @param {Book} book
 * @returns The notes on how the option was read, and on spots that differ from an earlier option's.
 */
function add(wasmBook, position, index, book) {
  try {
    checkKeys("option", position, FIELDS);
    const { assets, quantity = 1, ...option } = position;
    if (typeof quantity !== "number") throw wrongType("quantity", quantity, "a number");
    const named = assets === undefined ? undefined : names("assets", assets);
    const id = option.id?.toString();
    const [currency, notes = []] = [entryOf(book.currencies, id), entryOf(book.notes, id)];
    if (currency !== undefined && typeof currency !== "string")
      throw wrongType("currencies", currency, "a code such as USD for each id");
    return [
      ...names("notes", notes),
      ...wasmBook.add(encode(option), id, named, quantity, currency),
    ];
  } catch (thrown) {
    const error = translated(thrown, takePanic);
    if (error instanceof PricingError) error.message = `options[${index}]: ${error.message}`;
    throw error;
  }
}

/** @param {Book} book */
function checkBook(book) {
  checkKeys("book", book, ["options", "correlation", "warnings", "notes", "currencies"]);
  if (!Array.isArray(book.options)) throw wrongType("options", book.options, "a list of options");
}

/**
 * What `use` makes of the book's trades in the market of the `settings`. What `onProgress` throws ends the work, and is thrown on.
 * @template Result
 * @param {Book} book
 * @param {ReportSettings} settings
 * @param {(holdings: WasmHoldings) => Result} use
 */
export function withHoldings(book, settings, use) {
  checkBook(book);
  const { market, onProgress = () => {} } = settings;
  if (typeof onProgress !== "function") throw wrongType("onProgress", onProgress, "a function");
  /** @type {unknown[]} */
  const thrown = [];
  /** An exception must not pass through the wasm, which would leave its memory unfreed. @param {number} done */
  function progress(done) {
    try {
      onProgress(done);
    } catch (error) {
      thrown.push(error);
    }
    return thrown.length > 0;
  }
  const ids = Array.from(book.options, (option) => option?.id?.toString());
  const trades = ids.map((id, at) => {
    const currency = entryOf(book.currencies, id);
    return currency === undefined ? book.options[at] : { currency, ...book.options[at] };
  });
  const notes = ids.map((id) => names("notes", entryOf(book.notes, id) ?? []));
  const request = readRequest(settings);
  try {
    return freeing(
      new WasmHoldings(trades, notes, market, book.correlation, ...request, progress),
      use,
    );
  } catch (error) {
    throw thrown.length > 0 ? thrown[0] : error;
  }
}

/**
 * What `use` makes of the book, once the wasm has checked it. `use` also gets the notes on each option that carries its own market.
 * @template Result
 * @param {Book} book
 * @param {Market | undefined} market
 * @param {(wasmBook: WasmBook, notes: string[][]) => Result} use
 */
export function withWasmBook(book, market, use) {
  if (market !== undefined) {
    const wasmBook = withHoldings(book, { market }, (holdings) => holdings.book());
    return freeing(wasmBook, () => use(wasmBook, []));
  }
  checkBook(book);
  return freeing(emptyBook(book.correlation), (wasmBook) => {
    const notes = Array.from(book.options, (position, index) =>
      add(wasmBook, /** @type {Position} */ (position), index, book),
    );
    return use(wasmBook, notes);
  });
}
