// The one error that the package throws.

import { refuseKey, takePanic } from "../pkg/pricer_wasm.js";

/** @typedef {import("./types.js").ErrorKind} ErrorKind */

export class PricingError extends Error {
  /**
   * @param {ErrorKind} kind
   * @param {string} field
   * @param {string} message
   */
  constructor(kind, field, message) {
    super(message);
    this.name = "PricingError";
    this.kind = kind;
    this.field = field;
  }

  /** A plain error's message is not enumerable, and would be left out. */
  toJSON() {
    return { kind: this.kind, field: this.field, message: this.message };
  }
}

/** What the parts of a message are, in the order of the control characters that the wasm puts before them. */
const MARKS = /** @type {const} */ ([
  "words",
  "setting",
  "path",
  "fraction",
  "years",
  "strike",
  "notation",
]);

/**
 * A piece of a message, and what it is. The element puts each in its own words and units.
 * @typedef {[mark: (typeof MARKS)[number], text: string]} Part
 */

/** @param {string} marked A message as the wasm gives it, with a mark before each part. */
export function partsOf(marked) {
  /** @type {Part[]} */
  const parts = [];
  for (const character of marked) {
    const mark = MARKS[character.charCodeAt(0) - 1];
    if (mark) parts.push([mark, ""]);
    else if (parts.length > 0) parts[parts.length - 1][1] += character;
    else parts.push(["words", character]);
  }
  return parts;
}

/** The parts of each error's message. They are not in the package's interface. @type {WeakMap<Error, Part[]>} */
export const messageParts = new WeakMap();

/** The parts of each of a result's notes. @type {WeakMap<object, Part[][]>} */
export const noteParts = new WeakMap();

/** @param {ErrorKind} kind @param {string} field @param {string} message @param {Part[]} [parts] */
export function errorWithParts(kind, field, message, parts) {
  const error = new PricingError(kind, field, message);
  if (parts) messageParts.set(error, parts);
  return error;
}

/**
 * What to throw for something that the wasm threw. Its errors cross as `[kind, field, message, marked message]`.
 * A panic is a trap, whose message the module has kept.
 * @param {unknown} thrown
 * @param {() => string | undefined} lastPanic That of the module which was called.
 */
export function translated(thrown, lastPanic = takePanic) {
  if (Array.isArray(thrown))
    return errorWithParts(thrown[0], thrown[1], thrown[2], thrown[3] && partsOf(thrown[3]));
  if (!(thrown instanceof WebAssembly.RuntimeError)) return thrown;
  // A failed bounds check leaves no message: see `scripts/trap-failed-checks.js`.
  const cause = lastPanic() ?? `${thrown.message}, so an index is out of bounds or memory ran out`;
  return new Error(`deep-basket failed inside its wasm: ${cause}`, { cause: thrown });
}

/**
 * `call`, throwing what `translated` makes of the wasm's own errors.
 * @template {unknown[]} Arguments
 * @template Result
 * @param {(...parameters: Arguments) => Result} call
 * @param {() => string | undefined} [lastPanic]
 * @returns {(...parameters: Arguments) => Result}
 */
export function guarded(call, lastPanic) {
  return (...parameters) => {
    try {
      return call(...parameters);
    } catch (thrown) {
      throw translated(thrown, lastPanic);
    }
  };
}

/**
 * A value in words, for a message.
 * @param {unknown} value
 */
export function described(value) {
  if (typeof value === "string") return `the text ${JSON.stringify(value.slice(0, 60))}`;
  if (value === undefined) return "missing";
  if (value === null || typeof value === "number" || typeof value === "boolean")
    return String(value);
  if (typeof value === "object") return Array.isArray(value) ? "a list" : "an object";
  return `a ${typeof value}`;
}

/**
 * The error for a value of the wrong type.
 * @param {string} field
 * @param {unknown} value
 * @param {string} wanted
 */
export function wrongType(field, value, wanted) {
  return new PricingError(
    "invalid-input",
    field,
    `${field} is ${described(value)}; give ${wanted}`,
  );
}

/**
 * Refuses anything but an object whose keys are all `known`.
 * @param {string} name What the object is, for the message.
 * @param {unknown} object
 * @param {readonly string[]} known
 */
export function checkKeys(name, object, known) {
  if (typeof object !== "object" || object === null || Array.isArray(object)) {
    throw wrongType(name, object, "an object");
  }
  for (const key of Object.keys(object)) {
    if (!known.includes(key)) refuseKey(key, known.join(" "));
  }
}
