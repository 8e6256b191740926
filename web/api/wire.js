// Flattens an option into numbers, which `pricer-wasm/src/bindings/wire.rs` reads and checks.

import { FIELDS, FUTURE, MAX_ASSETS, MAX_FIXINGS } from "../pkg/fields.js";
import { checkKeys, described } from "./error.js";

const [
  NUMBER,
  LIST,
  ROWS,
  ITEMS,
  OBJECT,
  TEXT,
  NULL,
  TOO_MANY_ASSETS,
  TOO_MANY_TIMES,
  FLAG,
  OTHER,
] = Array(11).keys();

/** Far past any term sheet. An object that holds itself would otherwise be copied without end. */
const [MOST_DEPTH, MOST_PARTS] = [32, 100_000];
const USUAL_LENGTH = 4096;

let buffer = new Float64Array(USUAL_LENGTH);
let end = 0;
/** The lists and objects that have been copied for the present option, and their entries but a list's numbers and nulls. */
let parts = 0;

/** @param {number} more */
function reserve(more) {
  if (end + more <= buffer.length) return;
  const larger = new Float64Array(2 * (end + more));
  larger.set(buffer.subarray(0, end));
  buffer = larger;
}

/**
 * Starts a value.
 * @param {number} shape
 * @param {number} length
 */
function open(shape, length) {
  reserve(2 + length);
  buffer[end++] = shape;
  buffer[end++] = length;
}

/**
 * @param {number} shape
 * @param {number} number
 */
function putNumber(shape, number) {
  open(shape, 1);
  buffer[end++] = number;
}

/** @param {string} text */
function putRun(text) {
  const length = Math.min(text.length, 200);
  reserve(1 + length);
  buffer[end++] = length;
  for (let i = 0; i < length; i++) buffer[end++] = text.charCodeAt(i);
}

/**
 * @param {number} shape
 * @param {string} text
 */
function putText(shape, text) {
  reserve(1);
  buffer[end++] = shape;
  putRun(text);
}

/**
 * @param {unknown} value
 * @returns {value is ArrayLike<unknown>}
 */
export function isList(value) {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/**
 * Whether it is the word that marks an asset as a future, in any letter case.
 * @param {unknown} value
 */
export const isFuture = (value) => typeof value === "string" && value.toLowerCase() === FUTURE;

/**
 * Appends a list for which there is room, unless an item is no number.
 * @param {ArrayLike<unknown>} list
 */
function append(list) {
  // Locals, unlike the module's variables, stay in registers.
  const [target, start, length] = [buffer, end, list.length];
  for (let i = 0; i < length; i++) {
    const item = list[i];
    if (typeof item !== "number") return false;
    target[start + i] = item;
  }
  end = start + length;
  return true;
}

/**
 * Appends a list of numbers or a matrix, if it is one.
 * @param {ArrayLike<unknown>} list
 */
function putNumbers(list) {
  if (!isList(list[0])) {
    open(LIST, list.length);
    return append(list);
  }
  let total = 0;
  open(ROWS, list.length);
  for (let i = 0; i < list.length; i++) {
    const row = list[i];
    if (!isList(row) || row.length > MAX_ASSETS) return false;
    buffer[end++] = row.length;
    total += row.length;
  }
  reserve(1 + total);
  buffer[end++] = total;
  for (let i = 0; i < list.length; i++) {
    if (!append(/** @type {ArrayLike<unknown>} */ (list[i]))) return false;
  }
  return true;
}

/**
 * @param {ArrayLike<unknown>} list
 * @param {number} depth
 * @param {boolean} ofTimes Whether it goes with times, and not with assets.
 */
function putList(list, depth, ofTimes) {
  if (list.length > (ofTimes ? MAX_FIXINGS : MAX_ASSETS))
    return putNumber(ofTimes ? TOO_MANY_TIMES : TOO_MANY_ASSETS, list.length);
  const start = end;
  if (putNumbers(list)) return;
  end = start;
  putNumber(ITEMS, list.length);
  for (let i = 0; i < list.length; i++) {
    if (list[i] !== null && typeof list[i] !== "number") parts++;
    put(list[i], depth + 1, ofTimes);
  }
}

/**
 * @param {unknown} value
 * @param {number} depth The lists and objects that it is in.
 * @param {boolean} ofTimes
 */
function put(value, depth, ofTimes) {
  if (typeof value === "number") return putNumber(NUMBER, value);
  if (typeof value === "string") return putText(TEXT, value);
  if (typeof value === "boolean") return putNumber(FLAG, Number(value));
  if (value === null) return open(NULL, 0);
  if (typeof value !== "object" || depth === MOST_DEPTH || ++parts > MOST_PARTS)
    return putText(OTHER, described(value));
  if (isList(value)) return putList(value, depth, ofTimes);
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  parts += entries.length;
  if (parts > MOST_PARTS) return putText(OTHER, described(value));
  putNumber(OBJECT, entries.length);
  for (const [key, entry] of entries) {
    putRun(key);
    put(entry, depth + 1, key !== "chain");
  }
}

const PLACES = new Map(/** @type {string[]} */ (FIELDS).map((name, place) => [name, place]));

/**
 * One bit for each field that the option may have. Asking an object for a key that it lacks is slow.
 * @param {object} option
 */
function fieldsOf(option) {
  let fields = 0;
  const isPlain =
    typeof option === "object" && option && Object.getPrototypeOf(option) === Object.prototype;
  if (isPlain) {
    for (const name of Object.getOwnPropertyNames(option)) fields |= 1 << (PLACES.get(name) ?? 31);
    // The sign bit stands for any other key.
    if (fields >= 0) return fields;
  }
  checkKeys("option", option, FIELDS);
  return ~0;
}

/**
 * The option as numbers, valid until the next call.
 * @param {object} option
 */
export function encode(option) {
  const fields = fieldsOf(option);
  if (buffer.length > 64 * USUAL_LENGTH) buffer = new Float64Array(USUAL_LENGTH);
  const given = /** @type {Record<string, unknown>} */ (option);
  end = parts = 0;
  for (let field = 0; field < FIELDS.length && fields >> field !== 0; field++) {
    if (((fields >> field) & 1) === 0) continue;
    const name = /** @type {string} */ (FIELDS[field]);
    const value = given[name];
    // An id that can be given back never crosses.
    if (value === undefined || (name === "id" && typeof value !== "object")) continue;
    reserve(1);
    buffer[end++] = field;
    put(value, 0, false);
  }
  return buffer.subarray(0, end);
}
