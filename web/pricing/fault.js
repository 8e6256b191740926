// An error as plain data, so that a worker can post it and an event can carry it.

import { PricingError } from "../api/exports.js";

/** @import { ErrorKind } from "../api/types.js" */

/** @typedef {{ kind: ErrorKind | "internal", field: string, message: string }} Fault */

/** @param {unknown} error @returns {Fault} */
export function faultOf(error) {
  if (error instanceof PricingError) {
    return { kind: error.kind, field: error.field, message: error.message };
  }
  const message = error instanceof Error ? error.message : String(error);
  return { kind: "internal", field: "", message };
}

/**
 * The inverse of `faultOf`.
 * @param {Fault} fault
 */
export function errorOf({ kind, field, message }) {
  return kind === "internal" ? new Error(message) : new PricingError(kind, field, message);
}

/**
 * The error for one of the element's own properties.
 * @param {string} field
 * @param {string} message
 */
export const invalid = (field, message) =>
  new PricingError("invalid-input", field, `${field} ${message}`);
