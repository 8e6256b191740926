// Writes an option record into the sheet. Its shape is checked here, its values in `read.js`.

import { PricingError } from "../api/index.js";
import { FIELDS } from "../api/wire.js";
import { MAX_ASSETS, replaceAssets } from "./sheet.js";
import { percentText } from "./typed-number.js";

/** @import { Sheet } from "./sheet.js" */

/**
 * Throws a `PricingError`, and leaves the sheet as it was, if `record` is no option record.
 * @param {Sheet} sheet
 * @param {unknown} record
 * @param {readonly string[]} names
 */
export function writeOption(sheet, record, names) {
  const option = knownFields(record);
  const spots = list(option.spots, "spots");
  const count = spots.length;
  if (count < 1 || count > MAX_ASSETS) {
    throw invalid("spots", `must hold 1 to ${MAX_ASSETS} numbers, not ${count}`);
  }
  /** @param {string} field @param {number} [otherwise] */
  const perAsset = (field, otherwise) => {
    const value = option[field] ?? otherwise;
    return numbers(typeof value === "number" ? spots.map(() => value) : value, field, count);
  };
  const [weights, vols] = [perAsset("weights", 1 / count), perAsset("vols")];
  const dividends = perAsset("dividends", 0);
  const assets = perAsset("spots").map((spot, at) => ({
    name: names[at] ?? "",
    spot: String(spot),
    weight: String(weights[at]),
    vol: markedPercent(vols[at]),
    dividend: markedPercent(dividends[at]),
  }));
  const terms = {
    id: String(option.id ?? ""),
    kind: oneOf(option.kind, "kind", ["call", "put"]),
    payoff: oneOf(option.payoff, "payoff", ["arithmetic", "geometric"]),
    strike: String(number(option.strike, "strike")),
    maturity: String(number(option.maturity, "maturity")),
    rate: markedPercent(number(option.rate, "rate")),
    ...(count > 1 && correlationEntries(option.correlation, count)),
  };
  replaceAssets(sheet, assets);
  Object.assign(sheet, terms, { maturityUnit: "years", weightUnit: "units" });
}

/** @param {string} field @param {string} complaint */
export const invalid = (field, complaint) =>
  new PricingError("invalid-input", field, `${field} ${complaint}`);

/**
 * A small percentage carries its sign, so that it is not queried as a fraction typed in error.
 * @param {number} fraction
 */
const markedPercent = (fraction) =>
  percentText(fraction) + (fraction > 0 && fraction < 0.015 ? "%" : "");

/** @param {unknown} record */
function knownFields(record) {
  if (typeof record !== "object" || record === null) throw invalid("option", "must be an object");
  const unknown = Object.keys(record).find((field) => !FIELDS.includes(field));
  if (unknown) throw invalid(unknown, `is not a field; the fields are ${FIELDS.join(", ")}`);
  return /** @type {Record<string, unknown>} */ (record);
}

/** @param {unknown} value @param {number} count @returns {Partial<Sheet>} */
function correlationEntries(value, count) {
  if (typeof value !== "object" || value === null) {
    return { correlation: String(number(value, "correlation")) };
  }
  if ("chain" in value) {
    const chain = numbers(value.chain, "correlation.chain", count - 1).map(String);
    return { correlationForm: "chain", chain };
  }
  const rows = list(value, "correlation", count);
  const matrix = rows.map((row, at) => numbers(row, `correlation[${at}]`, count).map(String));
  return { correlationForm: "matrix", matrix };
}

/**
 * The first choice is the default.
 * @param {unknown} value
 * @param {string} field
 * @param {string[]} choices
 */
function oneOf(value, field, choices) {
  const choice = choices.find((each) => each === (value ?? choices[0]));
  if (!choice) throw invalid(field, `must be ${choices.join(" or ")}, not ${shown(value)}`);
  return choice;
}

/** @param {unknown} value @param {string} field */
function number(value, field) {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw invalid(field, `must be a finite number, not ${shown(value)}`);
}

/** @param {unknown} value @param {string} field @param {number} count */
const numbers = (value, field, count) =>
  list(value, field, count).map((entry, at) => number(entry, `${field}[${at}]`));

/** @param {unknown} value @param {string} field @param {number} [count] */
function list(value, field, count) {
  if (typeof value !== "object" || value === null || !("length" in value)) {
    throw invalid(field, `must be a list, not ${shown(value)}`);
  }
  if (count !== undefined && value.length !== count) {
    throw invalid(field, `must have ${count} entries, not ${value.length}`);
  }
  return Array.from(/** @type {ArrayLike<unknown>} */ (value));
}

/** @param {unknown} value */
const shown = (value) => (typeof value === "string" ? `“${value}”` : String(value));
