// Reads the form into an option record, or into a problem for each field that stands in the way.
// Keys are the record's own, such as `vols[2]`, so the pricer's errors land on the same fields.

import { isFuture, makeAWhole, unitsHeld } from "../api/rules.js";
import { FUTURE } from "../pkg/fields.js";
import { DAYS_PER_YEAR, FieldReader, RULES } from "./fields.js";
import { frontOf } from "./fronts.js";
import { hasShortAsset, largerSide, percentBase } from "./level.js";
import { readSheet } from "./read-sheet.js";
import { readSmile, readSurface } from "./read-smiles.js";
import { isTimed, readAverage, readExercise, readQuanto, readSeries } from "./read-terms.js";
import { isNote } from "./terms.js";
import { roundedText } from "./typed-number.js";

/** @import { Basket } from "./level.js" */
/** @import { Quanto } from "../api/types.js" */
/** @import { Quote } from "./curves.js" */
/** @import { Average, Cash, Curve } from "./read-terms.js" */
/** @import { Form } from "./form.js" */

/**
 * An option record with every default spelt out.
 * @typedef {Basket & import("./read-sheet.js").Sheet & {
 *   id?: string, kind: Form["kind"], strike?: number, maturity: number, rate: number | Curve,
 *   vols: Quote[], dividends: (number | Curve | Cash | "future")[], average?: Average,
 *   exercise?: "american" | { times: number[] },
 *   correlation?: number | number[][] | { chain: number[] }, quanto?: (Quanto | null)[],
 * }} Option
 */

/**
 * The `draft` has NaN for each value that could not be read. The `tolerance` is undefined for the default.
 * @typedef {{ draft: Option, settings: { tolerance?: number, sticky: Form["sticky"] } }
 *   & Pick<FieldReader, "problems" | "hints" | "wrongCells" | "sortedRows" | "hasDates">} Reading
 */

/** @param {Form} form @returns {Reading} */
export function readForm(form) {
  const fields = new FieldReader();
  const basket = readBasket(form, fields);
  /** @param {string} key @param {string} text @param {"rate" | "vol" | "dividend"} rule @param {number} small */
  const numberOrCurve = (key, text, rule, small) => {
    /** @param {string} cell */
    const read = (cell) => fields.percentage(key, cell, RULES[rule], small);
    return isTimed(text) ? readSeries(form, fields, key, text, read) : read(text);
  };
  const draft = {
    ...(form.id && { id: form.id }),
    kind: form.kind,
    ...basket,
    ...(form.averageOf !== "strike" &&
      !isNote(form) && { strike: readStrike(form, basket, fields) }),
    maturity: readMaturity(form, fields),
    rate: numberOrCurve("rate", form.rate, "rate", 0.0015),
    vols: form.assets.map((asset, at) => {
      const [front, spot] = [frontOf(asset, "vol"), basket.spots[at]];
      if (!front) return numberOrCurve(`vols[${at}]`, asset.vol, "vol", 0.015);
      return front === "smile"
        ? readSmile(asset, spot, fields, `smile[${at}]`)
        : readSurface(form, asset.surface ?? "", spot, fields, `surface[${at}]`);
    }),
    dividends: form.assets.map(({ dividend, yields }, at) =>
      yields?.trim()
        ? numberOrCurve(`yields[${at}]`, yields, "dividend", 0.001)
        : readDividend(form, fields, `dividends[${at}]`, dividend),
    ),
    ...(form.assets.length > 1 && { correlation: readCorrelation(form, fields) }),
    ...given({
      average: readAverage(form, fields),
      exercise: readExercise(form, fields),
      quanto: readQuanto(form, fields),
    }),
    ...readSheet(form, basket, fields),
  };
  const tolerance = form.tolerance.trim()
    ? fields.number("tolerance", form.tolerance, { ...RULES.multiple, low: -Infinity })
    : undefined;
  const { problems, hints, wrongCells, sortedRows, hasDates } = fields;
  const settings = { tolerance, sticky: form.sticky };
  return { draft, settings, problems, hints, wrongCells, sortedRows, hasDates };
}

/**
 * Without the entries that are undefined.
 * @template {object} Entries
 * @param {Entries} entries
 */
const given = (entries) =>
  /** @type {Partial<Entries>} */ (
    Object.fromEntries(Object.entries(entries).filter(([, value]) => value))
  );

