// What the page calls an option's parts, by its contract.

import { isDigital } from "./form.js";
import { hasShortAsset } from "./level.js";

/** @import { Option } from "./read.js" */

/**
 * What its price is shown as a share of.
 * @param {Option} option
 */
export function scaleName(option) {
  if (isDigital(option)) return "payment";
  return hasShortAsset(option) ? "larger side" : "basket";
}

/**
 * Why it has no implied volatility, if that is so whatever its price.
 * @param {Option} option
 */
export function lacksImpliedVol(option) {
  if (isDigital(option)) return "none for a digital";
  if (option.average?.of === "strike") return "none for an average strike";
  return hasShortAsset(option) ? "none for a spread" : undefined;
}
