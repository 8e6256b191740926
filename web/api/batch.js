// Batches and ladders: columns go in a block at a time, and the results are gathered here.

import { BatchLayout, roundingNote } from "../pkg/pricer_wasm.js";
import { checkKeys, PricingError, wrongType } from "./error.js";
import { readSettings } from "./settings.js";
import { encode, isList } from "./wire.js";

/** @import { Engine } from "../pkg/pricer_wasm.js" */
/** @import { BasketOption, Batch, BatchResult, BatchSettings, ErrorKind, Rungs } from "./types.js" */

/**
 * A block's results, as `table` in `pricer-wasm/src/bindings/batch.rs` lays them out.
 * @typedef {[Float64Array, Float64Array, Float64Array, Uint8Array, Float64Array,
 *   [number, [ErrorKind, string, string]][], Float64Array]} Table
 */

const KEYS =
  "count assets payoff kind strike maturity rate spots weights vols dividends correlation".split(
    " ",
  );

/** The input numbers in one block: few enough to stay in the CPU's cache. */
const BLOCK_NUMBERS = 1 << 15;
/** The most numbers in one batch's results, which is 2 GiB. */
const MAX_RESULTS = 2 ** 28;
const MAX_RUNGS = 10_000;

/**
 * @param {string} field
 * @param {unknown} value
 * @returns {Float64Array}
 */
function column(field, value) {
  if (value instanceof Float64Array) return value;
  if (typeof value === "number") return Float64Array.of(value);
  if (!isList(value)) throw wrongType(field, value, "a number or a Float64Array");
  const numbers = new Float64Array(value.length);
  for (let i = 0; i < value.length; i++) {
    const item = value[i];
    if (typeof item !== "number")
      throw wrongType(field, item, `a number at index ${i}, in one flat list`);
    numbers[i] = item;
  }
  return numbers;
}

/**
 * 1 for a call and -1 for a put. A row with any other kind gets 0, and is refused alone.
 * @param {unknown} kind
 */
function signs(kind = "call") {
  /** @param {unknown} text */
  const sign = (text) => {
    const name =
      text === "call" || text === "put" || typeof text !== "string"
        ? text
        : text.trim().toLowerCase();
    return Number(name === "call") - Number(name === "put");
  };
  if (isList(kind)) {
    const numbers = new Float64Array(kind.length);
    for (let i = 0; i < kind.length; i++) numbers[i] = sign(kind[i]);
    return numbers;
  }
  if (sign(kind) === 0)
    throw wrongType("kind", kind, '"call", "put", or a list with one per option');
  return Float64Array.of(sign(kind));
}

/**
 * @param {number} count
 * @param {number} assets
 * @param {boolean} greeks
 * @returns {BatchResult}
 */
function emptyResult(count, assets, greeks) {
  const room = (width = 1) => new Float64Array(count * width);
  const methods = new Uint8Array(count);
  const result = {
    prices: room(),
    impliedVols: room(),
    methods,
    stdErrors: room(),
    errors: [],
    notes: [],
  };
  if (!greeks) return result;
  const perAsset = { deltas: room(assets), gammas: room(assets), vegas: room(assets) };
  return { ...result, ...perAsset, thetas: room(), rhos: room(), cegas: room() };
}

/**
 * Copies a block's results to the rows from `first` on.
 * @param {BatchResult} result
 * @param {number} first
 * @param {unknown[]} table
 */
function gather(result, first, table) {
  const [prices, impliedVols, stdErrors, methods, greeks, errors, noted] = /** @type {Table} */ (
    table
  );
  result.prices.set(prices, first);
  result.impliedVols.set(impliedVols, first);
  result.stdErrors.set(stdErrors, first);
  result.methods.set(methods, first);
  for (const [row, [kind, field, message]] of errors)
    result.errors.push({ index: first + row, kind, field, message });
  for (const row of noted) result.notes.push({ index: first + row, message: roundingNote() });

  const stride = greeks.length / prices.length;
  let offset = 0;
  for (const target of [
    result.deltas,
    result.gammas,
    result.vegas,
    result.thetas,
    result.rhos,
    result.cegas,
  ]) {
    if (!target) return;
    const width = target.length / result.prices.length;
    for (let at = first * width, from = offset; from < greeks.length; from += stride) {
      for (let i = 0; i < width; i++) target[at++] = /** @type {number} */ (greeks[from + i]);
    }
    offset += width;
  }
}

