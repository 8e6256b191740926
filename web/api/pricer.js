// The object that `load` returns: plain values in, plain values out.

import { CHOICES } from "../pkg/fields.js";
import { impliedVol, nearestCorrelation } from "../pkg/pricer_wasm.js";
import { ladder, priceBatch } from "./batch.js";
import { checkKeys, guarded, noteParts, partsOf, wrongType } from "./error.js";
import { METHODS, readRequest, readSettings } from "./settings.js";
import { encode } from "./wire.js";

/** @import { WasmBatch, WasmPricer } from "../pkg/pricer_wasm.js" */
/** @import { OptionRecord, Greeks, Method, ModelInfo, PaperDomain, Price, Pricer, Range } from "./types.js" */

/** The numbers before the Greeks in what `WasmPricer.value` returns. */
const HEAD = 8;

/**
 * @param {Float64Array} numbers
 * @param {number} at
 */
const read = (numbers, at) => /** @type {number} */ (numbers[at]);

/**
 * @param {Float64Array} numbers
 * @param {number} start
 * @param {number} length
 */
function list(numbers, start, length) {
  const items = [];
  for (let i = 0; i < length; i++) items.push(read(numbers, start + i));
  return items;
}

/**
 * @param {Float64Array} numbers
 * @param {number} start
 * @param {number} size
 */
const matrix = (numbers, start, size) =>
  Array.from({ length: size }, (_, row) => list(numbers, start + row * size, size));

/** @param {Float64Array} units Lines of UTF-16. */
const linesOf = (units) =>
  Array.from(units, (unit) => String.fromCharCode(unit))
    .join("")
    .split("\n");

/**
 * How many numbers a note's outcomes take. Early exercise has another use for that place.
 * @param {Float64Array} numbers
 */
const outcomeCount = (numbers) => (Number.isNaN(numbers[6]) ? read(numbers, 7) : 0);

/**
 * A note's outcomes, which come last but for the notes.
 * @param {Float64Array} numbers
 */
function outcomesOf(numbers) {
  const start = numbers.length - read(numbers, 4) - outcomeCount(numbers);
  const count = outcomeCount(numbers) / 2 - 1;
  return {
    autocall: list(numbers, start + 2, count),
    coupon: list(numbers, start + 2 + count, count),
    loss: read(numbers, start),
    life: read(numbers, start + 1),
  };
}

/**
 * @param {Pick<OptionRecord, "id">} option
 * @param {Float64Array} numbers
 */
function priceOf(option, numbers) {
  const method = /** @type {Method} */ (METHODS[read(numbers, 2)]);
  /** @type {Price} */
  const result = {
    price: read(numbers, 0),
    errorBar: read(numbers, 5),
    impliedVol: Number.isNaN(numbers[1]) ? null : read(numbers, 1),
    method,
  };
  if (method === "reference") result.stdError = read(numbers, 3);
  if (!Number.isNaN(numbers[6]))
    Object.assign(result, { europeanPrice: numbers[6], exerciseNow: numbers[7] === 1 });
  if (outcomeCount(numbers)) result.outcomes = outcomesOf(numbers);
  if (numbers[4]) {
    const notes = linesOf(numbers.subarray(-read(numbers, 4))).map(partsOf);
    result.notes = notes.map((parts) => parts.map(([, text]) => text).join(""));
    noteParts.set(result, notes);
  }
  if (option.id !== undefined && option.id !== null) result.id = option.id;
  return result;
}

/**
 * @param {Pick<OptionRecord, "id"> & { spots: { length: number } }} option
 * @param {Float64Array} numbers
 */
export function greeksOf(option, numbers) {
  const n = option.spots.length;
  const count = numbers.length - HEAD - read(numbers, 4) - outcomeCount(numbers);
  const result = /** @type {Greeks} */ (priceOf(option, numbers));
  result.deltas = list(numbers, HEAD, n);
  result.gammas = count > n ? list(numbers, HEAD + n, n) : null;
  result.vegas = count > n ? list(numbers, HEAD + 2 * n, n) : null;
  result.theta = count > n ? read(numbers, HEAD + 3 * n) : null;
  result.rho = count > n ? read(numbers, HEAD + 3 * n + 1) : null;
  result.cega = count > n ? read(numbers, HEAD + 3 * n + 2) : null;
  if (count > 3 * n + 3) result.crossGammas = matrix(numbers, HEAD + 3 * n + 3, n);
  return result;
}

/**
 * @param {Float64Array} numbers
 * @returns {ModelInfo}
 */
function modelOf(numbers) {
  const size = { layers: read(numbers, 0), width: read(numbers, 1) };
  if (numbers.length === 3) return { family: numbers[2] ? "spread" : "market", ...size };
  /** @param {number} index */
  const range = (index) => /** @type {Range} */ (list(numbers, 5 + 2 * index, 2));
  const ranges = {
    spot: range(0),
    maturity: range(1),
    rate: range(2),
    vol: range(3),
    correlation: range(4),
  };
  const payoff = /** @type {PaperDomain["payoff"]} */ (CHOICES.payoff[read(numbers, 4)]);
  return { family: "paper", ...size, domain: { assets: read(numbers, 3), payoff, ...ranges } };
}

/** @param {unknown} price */
function quote(price) {
  if (typeof price !== "number") throw wrongType("price", price, "a number");
  return price;
}

/**
 * @param {WasmPricer} wasm
 * @param {typeof WasmBatch} Prepared The class of batches in the same wasm module.
 * @returns {Pricer}
 */
export function createPricer(wasm, Prepared) {
  return {
    model: modelOf(wasm.describe()),
    price: guarded((option, settings) => {
      const [method, tolerance] = readSettings(settings);
      return priceOf(option, wasm.value(encode(option), method, tolerance, 0));
    }),
    greeks: guarded((option, settings) => {
      const [method, tolerance, crossGammas] = readSettings(settings, "crossGammas");
      return greeksOf(option, wasm.value(encode(option), method, tolerance, crossGammas ? 2 : 1));
    }),
    priceBatch: guarded((batch, settings) => priceBatch(wasm, Prepared, batch, settings)),
    ladder: guarded((option, rungs, settings) => ladder(wasm, option, rungs, settings)),
    impliedVol: guarded((option, price) => impliedVol(encode(option), quote(price))),
    impliedCorrelation: guarded((option, price, settings = {}) => {
      checkKeys("settings", settings, ["tolerance"]);
      const [, tolerance] = readRequest(settings);
      return wasm.impliedCorrelation(encode(option), quote(price), tolerance);
    }),
    solve: guarded((option, term, price, settings) => {
      if (typeof term !== "string")
        throw wrongType("field", term, 'a name, such as "coupon.amount"');
      const [method, tolerance] = readSettings(settings);
      const found = wasm.solve(encode(option), term, quote(price), method, tolerance);
      return { value: read(found, 0), errorBar: read(found, 1) };
    }),
    nearestCorrelation: guarded((correlation) =>
      matrix(nearestCorrelation(encode({ correlation })), 0, correlation.length),
    ),
  };
}
