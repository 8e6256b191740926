// The switches that restate a trade: weights as percentages, maturity as a date, another payoff, and so on.
// A value that cannot be worked out is left for the user to fill in. What was typed is set aside.

import { flip, putAside, takeAside } from "./aside.js";
import { DAYS_PER_YEAR, dateText, FieldReader, RULES, today } from "./fields.js";
import { chainedText, isExtreme } from "./form.js";
import { largerSide, percentBase } from "./level.js";
import { evenTimes } from "./lists.js";
import { readForm, unitsOf } from "./read.js";
import { isNote } from "./terms.js";
import { finiteText, roundedText } from "./typed-number.js";

/** @import { Rewritten } from "./aside.js" */
/** @import { Form } from "./form.js" */

/** An option's entries that are an amount, or a percentage of the basket. */
const LEVELS = /** @type {const} */ (["strike", "barrier.lower", "barrier.upper"]);

/** Set aside while a best-of or a worst-of stands in place of a geometric basket. */
const MEAN = "basket mean payoff";

/**
 * @param {Form} form
 * @param {(keyof Form)[]} entries
 * @param {string[]} [columns]
 * @returns {Rewritten["holders"]}
 */
export const holdersOf = (form, entries, columns) => [
  [form, entries],
  ...(columns
    ? form.assets.map((asset) => /** @type {[object, string[]]} */ ([asset, columns]))
    : []),
];

/** @param {Form} form @param {number[]} weights */
function writeWeights(form, weights) {
  for (const [at, asset] of form.assets.entries()) asset.weight = finiteText(weights[at]);
}

/** @param {number[]} amounts */
function asPercentages(amounts) {
  const total = largerSide(amounts);
  return amounts.map((amount) => (100 * amount) / total);
}

/** Each weight in percent as a fraction, whatever they add up to. @param {Form} form */
const typedShares = ({ assets }) =>
  assets.map(({ weight }) =>
    new FieldReader().number("", weight, { ...RULES.signed, unit: "percent" }),
  );

/** @param {Form} form @param {Form["weightUnit"]} unit */
function restateWeights(form, unit) {
  if (unit === form.weightUnit) return;
  const { draft } = readForm(form);
  const { payoff, spots, weights, initial } = draft;
  if (unit === "units") {
    const addUp = weights.every(Number.isFinite);
    writeWeights(
      form,
      addUp ? weights : unitsOf(typedShares(form), form, draft, new FieldReader()),
    );
  } else if (payoff === "geometric") {
    const exponents = weights.map((weight) => 100 * weight);
    writeWeights(form, exponents);
  } else {
    const values = weights.map((weight, at) => weight * (initial ? 1 : spots[at]));
    writeWeights(form, asPercentages(values));
    if (percentBase(draft) > 0) form.level = roundedText(percentBase(draft));
  }
  form.weightUnit = unit;
}

/** @param {Form} form @param {Form["weightUnit"]} unit */
export function setWeightUnit(form, unit) {
  const holders = holdersOf(form, ["level"], ["weight"]);
  const dependsOn = () =>
    form.assets.every(({ weight }) => weight) && [
      form.payoff,
      form.assets.map(({ spot, initial }) => [spot, initial]),
    ];
  const weights = { name: "weights", holders, isCarried: true, dependsOn };
  flip([weights], [form.weightUnit, unit], () => restateWeights(form, unit));
}

/** @param {Form} form */
export function scaleWeightsToWhole(form) {
  const shares = asPercentages(typedShares(form));
  if (shares.every(Number.isFinite)) writeWeights(form, shares);
}

/**
 * Units held mean nothing as exponents, so each asset keeps its share and the strike its moneyness.
 * A best-of or a worst-of compares performances, so there each asset starts at 100.
 * @param {Form} form
 * @param {Form["payoff"]} payoff
 */
function restatePayoff(form, payoff) {
  const { draft } = readForm(form);
  for (const entry of LEVELS) {
    const amount = new FieldReader().number("", form[entry] ?? "", RULES.signed);
    const moneyness = amount / percentBase(draft);
    const isRead = entry !== "strike" || Number.isFinite(draft.strike);
    if (isRead && Number.isFinite(moneyness)) form[entry] = `${roundedText(100 * moneyness)}%`;
  }
  if (isExtreme({ payoff })) {
    for (const asset of form.assets)
      Object.assign(asset, { weight: "100", initial: asset.initial?.trim() || asset.spot });
    form.weightUnit = "units";
  } else restateWeights(form, "percent");
  form.payoff = payoff;
}

/**
 * Gives the assets equal weights, with which a note's level starts at 1.
 * @param {Form} form
 * @param {Form["payoff"]} payoff
 */
