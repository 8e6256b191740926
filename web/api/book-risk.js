// The pricer's methods for whole books: reading, totals, scenarios and exposure.

import { takePanic, WasmSimulation } from "../pkg/books/pricer_wasm.js";
import { freeing, inRows, withWasmBook } from "./book.js";
import { describeBook, readBook } from "./book-reader.js";
import { marketMethods, reportMethods } from "./book-reports.js";
import { checkKeys, guarded, wrongType } from "./error.js";
import { greeksOf } from "./pricer.js";
import { PRICE_KEYS, readRequest } from "./settings.js";
import { isList } from "./wire.js";
import { openWorkbook } from "./workbook.js";

/** @import { WasmPricer } from "../pkg/books/pricer_wasm.js" */
/** @import { AnyBook as Book, BookMethods, BookValue, Exposure, ExposureSettings } from "./risk.js" */
/** @import { BookSettings, Scenario, ScenarioSettings } from "./risk.js" */
/** @import { MarketMethods, ReportMethods } from "./reports.js" */
/** @import { LoadSettings } from "./types.js" */

const AXES = /** @type {const} */ ([
  "spotShifts",
  "volShifts",
  "correlationShifts",
  "days",
  "correlationToOne",
]);
const BOOK_KEYS = ["market", ...PRICE_KEYS];
const COUNTS = /** @type {const} */ (["paths", "dates", "seed"]);
const AMOUNTS = /** @type {const} */ (["horizon", "hazardRate", "recovery", "otherCorrelation"]);
const OTHERS = ["quantiles", "volRange", "correlationRange", "onProgress", ...BOOK_KEYS];

/**
 * An object of `keys`, with the numbers in their order.
 * @template {string} Key
 * @param {Key[]} keys
 * @param {ArrayLike<number>} numbers
 */
const named = (keys, numbers) =>
  /** @type {Record<Key, number>} */ (
    Object.fromEntries(keys.map((key, index) => [key, numbers[index]]))
  );

/**
 * @param {string} field
 * @param {unknown} value
 * @param {number} [length]
 */
function numbers(field, value, length) {
  const valid =
    isList(value) &&
    value.length === (length ?? value.length) &&
    Array.from(value).every(Number.isFinite);
  if (!valid) throw wrongType(field, value, length ? "a range: [low, high]" : "a list of numbers");
  return Float64Array.from(/** @type {ArrayLike<number>} */ (value));
}

/**
 * @param {WasmPricer} wasm
 * @param {Book} book
 * @param {BookSettings} settings
 * @returns {BookValue}
 */
function valueBook(wasm, book, settings = {}) {
  checkKeys("settings", settings, BOOK_KEYS);
  const [method, tolerance] = readRequest(settings);
  const [ownNotes, details, valuations, names, sums] =
    /** @type {[string[][], [string[], string, number][], Float64Array[], string[], Float64Array]} */ (
      withWasmBook(book, settings.market, (wasmBook, notes) => [
        notes,
        wasmBook.details(),
        ...wasmBook.totals(wasm, method, tolerance),
      ])
    );
  const options = book.options.map((option, index) => {
    const { id, quantity = 1 } = option;
    const [notes, currency, exchangeRate] = details[index] ?? [ownNotes[index]];
    const spots = "spots" in option ? option.spots : option.assets;
    const greeks = greeksOf({ id, spots }, /** @type {Float64Array} */ (valuations[index]));
    if (notes.length > 0) greeks.notes = [...notes, ...(greeks.notes ?? [])];
    const value = quantity * greeks.price;
    return {
      ...greeks,
      quantity,
      value,
      ...(currency && { currency, baseValue: value * exchangeRate }),
    };
  });
  const assets = names.map((asset, index) => ({
    asset,
    ...named(["delta", "gamma", "vega", "cashDelta"], sums.subarray(5 + 4 * index)),
  }));
  return { options, assets, ...named(["value", "errorBar", "theta", "rho", "cega"], sums) };
}

/**
 * @param {WasmPricer} wasm
 * @param {Book} book
 * @param {ScenarioSettings} settings
 * @returns {Scenario[]}
 */
function scenarios(wasm, book, settings = {}) {
  checkKeys("settings", settings, [...AXES, ...BOOK_KEYS]);
  const [method, tolerance] = readRequest(settings);
  /** @param {(typeof AXES)[number]} field */
  const axis = (field) => numbers(field, settings[field] ?? []);
  const table = withWasmBook(book, settings.market, (wasmBook) =>
    wasmBook.scenarios(
      wasm,
      method,
      tolerance,
      axis("spotShifts"),
      axis("volShifts"),
      axis("correlationShifts"),
      axis("days"),
      axis("correlationToOne"),
    ),
  );
  return inRows([...table], 8).map((row) => ({
    ...named(
      ["spotShift", "volShift", "correlationShift", "days", "value", "pnl", "errorBar"],
      row,
    ),
    ...(settings.correlationToOne && { correlationToOne: row[7] }),
  }));
}

