// Writes an option record into the form. It checks nothing: the pricer reports any error.

import { CHOICES, FIELDS, MAX_ASSETS } from "../pkg/fields.js";
import { replaceAssets } from "./form.js";
import { percentText } from "./typed-number.js";

/** @import { Form } from "./form.js" */

/**
 * Leaves the form as it was, if it has no place for some part of `record`.
 * @param {Form} form
 * @param {unknown} record
 * @param {readonly string[]} names
 * @returns {boolean} Whether the record was written.
 */
export function writeOption(form, record, names) {
  /** @type {Record<string, unknown>} */
  const option = Object(record);
  const count = listOf(option.spots)?.length ?? 0;
  if (count < 1 || count > MAX_ASSETS || !Object.keys(option).every(isField)) return false;

  /** @param {unknown} value */
  const perAsset = (value) => numbers(isNumber(value) ? Array(count).fill(value) : value, count);
  const [spots, vols] = [perAsset(option.spots), perAsset(option.vols)];
  const weights = perAsset(option.weights ?? 1 / count);
  const dividends = perAsset(option.dividends ?? 0);
  const [kind, payoff] = [chosen(option.kind, CHOICES.kind), chosen(option.payoff, CHOICES.payoff)];
  const correlation = count > 1 ? correlationEntries(option.correlation, count) : {};
  const { strike, maturity, rate } = option;
  if (!(spots && vols && weights && dividends && kind && payoff && correlation)) return false;
  if (!(isNumber(strike) && isNumber(maturity) && isNumber(rate))) return false;

  const assets = spots.map((spot, at) => ({
    name: names[at] ?? "",
    spot: String(spot),
    weight: String(weights[at]),
    vol: markedPercent(vols[at]),
    dividend: markedPercent(dividends[at]),
  }));
  replaceAssets(form, assets);
  Object.assign(form, correlation, {
    id: String(option.id ?? ""),
    kind,
    payoff,
    strike: String(strike),
    maturity: String(maturity),
    rate: markedPercent(rate),
    maturityUnit: "years",
    weightUnit: "units",
  });
  return true;
}

/** @param {string} name */
const isField = (name) => FIELDS.some((field) => field === name);

/** @param {unknown} value @returns {value is number} */
const isNumber = (value) => Number.isFinite(value);

/**
 * A small percentage carries its sign, so that it is not queried as a fraction typed in error.
 * @param {number} fraction
 */
const markedPercent = (fraction) =>
  percentText(fraction) + (fraction > 0 && fraction < 0.015 ? "%" : "");

/** @param {unknown} value @param {number} count @returns {Partial<Form> | undefined} */
function correlationEntries(value, count) {
  if (isNumber(value)) return { correlation: String(value) };
  const chain = numbers(Object(value).chain, count - 1)?.map(String);
  if (chain) return { correlationForm: "chain", chain };
  const rows = listOf(value)?.map((row) => numbers(row, count)?.map(String));
  return rows?.length === count && rows.every((row) => row !== undefined)
    ? { correlationForm: "matrix", matrix: rows }
    : undefined;
}

/**
 * The first choice is the default.
 * @param {unknown} value
 * @param {readonly string[]} choices
 */
const chosen = (value, choices) =>
  choices.find(
    (choice) =>
      choice ===
      String(value ?? choices[0])
        .trim()
        .toLowerCase(),
  );

/** @param {unknown} value @param {number} count */
function numbers(value, count) {
  const list = listOf(value);
  return list?.length === count && list.every(isNumber) ? list : undefined;
}

/** @param {unknown} value Any object with a length will do. */
const listOf = (value) =>
  typeof value === "object" && Object(value).length <= MAX_ASSETS
    ? Array.from(/** @type {ArrayLike<unknown>} */ (value))
    : undefined;