export function weighForNote(form, payoff) {
  const weight = isExtreme({ payoff }) ? "1" : roundedText(100 / form.assets.length);
  for (const asset of form.assets) asset.weight = weight;
  Object.assign(form, { weightUnit: isExtreme({ payoff }) ? "units" : "percent", level: "1" });
}

/** @param {Form} form @param {Form["payoff"]} payoff */
function setNotePayoff(form, payoff) {
  const holders = holdersOf(form, ["weightUnit", "level"], ["weight"]);
  const weights = { name: `${form.noteKind ?? "note"}-weights`, holders, isCarried: false };
  const [from, to] = [form, { payoff }].map((each) => (isExtreme(each) ? "extreme" : "mean"));
  flip([weights], [from, to], () => weighForNote(form, payoff));
  form.payoff = payoff;
}

/**
 * A basket, and a best-of or worst-of on the same assets, each keep their own weights and initial levels.
 * @param {Form} form
 * @param {Form["payoff"]} payoff
 */
export function setPayoff(form, payoff) {
  if (isNote(form)) return setNotePayoff(form, payoff);
  const strike = {
    name: "strike",
    holders: holdersOf(
      form,
      LEVELS.filter((entry) => entry in form),
    ),
    isCarried: true,
  };
  const own = holdersOf(form, ["weightUnit", "level"], ["weight", "initial"]);
  const basket = { name: "basket", holders: own, isCarried: false };
  if (isExtreme({ payoff }) && !isExtreme(form)) {
    if (form.payoff === "geometric") putAside(form, MEAN, form.payoff);
    flip([basket, strike], ["mean", "extreme"], () => restatePayoff(form, payoff));
  } else if (isExtreme(form) && !isExtreme({ payoff })) {
    // The weights that come back are those of the mean that was left.
    const mean = takeAside(form, MEAN) ? "geometric" : "arithmetic";
    flip([basket, strike], ["extreme", "mean"], () => restatePayoff(form, mean));
  }
  if (!isExtreme({ payoff })) {
    const weights = holdersOf(form, ["weightUnit", "level"], ["weight"]);
    const shares = { name: "shares", holders: weights, isCarried: true };
    flip([shares, strike], [form.payoff, payoff], () => restatePayoff(form, payoff));
  }
  form.payoff = payoff;
}

/**
 * A Bermudan option that has no times yet gets three, at even steps before maturity.
 * @param {Form} form
 * @param {Form["exercise"]} exercise
 */
export function setExercise(form, exercise) {
  const quarters = evenTimes(form, 4).slice(0, -1).join("; ");
  if (exercise === "bermudan") form.exerciseTimes ||= quarters;
  else if (form.exerciseTimes === quarters) form.exerciseTimes = "";
  form.exercise = exercise;
}

/** @param {Form} form @param {Form["maturityUnit"]} unit */
export function setMaturityUnit(form, unit) {
  const years = readForm(form).draft.maturity;
  if (unit === "date") form.asOf ||= dateText(today());
  const holders = holdersOf(form, ["maturity", "expiry"]);
  const dependsOn = () => form[form.maturityUnit === "date" ? "expiry" : "maturity"] && form.asOf;
  const maturity = { name: "maturity", holders, isCarried: true, dependsOn };
  flip([maturity], [form.maturityUnit, unit], () => {
    const expiry = new FieldReader().day("", form.asOf) + Math.round(years * DAYS_PER_YEAR);
    if (unit === "date") form.expiry = Number.isNaN(expiry) ? "" : dateText(expiry);
    else form.maturity = finiteText(years);
    form.maturityUnit = unit;
  });
}

/**
 * A layout with no entries starts from the one in use. The layout that is left keeps its entries, unless
 * they would be written again just so.
 * @param {Form} form
 * @param {Form["correlationForm"]} layout
 */
export function setCorrelationForm(form, layout) {
  const left = form.correlationForm;
  if (layout === left) return;
  if (layout !== "single" && form[layout].length === 0)
    Object.assign(form, { [layout]: correlationsAs(form, layout) });
  form.correlationForm = layout;
  if (
    left !== "single" &&
    JSON.stringify(form[left]) === JSON.stringify(correlationsAs(form, left))
  )
    form[left] = [];
}

/** The entries of `layout` for the correlations in use. @param {Form} form @param {"chain" | "matrix"} layout */
function correlationsAs({ assets, correlationForm, correlation, chain, matrix }, layout) {
  /** @param {number} first @param {number} second */
  const between = (first, second) => {
    if (correlationForm === "single") return correlation;
    if (correlationForm === "matrix") return matrix[first][second];
    return chainedText(chain.slice(Math.min(first, second), Math.max(first, second)));
  };
  const places = [...assets.keys()];
  return layout === "chain"
    ? places.slice(1).map((at) => between(at - 1, at))
    : places.map((row) => places.map((at) => (row === at ? "1" : between(row, at))));
}
