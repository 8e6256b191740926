// Reads the form into an option record, or into a problem for each field that stands in the way.
// Keys are the record's own, such as `vols[2]`, so the pricer's errors land on the same fields.

import { DAYS_PER_YEAR, FieldReader, RULES } from "./fields.js";
import { basketLevel, sum } from "./level.js";
import { roundedText } from "./typed-number.js";

/** @import { Basket } from "./level.js" */
/** @import { Form } from "./form.js" */

/**
 * An option record with every default spelt out.
 * @typedef {Basket & {
 *   id?: string, kind: "call" | "put", strike: number, maturity: number, rate: number,
 *   vols: number[], dividends: number[], correlation?: number | number[][] | { chain: number[] },
 * }} Option
 */

/**
 * @typedef {object} Reading
 * @property {Option} draft With NaN for each value that could not be read.
 * @property {number | undefined} tolerance Likewise; undefined for the default.
 * @property {Map<string, string>} problems
 * @property {Map<string, string>} hints
 */

/** Percentages rounded to two decimals can each be this far off. */
const SHARE_ROUNDING = 0.00005;

/** @param {Form} form @returns {Reading} */
export function readForm(form) {
  const fields = new FieldReader();
  const basket = readBasket(form, fields);
  const draft = {
    ...(form.id && { id: form.id }),
    kind: form.kind,
    ...basket,
    strike: readStrike(form, basket, fields),
    maturity: readMaturity(form, fields),
    rate: fields.percentage("rate", form.rate, RULES.rate, 0.0015),
    vols: form.assets.map(({ vol }, at) => fields.percentage(`vols[${at}]`, vol, RULES.vol, 0.015)),
    dividends: form.assets.map(({ dividend }, at) =>
      fields.percentage(`dividends[${at}]`, dividend.trim() || "0", RULES.dividend, 0.001),
    ),
    ...(form.assets.length > 1 && { correlation: readCorrelation(form, fields) }),
  };
  const tolerance = form.tolerance.trim()
    ? fields.number("tolerance", form.tolerance, { ...RULES.multiple, low: -Infinity })
    : undefined;
  return { draft, tolerance, problems: fields.problems, hints: fields.hints };
}

/** @param {Form} form @param {FieldReader} fields @returns {Basket} */
function readBasket(form, fields) {
  const { assets, payoff } = form;
  const spots = assets.map(({ spot }, at) => readPositive(`spots[${at}]`, spot, fields));
  const rule = form.weightUnit === "percent" ? RULES.share : RULES.amount;
  const typed = assets.map(({ weight }, at) => fields.number(`weights[${at}]`, weight, rule));
  if (form.weightUnit === "units") return { payoff, spots, weights: typed };

  const shares = wholeShares(typed, fields);
  if (payoff === "geometric") return { payoff, spots, weights: shares };
  const level = readPositive("level", form.level, fields);
  return { payoff, spots, weights: shares.map((share, at) => (share * level) / spots[at]) };
}

/** @param {string} key @param {string} text @param {FieldReader} fields */
function readPositive(key, text, fields) {
  const value = fields.number(key, text, { ...RULES.amount, low: -Infinity });
  return value <= 0 ? fields.refuse(key, `Must be above 0, not ${value}.`) : value;
}

/**
 * Shares that add up to one, if the typed ones miss it by no more than their rounding.
 * @param {number[]} typed
 * @param {FieldReader} fields
 */
function wholeShares(typed, fields) {
  const total = sum(typed);
  const miss = Math.abs(total - 1);
  const addsUp = `The weights add up to ${roundedText(100 * total)}%`;
  if (miss > SHARE_ROUNDING * typed.length) {
    return typed.map(() => fields.refuse("weights", `${addsUp}, not 100%.`));
  }
  if (miss > 1e-6) fields.hints.set("weights", `${addsUp}, and are scaled to 100%.`);
  return typed.map((share) => share / total);
}

/** @param {Form} form @param {Basket} basket @param {FieldReader} fields */
function readStrike({ strike }, basket, fields) {
  return strike.includes("%")
    ? fields.number("strike", strike, RULES.multiple) * basketLevel(basket)
    : fields.number("strike", strike, RULES.amount);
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