/** @param {Form} form @param {FieldReader} fields @param {string} key @param {string} text */
function readDividend(form, fields, key, text) {
  if (isFuture(text)) return FUTURE;
  if (!isTimed(text)) return fields.percentage(key, text.trim() || "0", RULES.dividend, 0.001);
  const { times, values } = readSeries(form, fields, key, text, (amount) =>
    fields.number(key, amount, RULES.amount),
  );
  return { times, amounts: values };
}

/** @param {Form} form @param {FieldReader} fields @returns {Basket} */
function readBasket(form, fields) {
  const { assets, payoff } = form;
  const spots = assets.map(({ spot }, at) => readPositive(`spots[${at}]`, spot, fields));
  // A note with no initial levels is new, and starts from today's spots.
  const fromToday = isNote(form) ? [...spots] : undefined;
  const initial = assets.some((asset) => asset.initial?.trim())
    ? assets.map((asset, at) => readPositive(`initial[${at}]`, asset.initial ?? "", fields))
    : fromToday;
  const rule = form.weightUnit === "percent" ? RULES.signedShare : RULES.signed;
  const typed = assets.map(({ weight }, at) => fields.number(`weights[${at}]`, weight, rule));
  /** @param {number[]} weights */
  const basket = (weights) => ({ payoff, spots, weights, ...given({ initial }) });
  if (form.weightUnit === "units") return basket(typed);
  return basket(unitsOf(wholeShares(typed, fields), form, { spots, initial }, fields));
}

/**
 * The weights of the record, for these shares of the form's basket.
 * @param {number[]} shares
 * @param {Form} form
 * @param {Pick<Basket, "spots" | "initial">} prices
 * @param {FieldReader} fields
 */
export function unitsOf(shares, form, { spots, initial }, fields) {
  if (form.payoff === "geometric") return shares;
  const level = readPositive("level", form.level, fields);
  return unitsHeld(shares, level, initial ? undefined : spots);
}

/** @param {string} key @param {string} text @param {FieldReader} fields */
function readPositive(key, text, fields) {
  const value = fields.number(key, text, RULES.signed);
  return value <= 0 ? fields.refuse(key, `Must be above 0, not ${value}.`) : value;
}

/**
 * Shares whose larger side adds up to one, if the typed ones miss it by no more than their rounding.
 * @param {number[]} typed
 * @param {FieldReader} fields
 */
function wholeShares(typed, fields) {
  const total = largerSide(typed);
  const addsUp = `The ${typed.some((share) => share < 0) ? "larger side's " : ""}weights add up to ${roundedText(100 * total)}%`;
  if (Number.isFinite(total) && !makeAWhole(total, typed.length)) {
    return typed.map(() => fields.refuse("weights", `${addsUp}, not 100%.`));
  }
  if (Math.abs(total - 1) > 1e-6) fields.hints.set("weights", `${addsUp}, and are scaled to 100%.`);
  return typed.map((share) => share / total);
}

/** @param {Form} form @param {Basket} basket @param {FieldReader} fields */
function readStrike({ strike }, basket, fields) {
  const low = hasShortAsset(basket) ? -Infinity : 0;
  return strike.includes("%")
    ? fields.number("strike", strike, { ...RULES.multiple, low }) * percentBase(basket)
    : fields.number("strike", strike, { ...RULES.amount, low });
}

/** @param {Form} form @param {FieldReader} fields */
function readMaturity({ maturityUnit, maturity, expiry, asOf }, fields) {
  if (maturityUnit === "years") return fields.number("maturity", maturity, RULES.maturity);
  const days = fields.day("maturity", expiry) - fields.day("asOf", asOf);
  if (days < 0)
    return fields.refuse("maturity", `${expiry} is before the valuation date, ${asOf}.`);
  return days / DAYS_PER_YEAR;
}

/** @param {Form} form @param {FieldReader} fields */
function readCorrelation({ correlationForm, correlation, chain, matrix }, fields) {
  /** @param {string} place @param {string} text */
  const read = (place, text) => fields.number(`correlation${place}`, text, RULES.correlation);
  switch (correlationForm) {
    case "single":
      return read("", correlation);
    case "chain":
      return { chain: chain.map((link, at) => read(`.chain[${at}]`, link)) };
    case "matrix":
      return matrix.map((cells, row) => cells.map((cell, at) => read(`[${row}][${at}]`, cell)));
  }
}
