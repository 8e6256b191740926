// Batches and ladders: columns go in a chunk at a time, and the results are gathered here.

import { CHOICES, FIELDS, MAX_ASSETS } from "../pkg/fields.js";
import { kindCode } from "../pkg/pricer_wasm.js";
import { checkKeys, PricingError, wrongType } from "./error.js";
import { Collector } from "./results.js";
import { readSettings } from "./settings.js";
import { encode, isFuture, isList } from "./wire.js";

/** @import { WasmBatch, WasmPricer } from "../pkg/pricer_wasm.js" */
/** @import { Batch, OptionRecord, BatchSettings, Rungs } from "./types.js" */

const KEYS = ["count", "assets", ...FIELDS.filter((field) => field !== "id")];

/** The fields that have no column, and are given once for all the rows. */
const SHARED = FIELDS.slice(FIELDS.indexOf("average"));

/** The keys that state what a list means, after no key at all, as `Layout` in the wasm has them. */
const LAYOUTS = [undefined, "perAsset", "perOption"];

/** In place of a layout, for a field that has no column. */
const NO_COLUMN = { layout: LAYOUTS.length, numbers: new Float64Array(0) };

/** The input numbers in one chunk: few enough to stay in the CPU's cache. */
const CHUNK_NUMBERS = 1 << 15;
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
 * The place in `LAYOUTS` of the key around a list, and what it holds. Any other value comes back whole.
 * @param {unknown} value
 * @param {string[]} keys Those that the field takes.
 * @returns {[layout: number, value: unknown]}
 */
function stated(value, keys) {
  const [first, second] =
    typeof value === "object" && !isList(value) ? Object.entries(value ?? {}) : [];
  return first && !second && keys.includes(first[0])
    ? [LAYOUTS.indexOf(first[0]), first[1]]
    : [0, value];
}

/**
 * The wasm's number for each kind. A row with text that names none gets 0, and is refused alone.
 * @param {unknown} kind
 */
function kindCodes(kind = CHOICES.kind[0]) {
  const [call, put] = CHOICES.kind;
  const [callCode, putCode] = [kindCode(call), kindCode(put)];
  /** Text crosses slowly, so the commonest two do only once. @param {unknown} text */
  const code = (text) => {
    if (text === call || text === put) return text === call ? callCode : putCode;
    return typeof text === "string" ? kindCode(text) : 0;
  };
  if (isList(kind)) {
    const numbers = new Float64Array(kind.length);
    for (let i = 0; i < kind.length; i++) numbers[i] = code(kind[i]);
    return numbers;
  }
  if (code(kind) === 0)
    throw wrongType("kind", kind, `"${CHOICES.kind.join('", "')}", or a list with one per option`);
  return Float64Array.of(code(kind));
}

/**
 * Whether a rate, volatilities or dividends hold a curve, a smile, a surface, cash or a future. All options then share them.
 * @param {unknown} value
 * @returns {boolean}
 */
const isDated = (value) =>
  Array.isArray(value)
    ? value.some((entry) => typeof entry !== "number" && !isList(entry) && isDated(entry))
    : isFuture(value) ||
      (typeof value === "object" &&
        value !== null &&
        ("times" in value || "values" in value || "strikes" in value) &&
        !isList(value));

/**
 * @param {WasmPricer} wasm
 * @param {typeof WasmBatch} Prepared
 * @param {Batch} batch
 * @param {BatchSettings} [settings]
 */
export function priceBatch(wasm, Prepared, batch, settings) {
  checkKeys("batch", batch, KEYS);
  const [method, tolerance, greeks] = readSettings(settings, "greeks");
  const { count, assets, payoff } = batch;
  for (const [field, value] of Object.entries({ count, assets })) {
    if (!Number.isInteger(value) || value < 0) throw wrongType(field, value, "a whole number");
  }
  if (Math.max(count, 1) * (greeks ? 3 * assets + 6 : 3) > MAX_RESULTS || assets > MAX_RESULTS) {
    const message = `count is ${count}, with ${assets} assets: the results would pass 2 GiB; split the batch`;
    throw new PricingError("limit", "count", message);
  }

  const [correlationLayout, correlation] = stated(batch.correlation, ["perOption"]);
  const isFlat = correlationLayout > 0 || (isList(correlation) && !isList(correlation[0]));
  const flat = isFlat ? column("correlation", correlation) : undefined;
  const { strike, maturity, rate, spots, weights, vols, dividends = 0 } = batch;
  const { initial, average } = batch;
  /** @type {Record<string, unknown>} */
  const shared = { payoff, correlation: flat ? undefined : correlation };
  for (const field of SHARED) shared[field] = /** @type {Record<string, any>} */ (batch)[field];
  const kinds = kindCodes(batch.kind);
  /** @param {string} field @param {unknown} given @param {string[]} keys */
  const read = (field, given, keys) => {
    if (["rate", "vols", "dividends"].includes(field) && isDated(given)) {
      shared[field] = given;
      return NO_COLUMN;
    }
    const [layout, value] = stated(given, keys);
    return { layout, numbers: column(field, value) };
  };
  const perAsset = ["perAsset", "perOption"];
  const fields = [
    { layout: 0, numbers: kinds },
    strike === undefined && (average || kinds.includes(kindCode("note")))
      ? NO_COLUMN
      : read("strike", strike, []),
    ...Object.entries({ maturity, rate }).map(([field, given]) => read(field, given, [])),
    ...Object.entries({ spots, weights, vols, dividends }).map(([field, given]) =>
      given === undefined && field === "weights" ? NO_COLUMN : read(field, given, perAsset),
    ),
    initial === undefined || initial === null ? NO_COLUMN : read("initial", initial, perAsset),
    { layout: correlationLayout, numbers: flat ?? new Float64Array(1) },
  ];
  const columns = fields.map(({ numbers }) => numbers);
  const lengths = Uint32Array.from(columns, ({ length }) => length);
  const layouts = Uint8Array.from(fields, ({ layout }) => layout);
  const record = encode(shared);
  const prepared = new Prepared(
    count,
    assets,
    lengths,
    layouts,
    record,
    flat && flat.length <= assets ** 2 ? flat : undefined,
    method,
    tolerance,
    greeks,
  );
  try {
    const widths = prepared.widths();
    const rowNumbers = widths.reduce((sum, width) => sum + width, greeks ? 3 * assets : 1);
    const rows = rowNumbers > CHUNK_NUMBERS ? 1 : 16 * Math.ceil(CHUNK_NUMBERS / 16 / rowNumbers);
    const collector = new Collector(count, assets, greeks);
    if (!widths.at(-1)) columns.splice(-1, 1, NO_COLUMN.numbers);
    for (let first = 0; first < count; first += rows) {
      const last = Math.min(count, first + rows);
      const chunk = columns.map((numbers, i) =>
        widths[i] ? numbers.subarray(first * widths[i], last * widths[i]) : numbers,
      );
      const parts =
        /** @type {Parameters<WasmBatch["price"]> extends [unknown, unknown, unknown, ...infer Rest] ? Rest : never} */ (
          chunk
        );
      prepared.price(wasm, collector, last - first, ...parts);
    }
    return collector.result;
  } finally {
    prepared.free();
  }
}

/**
 * @param {WasmPricer} wasm
 * @param {OptionRecord} option
 * @param {Rungs} rungs
 * @param {BatchSettings} [settings]
 */
export function ladder(wasm, option, rungs, settings) {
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
  const collector = new Collector(numbers.length, assets, greeks);
  wasm.ladder(collector, record, field === "strikes", numbers, method, tolerance, greeks);
  return collector.result;
}