/**
 * The settings that are single numbers, as `WasmSimulation` takes them.
 * @param {ExposureSettings} settings
 */
function scalarsOf(settings) {
  for (const field of COUNTS) {
    const count = settings[field] ?? 0;
    if (typeof count !== "number" || count >>> 0 !== count)
      throw wrongType(field, count, "a whole number below 2³²");
  }
  for (const field of AMOUNTS) {
    if (!Number.isFinite(settings[field] ?? 0)) throw wrongType(field, settings[field], "a number");
  }
  const { correlationRange } = settings;
  const range =
    correlationRange === undefined ? [] : numbers("correlationRange", correlationRange, 2);
  return Float64Array.of(
    ...[...COUNTS, ...AMOUNTS].map((field) => settings[field] ?? Number.NaN),
    ...range,
  );
}

/**
 * The names, and the ends of their ranges; with no name, the range for all.
 * @param {ExposureSettings["volRange"]} volRange
 * @returns {[string[], Float64Array]}
 */
function volRangesOf(volRange = {}) {
  if (volRange?.constructor !== Object) return [[], numbers("volRange", volRange, 2)];
  const ends = Object.values(volRange).flatMap((range) => [...numbers("volRange", range, 2)]);
  return [Object.keys(volRange), Float64Array.from(ends)];
}

/**
 * @param {WasmPricer} wasm
 * @param {Book} book
 * @param {ExposureSettings} settings
 */
function exposure(wasm, book, settings = {}) {
  checkKeys("settings", settings, [...COUNTS, ...AMOUNTS, ...OTHERS]);
  const { quantiles, onProgress = () => {} } = settings;
  if (typeof onProgress !== "function") throw wrongType("onProgress", onProgress, "a function");
  const [method, tolerance] = readRequest(settings);
  const levels = quantiles === undefined ? undefined : numbers("quantiles", quantiles);
  const started = withWasmBook(
    book,
    settings.market,
    (wasmBook) =>
      new WasmSimulation(
        wasm,
        wasmBook,
        method,
        tolerance,
        scalarsOf(settings),
        levels,
        ...volRangesOf(settings.volRange),
      ),
  );
  return freeing(started, (run) => {
    for (let done = 1; done <= run.dates(); done++) {
      run.step();
      onProgress(done / run.dates());
    }
    return exposureOf(run);
  });
}

/**
 * @param {WasmSimulation} run
 * @returns {Exposure}
 */
function exposureOf(run) {
  const [rows, levels, repricings, byReference, notes] =
    /** @type {[Float64Array[], Float64Array, number, number, string[]]} */ (run.outcome());
  /** @param {number} index */
  const column = (index) => rows.map((row) => /** @type {number} */ (row[index]));
  /** @param {number} index */
  const profile = (index) => ({ values: column(1 + 2 * index), stdErrors: column(2 + 2 * index) });
  const cva = rows.at(-1)?.subarray(5 + 2 * levels.length) ?? [];
  return {
    times: column(0),
    expected: profile(0),
    discounted: profile(1),
    potential: Array.from(levels, (quantile, index) => ({ quantile, ...profile(2 + index) })),
    ...(cva.length > 0 && { cva: named(["value", "stdError"], cva) }),
    repricings,
    byReference,
    notes,
  };
}

/**
 * @param {WasmPricer} wasm
 * @param {LoadSettings["wasm"]} workbooksWasm
 * @returns {BookMethods}
 */
export function bookMethods(wasm, workbooksWasm) {
  const more = Object.entries({ ...marketMethods, ...reportMethods(wasm) });
  return {
    .../** @type {MarketMethods & ReportMethods} */ (
      /** @type {object} */ (
        Object.fromEntries(
          more.map(([name, call]) => [
            name,
            guarded(/** @type {() => unknown} */ (call), takePanic),
          ]),
        )
      )
    ),
    openWorkbook: (file) => openWorkbook(file, workbooksWasm),
    describeBook: guarded(describeBook, takePanic),
    readBook: /** @type {BookMethods["readBook"]} */ (guarded(readBook, takePanic)),
    valueBook: guarded((book, settings) => valueBook(wasm, book, settings), takePanic),
    scenarios: guarded((book, settings) => scenarios(wasm, book, settings), takePanic),
    exposure: guarded((book, settings) => exposure(wasm, book, settings), takePanic),
  };
}