/**
 * @param {Engine} engine
 * @param {Batch} batch
 * @param {BatchSettings} [settings]
 */
export function priceBatch(engine, batch, settings) {
  checkKeys("batch", batch, KEYS);
  const [method, greeks] = readSettings(settings, "greeks");
  const { count, assets, payoff, correlation } = batch;
  for (const [field, value] of Object.entries({ count, assets })) {
    if (!Number.isInteger(value) || value < 0) throw wrongType(field, value, "a whole number");
  }
  if (Math.max(count, 1) * (greeks ? 3 * assets + 6 : 3) > MAX_RESULTS || assets > MAX_RESULTS) {
    const message = `count is ${count}, with ${assets} assets: the results would pass 2 GiB; split the batch`;
    throw new PricingError("limit", "count", message);
  }

  const flat =
    isList(correlation) && !isList(correlation[0]) ? column("correlation", correlation) : undefined;
  const columns = [
    signs(batch.kind),
    column("strike", batch.strike),
    column("maturity", batch.maturity),
    column("rate", batch.rate),
    column("spots", batch.spots),
    column("weights", batch.weights === undefined ? 1 / assets : batch.weights),
    column("vols", batch.vols),
    column("dividends", batch.dividends === undefined ? 0 : batch.dividends),
    flat ?? new Float64Array(1),
  ];
  const lengths = Uint32Array.from(columns, ({ length }) => length);
  const record = encode({ payoff, correlation: flat ? undefined : correlation });
  const layout = new BatchLayout(
    count,
    assets,
    lengths,
    record,
    flat && flat.length <= assets ** 2 ? flat : undefined,
  );
  try {
    const widths = layout.widths();
    const rowNumbers = widths.reduce((sum, width) => sum + width, greeks ? 3 * assets : 1);
    const rows = rowNumbers > BLOCK_NUMBERS ? 1 : 16 * Math.ceil(BLOCK_NUMBERS / 16 / rowNumbers);
    const result = emptyResult(count, assets, greeks);
    if (!widths[8]) columns[8] = new Float64Array(0);
    for (let first = 0; first < count; first += rows) {
      const last = Math.min(count, first + rows);
      const block = columns.map((numbers, i) =>
        widths[i] ? numbers.subarray(first * widths[i], last * widths[i]) : numbers,
      );
      const parts =
        /** @type {Parameters<BatchLayout["price"]> extends [unknown, unknown, unknown, unknown, ...infer Rest] ? Rest : never} */ (
          block
        );
      gather(result, first, layout.price(engine, last - first, method, greeks, ...parts));
    }
    // Every block repeats the note on a shared matrix.
    if (!widths[8]) result.notes.splice(1);
    return result;
  } finally {
    layout.free();
  }
}

/**
 * @param {Engine} engine
 * @param {BasketOption} option
 * @param {Rungs} rungs
 * @param {BatchSettings} [settings]
 */
export function ladder(engine, option, rungs, settings) {
  checkKeys("rungs", rungs, ["strikes", "spotFactors"]);
  const [method, greeks] = readSettings(settings, "greeks");
  const [entry, extra] = Object.entries(rungs);
  if (!entry || extra) throw wrongType("rungs", rungs, "either strikes or spotFactors");
  const [field, numbers] = [entry[0], column(...entry)];
  if (numbers.length > MAX_RUNGS) {
    const message = `${field} has ${numbers.length} numbers; the limit is ${MAX_RUNGS}, so use priceBatch`;
    throw new PricingError("limit", field, message);
  }
  const table = engine.ladder(encode(option), field === "strikes", numbers, method, greeks);
  const result = emptyResult(numbers.length, option.spots.length, greeks);
  gather(result, 0, table);
  return result;
}
