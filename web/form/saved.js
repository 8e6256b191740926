// The form as `save()` gives it and a link carries it: plain JSON with a version.
// Saved states outlive this code. A field may be added, with a default, but never changed.

import { MAX_ASSETS, CHOICES as RECORD_CHOICES, STICKY_CHOICES } from "../pkg/fields.js";
import { invalid } from "../pricing/fault.js";
import { AXIS_NAMES, blankForm, COLUMNS, optionOf, TERM_COLUMNS } from "./form.js";
import { RISK_SETTINGS, riskSettingsOf } from "./risk-settings.js";
import { TERM_CHOICES, TERM_ENTRIES } from "./terms.js";

/** @import { Form } from "./form.js" */

const VERSION = 1;

/** @type {Record<string, readonly string[]>} */
const CHOICES = {
  ...RECORD_CHOICES,
  ...TERM_CHOICES,
  maturityUnit: ["years", "date"],
  averageOf: ["none", "price", "strike"],
  exercise: ["european", "american", "bermudan"],
  weightUnit: ["units", "percent"],
  correlationForm: ["single", "chain", "matrix"],
  sticky: STICKY_CHOICES,
  heatAcross: AXIS_NAMES,
  heatUp: AXIS_NAMES,
};

/** The entries that every state has. The others are saved only where they are in use, so that other states open in earlier releases too. */
const FIRST_ENTRIES =
  `id kind payoff strike maturityUnit maturity expiry asOf rate weightUnit level assets
  correlationForm correlation chain matrix model quote heatAcross heatUp spotMove volMove correlationMove
  daysOn paths quantile hazardRate recovery otherCorrelation`.split(/\s+/);

/**
 * The form that a state with just these entries stands for. A book that has no settings of its own has the option's.
 * @param {Partial<Form>} entries
 * @returns {Form}
 */
function withDefaults(entries) {
  const form = { ...blankForm(), ...entries };
  return { ...form, bookRisk: { ...riskSettingsOf(form), ...entries.bookRisk } };
}

/** @param {Form} form @param {string} key @param {unknown} value */
function isImplied(form, key, value) {
  if (FIRST_ENTRIES.includes(key)) return false;
  const implied = key === "bookRisk" ? riskSettingsOf(form) : Reflect.get(blankForm(), key);
  return JSON.stringify(value) === JSON.stringify(implied);
}

/** @param {Form} form */
export const saveForm = (form) => ({
  version: VERSION,
  ...Object.fromEntries(
    Object.entries(structuredClone(form)).filter(([key, value]) => !isImplied(form, key, value)),
  ),
});

/**
 * Throws a `PricingError` unless `saved` is a state that this release can read.
 * @param {unknown} saved
 * @returns {Form}
 */
export function restoreForm(saved) {
  const { version, ...entries } = Object(saved);
  if (version !== VERSION) {
    const remedy = version > VERSION ? "update deep-basket" : "pass what save() returned";
    throw invalid("state", `has version ${version}, and this release reads ${VERSION}: ${remedy}`);
  }
  const form = withDefaults(structuredClone(entries));
  const damaged = Object.keys(form).find((key) => !isSound(form, key));
  if (damaged) throw invalid("state", `has an unknown or damaged entry, “${damaged}”`);
  return form;
}

/** @param {unknown} value */
const isText = (value) => typeof value === "string";

/** @param {unknown} value @param {number} length @param {(entry: any) => boolean} isEntry */
const isList = (value, length, isEntry) =>
  Array.isArray(value) && value.length === length && value.every(isEntry);

/** @param {unknown} value @returns {value is Record<string, any>} */
const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {string} key @param {any} value */
const fits = (key, value) =>
  Object.hasOwn(CHOICES, key) ? CHOICES[key].includes(value) : isText(value);

/** The third word in the key of a text that is set aside names its entry. @param {unknown} value */
const isAside = (value) =>
  isRecord(value) && Object.entries(value).every(([key, text]) => fits(key.split(" ")[2], text));

/** An option that is set aside has all of an option's entries, and no others. @param {unknown} value */
function isOption(value) {
  if (!isRecord(value)) return false;
  const keys = Object.keys(optionOf(/** @type {Form} */ (value)));
  return keys.length === Object.keys(value).length && keys.every((key) => isSound(value, key));
}

/** @param {Record<string, any>} form @param {string} key @returns {boolean} */
function isSound(form, key) {
  const value = form[key];
  const count = form.assets?.length;
  const unused = form.correlationForm !== key && isList(value, 0, isText);
  switch (key) {
    case "assets":
      return (
        count >= 1 &&
        count <= MAX_ASSETS &&
        isList(
          value,
          count,
          (asset) =>
            COLUMNS.every((column) => isText(asset?.[column])) &&
            TERM_COLUMNS.every((column) => isText(asset[column] ?? "")) &&
            (asset.smileUnit ?? "percent") === "percent" &&
            isAside(asset.aside ?? {}),
        )
      );
    case "bookRisk":
      return Object.entries(value).every(
        ([name, text]) => Object.hasOwn(RISK_SETTINGS, name) && isText(text),
      );
    case "aside":
      return isAside(value);
    case "otherInputs":
      return isRecord(value) && Object.values(value).every(isOption);
    case "chain":
      return unused || isList(value, count - 1, isText);
    case "matrix":
      return unused || isList(value, count, (row) => isList(row, count, isText));
    default:
      return (
        (Object.hasOwn(blankForm(), key) || TERM_ENTRIES.some((entry) => entry === key)) &&
        fits(key, value)
      );
  }
}
