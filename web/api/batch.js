// Batches and ladders: columns go in a block at a time, and the results are gathered here.

import { BatchLayout } from "../pkg/pricer_wasm.js";
import { checkKeys, PricingError, wrongType } from "./error.js";
import { Sink } from "./results.js";
import { readSettings } from "./settings.js";
import { encode, isList, MAX_ASSETS } from "./wire.js";

/** @import { Engine } from "../pkg/pricer_wasm.js" */
/** @import { BasketOption, Batch, BatchSettings, Rungs } from "./types.js" */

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
 * @param {Engine} engine
 * @param {Batch} batch
 * @param {BatchSettings} [settings]
 */
export function priceBatch(engine, batch, settings) {
  checkKeys("batch", batch, KEYS);
  const [method, tolerance, greeks] = readSettings(settings, "greeks");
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
    method,
    tolerance,
    greeks,
  );
  try {
    const widths = layout.widths();
    const rowNumbers = widths.reduce((sum, width) => sum + width, greeks ? 3 * assets : 1);
    const rows = rowNumbers > BLOCK_NUMBERS ? 1 : 16 * Math.ceil(BLOCK_NUMBERS / 16 / rowNumbers);
    const sink = new Sink(count, assets, greeks);
    if (!widths[8]) columns[8] = new Float64Array(0);
    for (let first = 0; first < count; first += rows) {
      const last = Math.min(count, first + rows);
      const block = columns.map((numbers, i) =>
        widths[i] ? numbers.subarray(first * widths[i], last * widths[i]) : numbers,
      );
      const parts =
        /** @type {Parameters<BatchLayout["price"]> extends [unknown, unknown, unknown, ...infer Rest] ? Rest : never} */ (
          block
        );
      layout.price(engine, sink, last - first, ...parts);
    }
    return sink.result;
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
  const [method, tolerance, greeks] = readSettings(settings, "greeks");
  const [entry, extra] = Object.entries(rungs);
  if (!entry || extra) throw wrongType("rungs", rungs, "either strikes or spotFactors");
  const [field, numbers] = [entry[0], column(...entry)];
  if (numbers.length > MAX_RUNGS) {
    const message = `${field} has ${numbers.length} numbers; the limit is ${MAX_RUNGS}, so use priceBatch`;
    throw new PricingError("limit", field, message);
  }
  const record = encode(option);
  // The wasm refuses an option that has no list of spots, or too long a one, before it gives results.
  const assets = isList(option.spots) ? Math.min(option.spots.length, MAX_ASSETS) : 0;
  const sink = new Sink(numbers.length, assets, greeks);
  engine.ladder(sink, record, field === "strikes", numbers, method, tolerance, greeks);
  return sink.result;
}
