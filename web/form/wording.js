// What the page calls an option's parts, by its contract.

import { isQuoted } from "./curves.js";
import { isDigital, isExtreme } from "./form.js";
import { hasShortAsset } from "./level.js";
import { hasTerms, isNote } from "./terms.js";

/** @import { Option } from "./read.js" */

/**
 * What its price is shown as a share of.
 * @param {Option} option
 */
export function scaleName(option) {
  if (isNote(option)) return "notional";
  if (isDigital(option)) return "payment";
  if (isExtreme(option)) return option.payoff === "best-of" ? "best level" : "worst level";
  return hasShortAsset(option) ? "larger side" : "basket";
}

/**
 * Why it has no implied volatility, if that is so whatever its price.
 * @param {Option} option
 */
export function lacksImpliedVol(option) {
  if (hasTerms(option)) return isNote(option) ? "none for a note" : "none with a barrier";
  if (isDigital(option)) return "none for a digital";
  if (isExtreme(option)) return `none for a ${option.payoff}`;
  if (option.average?.of === "strike") return "none for an average strike";
  return hasShortAsset(option) ? "none for a spread" : undefined;
}

/**
 * How it was priced, where the reference pricer answered.
 * @param {Option} option
 */
export function referenceRemark(option) {
  if (option.exercise)
    return isSimulated(option)
      ? "Early exercise is priced on a lattice, or between two simulated bounds, which the error bar covers."
      : "";
  return hasTerms(option) || isExtreme(option) || option.vols.some(isQuoted)
    ? ""
    : "The network cannot meet the tolerance here, so the reference pricer answered.";
}

/**
 * Whether a contract sees its level before the maturity, so that all of a surface bears on its price.
 * @param {import("./form.js").Form} form
 */
export const followsPaths = (form) =>
  hasTerms(form) || form.averageOf !== "none" || form.exercise !== "european";

/**
 * Whether each price of it may take a large part of a second.
 * @param {Option} option
 */
export const isSimulated = ({ exercise, spots, payoff, vols }) =>
  Boolean(exercise) && (vols.some(isQuoted) || (spots.length > 1 && payoff !== "geometric"));
