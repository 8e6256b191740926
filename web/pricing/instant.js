// Prices an option on the main thread, where that cannot hold up typing, and times it.

import { PricingError } from "../api/index.js";

/** @import { Pricer } from "../api/types.js" */
/** @import { Option } from "../form/read.js" */

/** A larger basket's Greeks, and the check of its matrix, take too much of a frame. */
const MOST_ASSETS = 100;

/** An average has about this many terms for each asset. */
const TERMS_PER_AVERAGE = 10;

/** Browsers blur their clocks to 0.1 ms or more, so a faster call is timed over repeats. */
const TIMING_MS = 0.5;
const MOST_REPEATS = 200;

/**
 * @param {Pricer} pricer
 * @param {Option} option
 * @param {number | undefined} tolerance
 * @returns The Greeks and the time that one call takes, or null if this is work for the worker.
 */
export function instantGreeks(pricer, option, tolerance) {
  if (option.exercise) return null;
  if (option.spots.length * (option.average ? TERMS_PER_AVERAGE : 1) > MOST_ASSETS) return null;
  try {
    const start = performance.now();
    for (let calls = 1; ; calls++) {
      const value = pricer.greeks(option, { method: "network", tolerance });
      const elapsed = performance.now() - start;
      if (elapsed >= TIMING_MS || calls === MOST_REPEATS) {
        return { value, milliseconds: elapsed / calls };
      }
    }
  } catch (error) {
    // The network missed the tolerance. Any other field is one that a `paper` model does not cover.
    if (error instanceof PricingError && error.field === "method") return null;
    throw error;
  }
}
