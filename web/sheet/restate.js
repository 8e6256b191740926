// Restates the same trade in other terms: weights as percentages, maturity as a date, and so on.
// A value that cannot be read is carried over as typed, or left for the user to fill in.

import { DAYS_PER_YEAR, dateText, FieldReader, RULES, today } from "./fields.js";
import { basketLevel, sum } from "./level.js";
import { readSheet } from "./read.js";
import { roundedText } from "./typed-number.js";

/** @import { Sheet } from "./sheet.js" */

/** @param {Sheet} sheet @param {number[]} weights */
function writeWeights(sheet, weights) {
  const readable = weights.every(Number.isFinite);
  for (const [at, asset] of sheet.assets.entries()) {
    asset.weight = readable ? roundedText(weights[at]) : asset.weight;
  }
}

/** @param {number[]} amounts */
function asPercentages(amounts) {
  const total = sum(amounts);
  return amounts.map((amount) => (100 * amount) / total);
}

/** @param {Sheet} sheet @param {Sheet["weightUnit"]} unit */
export function setWeightUnit(sheet, unit) {
  const { draft } = readSheet(sheet);
  const { payoff, spots, weights } = draft;
  if (unit === "units") writeWeights(sheet, weights);
  else if (payoff === "geometric") {
    const exponents = weights.map((weight) => 100 * weight);
    writeWeights(sheet, exponents);
  } else {
    writeWeights(sheet, asPercentages(weights.map((weight, at) => weight * spots[at])));
    if (basketLevel(draft) > 0) sheet.level = roundedText(basketLevel(draft));
  }
  sheet.weightUnit = unit;
}

/** @param {Sheet} sheet */
export function scaleWeightsToWhole(sheet) {
  const fields = new FieldReader();
  const shares = sheet.assets.map(({ weight }) => fields.number("", weight, RULES.share));
  writeWeights(sheet, asPercentages(shares));
}

/**
 * Units held mean nothing as exponents, so each asset keeps its share and the strike its moneyness.
 * @param {Sheet} sheet
 * @param {Sheet["payoff"]} payoff
 */
export function setPayoff(sheet, payoff) {
  const { draft } = readSheet(sheet);
  const moneyness = draft.strike / basketLevel(draft);
  if (Number.isFinite(moneyness)) sheet.strike = `${roundedText(100 * moneyness)}%`;
  if (sheet.weightUnit === "units") setWeightUnit(sheet, "percent");
  sheet.payoff = payoff;
}

/** @param {Sheet} sheet @param {Sheet["maturityUnit"]} unit */
export function setMaturityUnit(sheet, unit) {
  const years = readSheet(sheet).draft.maturity;
  sheet.maturityUnit = unit;
  sheet.asOf ||= dateText(today());
  const expiry = new FieldReader().day("", sheet.asOf) + Math.round(years * DAYS_PER_YEAR);
  if (unit === "date") sheet.expiry = Number.isNaN(expiry) ? "" : dateText(expiry);
  else sheet.maturity = Number.isNaN(years) ? "" : roundedText(years);
}

/**
 * A form that has not been used yet starts from the one in use.
 * @param {Sheet} sheet
 * @param {Sheet["correlationForm"]} form
 */
export function setCorrelationForm(sheet, form) {
  const between = pairText(sheet);
  const places = [...sheet.assets.keys()];
  if (form === "chain" && sheet.chain.length === 0) {
    sheet.chain = places.slice(1).map((at) => between(at - 1, at));
  }
  if (form === "matrix" && sheet.matrix.length === 0) {
    sheet.matrix = places.map((row) => places.map((at) => (row === at ? "1" : between(row, at))));
  }
  sheet.correlationForm = form;
}

/** @param {Sheet} sheet @returns {(first: number, second: number) => string} */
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
