// Restates the same trade in other terms: weights as percentages, maturity as a date, and so on.
// A value that cannot be read is carried over as typed, or left for the user to fill in.

import { DAYS_PER_YEAR, dateText, FieldReader, RULES, today } from "./fields.js";
import { isExtreme } from "./form.js";
import { largerSide, percentBase } from "./level.js";
import { readForm } from "./read.js";
import { roundedText } from "./typed-number.js";

/** @import { Form } from "./form.js" */

/** @param {Form} form @param {number[]} weights */
function writeWeights(form, weights) {
  const readable = weights.every(Number.isFinite);
  for (const [at, asset] of form.assets.entries()) {
    asset.weight = readable ? roundedText(weights[at]) : asset.weight;
  }
}

/** @param {number[]} amounts */
function asPercentages(amounts) {
  const total = largerSide(amounts);
  return amounts.map((amount) => (100 * amount) / total);
}

/** @param {Form} form @param {Form["weightUnit"]} unit */
export function setWeightUnit(form, unit) {
  const { draft } = readForm(form);
  const { payoff, spots, weights, initial } = draft;
  if (unit === "units") writeWeights(form, weights);
  else if (payoff === "geometric") {
    const exponents = weights.map((weight) => 100 * weight);
    writeWeights(form, exponents);
  } else {
    writeWeights(
      form,
      asPercentages(weights.map((weight, at) => weight * (initial ? 1 : spots[at]))),
    );
    if (percentBase(draft) > 0) form.level = roundedText(percentBase(draft));
  }
  form.weightUnit = unit;
}

/** @param {Form} form */
export function scaleWeightsToWhole(form) {
  const fields = new FieldReader();
  const shares = form.assets.map(({ weight }) => fields.number("", weight, RULES.signedShare));
  writeWeights(form, asPercentages(shares));
}

/**
 * Units held mean nothing as exponents, so each asset keeps its share and the strike its moneyness.
 * A best-of or a worst-of compares performances, so there each asset starts at 100.
 * @param {Form} form
 * @param {Form["payoff"]} payoff
 */
export function setPayoff(form, payoff) {
  const { draft } = readForm(form);
  const moneyness = Number(draft.strike) / percentBase(draft);
  if (Number.isFinite(moneyness)) form.strike = `${roundedText(100 * moneyness)}%`;
  if (!isExtreme({ payoff })) {
    if (form.weightUnit === "units") setWeightUnit(form, "percent");
  } else if (!isExtreme(form)) {
    for (const asset of form.assets)
      Object.assign(asset, { weight: "100", initial: asset.initial?.trim() || asset.spot });
    form.weightUnit = "units";
  }
  form.payoff = payoff;
}

/**
 * A Bermudan option that has no times yet gets three, at even steps before maturity.
 * @param {Form} form
 * @param {Form["exercise"]} exercise
 */
export function setExercise(form, exercise) {
  const { maturity } = readForm(form).draft;
  if (exercise === "bermudan" && maturity > 0)
    form.exerciseTimes ||= [1, 2, 3].map((part) => roundedText((part * maturity) / 4)).join("; ");
  form.exercise = exercise;
}

/** @param {Form} form @param {Form["maturityUnit"]} unit */
export function setMaturityUnit(form, unit) {
  const years = readForm(form).draft.maturity;
  form.maturityUnit = unit;
  form.asOf ||= dateText(today());
  const expiry = new FieldReader().day("", form.asOf) + Math.round(years * DAYS_PER_YEAR);
  if (unit === "date") form.expiry = Number.isNaN(expiry) ? "" : dateText(expiry);
  else form.maturity = Number.isNaN(years) ? "" : roundedText(years);
}

/**
 * A layout that has not been used yet starts from the one in use.
 * @param {Form} form
 * @param {Form["correlationForm"]} layout
 */
export function setCorrelationForm(form, layout) {
  const between = pairText(form);
  const places = [...form.assets.keys()];
  if (layout === "chain" && form.chain.length === 0) {
    form.chain = places.slice(1).map((at) => between(at - 1, at));
  }
  if (layout === "matrix" && form.matrix.length === 0) {
    form.matrix = places.map((row) => places.map((at) => (row === at ? "1" : between(row, at))));
  }
  form.correlationForm = layout;
}

/** @param {Form} form @returns {(first: number, second: number) => string} */
function pairText({ correlationForm, correlation, chain, matrix }) {
  if (correlationForm === "single") return () => correlation;
  if (correlationForm === "matrix") return (first, second) => matrix[first][second];
  const links = chain.map((link) => new FieldReader().number("", link, RULES.correlation));
  return (first, second) => {
    const path = links.slice(Math.min(first, second), Math.max(first, second));
    const product = path.reduce((all, link) => all * link, 1);
    return Number.isNaN(product) ? "" : roundedText(product);
  };
}
