// An error as plain data, so that a worker can post it and an event can carry it.

import { errorWithParts, messageParts, PricingError } from "../api/error.js";

/** @import { Part } from "../api/error.js" */
/** @import { ErrorKind } from "../api/types.js" */

/** @typedef {{ kind: ErrorKind | "internal", field: string, message: string, parts?: Part[] }} Fault */

/** @param {unknown} error @returns {Fault} */
export function faultOf(error) {
  if (error instanceof PricingError) {
    return { ...error.toJSON(), parts: messageParts.get(error) };
  }
  const message = error instanceof Error ? error.message : String(error);
  return { kind: "internal", field: "", message };
}

/**
 * The inverse of `faultOf`.
 * @param {Fault} fault
 */
export function errorOf({ kind, field, message, parts }) {
  return kind === "internal" ? new Error(message) : errorWithParts(kind, field, message, parts);
}

/**
 * The error for one of the element's own properties.
 * @param {string} field
 * @param {string} message
 */
export const invalid = (field, message) =>
  new PricingError("invalid-input", field, `${field} ${message}`);
