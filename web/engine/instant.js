// Prices an option on the main thread, where that cannot hold up typing, and times it.

import { PricingError } from "../api/index.js";

/** @import { Pricer } from "../api/types.js" */
/** @import { Option } from "../sheet/read.js" */

/** The network's cost grows with the cube of the basket's size. */
const MOST_ASSETS = 100;

/** Browsers blur their clocks to 0.1 ms or more, so a faster call is timed over repeats. */
const TIMING_MS = 0.5;
const MOST_REPEATS = 200;

/**
 * @param {Pricer} pricer
 * @param {Option} option
 * @returns The Greeks and the time that one call takes, or null if this is work for the worker.
 */
export function instantGreeks(pricer, option) {
  if (option.spots.length > MOST_ASSETS) return null;
  try {
    const start = performance.now();
    for (let calls = 1; ; calls++) {
      const value = pricer.greeks(option, { method: "network" });
      const elapsed = performance.now() - start;
      if (elapsed >= TIMING_MS || calls === MOST_REPEATS) {
        return { value, milliseconds: elapsed / calls };
      }
    }
  } catch (error) {
    const outside = error instanceof PricingError && error.kind === "out-of-domain";
    if (outside && pricer.model.family === "market") return null;
    throw error;
  }
}
