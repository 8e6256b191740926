// The sheet as `save()` gives it and a link carries it: plain JSON with a version.
// Saved states outlive this code. A field may be added, with a default, but never changed.

import { AXIS_NAMES, blankSheet, COLUMNS, MAX_ASSETS } from "./sheet.js";
import { invalid } from "./write.js";

/** @import { Sheet } from "./sheet.js" */

const VERSION = 1;

/** @type {Record<string, readonly string[]>} */
const CHOICES = {
  kind: ["call", "put"],
  payoff: ["arithmetic", "geometric"],
  maturityUnit: ["years", "date"],
  weightUnit: ["units", "percent"],
  correlationForm: ["single", "chain", "matrix"],
  heatAcross: AXIS_NAMES,
  heatUp: AXIS_NAMES,
};

/**
 * A tolerance is saved only if there is one, so that other states open in earlier releases too.
 * @param {Sheet} sheet
 */
export const saveSheet = ({ tolerance, ...others }) => ({
  version: VERSION,
  ...structuredClone(others),
  ...(tolerance && { tolerance }),
});

/**
 * Throws a `PricingError` unless `saved` is a state that this release can read.
 * @param {unknown} saved
 * @returns {Sheet}
 */
export function restoreSheet(saved) {
  const { version, ...entries } = Object(saved);
  if (version !== VERSION) {
    const remedy = version > VERSION ? "update deep-basket" : "pass what save() returned";
    throw invalid("state", `has version ${version}, and this release reads ${VERSION}: ${remedy}`);
  }
  const sheet = { ...blankSheet(), ...structuredClone(entries) };
  const damaged = Object.keys(sheet).find((key) => !isSound(sheet, key));
  if (damaged) throw invalid("state", `has an unknown or damaged entry, “${damaged}”`);
  return sheet;
}

/** @param {unknown} value */
const isText = (value) => typeof value === "string";

/** @param {unknown} value @param {number} length @param {(entry: any) => boolean} isEntry */
const isList = (value, length, isEntry) =>
  Array.isArray(value) && value.length === length && value.every(isEntry);

/** @param {Record<string, any>} sheet @param {string} key */
function isSound(sheet, key) {
  const value = sheet[key];
  const count = sheet.assets?.length;
  const unused = sheet.correlationForm !== key && isList(value, 0, isText);
  switch (key) {
    case "assets":
      return (
        count >= 1 &&
        count <= MAX_ASSETS &&
        isList(value, count, (asset) => COLUMNS.every((column) => isText(asset?.[column])))
      );
    case "chain":
      return unused || isList(value, count - 1, isText);
    case "matrix":
      return unused || isList(value, count, (row) => isList(row, count, isText));
    default:
      return Object.hasOwn(blankSheet(), key) && (CHOICES[key]?.includes(value) ?? isText(value));
  }
}
