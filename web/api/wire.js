// Flattens an option into numbers, which `pricer-wasm/src/bindings/wire.rs` reads and checks.

import { FIELDS, MAX_ASSETS } from "../pkg/fields.js";
import { checkKeys, described } from "./error.js";

const [NUMBER, LIST, ROWS, CHAIN, TEXT, OTHER, TOO_LONG] = [0, 1, 2, 3, 4, 5, 6];
const USUAL_LENGTH = 4096;

let buffer = new Float64Array(USUAL_LENGTH);
let end = 0;

/** @param {number} more */
function reserve(more) {
  if (end + more <= buffer.length) return;
  const larger = new Float64Array(2 * (end + more));
  larger.set(buffer.subarray(0, end));
  buffer = larger;
}

/**
 * Starts a field.
 * @param {number} field
 * @param {number} shape
 * @param {number} length
 */
function open(field, shape, length) {
  reserve(3 + length);
  buffer[end++] = field;
  buffer[end++] = shape;
  buffer[end++] = length;
}

/**
 * @param {number} field
 * @param {number} shape
 * @param {number} number
 */
function putNumber(field, shape, number) {
  open(field, shape, 1);
  buffer[end++] = number;
}

/**
 * @param {number} field
 * @param {number} shape
 * @param {string} text
 */
function putText(field, shape, text) {
  const length = Math.min(text.length, 200);
  open(field, shape, length);
  for (let i = 0; i < length; i++) buffer[end++] = text.charCodeAt(i);
}

/**
 * @param {unknown} value
 * @returns {value is ArrayLike<unknown>}
 */
export function isList(value) {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/**
 * Appends a list for which there is room, or returns a description of its first item that is no number.
 * @param {ArrayLike<unknown>} list
 */
function append(list) {
  // Locals, unlike the module's variables, stay in registers.
  const [target, start, length] = [buffer, end, list.length];
  for (let i = 0; i < length; i++) {
    const item = list[i];
    if (typeof item !== "number") return `a list whose item ${i} is ${described(item)}`;
    target[start + i] = item;
  }
  end = start + length;
  return undefined;
}

/**
 * Appends a list or a matrix, or returns a description of its fault.
 * @param {number} field
 * @param {number} shape
 * @param {ArrayLike<unknown>} list
 */
function putList(field, shape, list) {
  if (list.length > MAX_ASSETS) return putNumber(field, TOO_LONG, list.length);
  if (shape === CHAIN || !isList(list[0])) {
    open(field, shape, list.length);
    return append(list);
  }
  const start = end;
  let total = 0;
  open(field, ROWS, list.length);
  for (let i = 0; i < list.length; i++) {
    const row = list[i];
    if (!isList(row)) return `a matrix whose row ${i} is ${described(row)}`;
    if (row.length > MAX_ASSETS) {
      end = start;
      return putNumber(field, TOO_LONG, row.length);
    }
    buffer[end++] = row.length;
    total += row.length;
  }
  reserve(1 + total);
  buffer[end++] = total;
  for (let i = 0; i < list.length; i++) {
    const fault = append(/** @type {ArrayLike<unknown>} */ (list[i]));
    if (fault) return `a matrix whose row ${i} is ${fault}`;
  }
  return undefined;
}

/**
 * @param {number} field
 * @param {unknown} value
 */
function put(field, value) {
  if (typeof value === "number") return putNumber(field, NUMBER, value);
  if (typeof value === "string") return putText(field, TEXT, value);
  if (isList(value)) return putList(field, LIST, value);
  if (typeof value === "object" && value !== null && "chain" in value) {
    if (isList(value.chain) && Object.keys(value).length === 1)
      return putList(field, CHAIN, value.chain);
  }
  return described(value);
}

/**
 * The option as numbers, valid until the next call.
 * @param {object} option
 */
export function encode(option) {
  checkKeys("option", option, FIELDS);
  if (buffer.length > 64 * USUAL_LENGTH) buffer = new Float64Array(USUAL_LENGTH);
  const given = /** @type {Record<string, unknown>} */ (option);
  end = 0;
  for (let field = 0; field < FIELDS.length; field++) {
    const name = /** @type {string} */ (FIELDS[field]);
    const [value, start] = [given[name], end];
    // An id that can be given back never crosses, and a correlation of null is left out.
    if (
      name === "id" ? typeof value !== "object" || !value : name === "correlation" && value === null
    )
      continue;
    const fault = value === undefined ? undefined : put(field, value);
    if (fault) {
      end = start;
      putText(field, OTHER, fault);
    }
  }
  return buffer.subarray(0, end);
}
