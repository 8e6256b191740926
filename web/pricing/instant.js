// Prices an option on the main thread, where that cannot hold up typing, and times it.

import { PricingError } from "../api/exports.js";
import { isSlowToFit } from "../form/curves.js";
import { hasTerms } from "../form/terms.js";
import { timed } from "./timing.js";

/** @import { PriceSettings, Pricer } from "../api/types.js" */
/** @import { Option } from "../form/read.js" */

/** A larger basket's Greeks, and the check of its matrix, take too much of a frame. */
const MOST_ASSETS = 100;

/** An average has about this many terms for each asset. */
const TERMS_PER_AVERAGE = 10;

/**
 * @param {Pricer} pricer
 * @param {Option} option
 * @param {PriceSettings} settings
 * @returns The Greeks and the time that one call takes, or null if this is work for the worker.
 */
export function instantGreeks(pricer, option, settings) {
  const isSampled = hasTerms(option) && pricer.model.family !== "note";
  if (typeof option.exercise === "object" || isSampled || option.vols.some(isSlowToFit))
    return null;
  if (option.spots.length * (option.average ? TERMS_PER_AVERAGE : 1) > MOST_ASSETS) return null;
  try {
    const found = timed(() => pricer.greeks(option, { method: "network", ...settings }));
    // Near the exercise boundary the network's Greeks have a note, and the default method takes the lattice.
    return option.exercise && found.value.notes?.length ? null : found;
  } catch (error) {
    // The network missed the tolerance, or is a note's. Any other field is one that a `paper` model does not cover.
    if (error instanceof PricingError && (error.field === "method" || hasTerms(option)))
      return null;
    throw error;
  }
}
