// Moves the form's inputs into the domain that one of the paper's models was trained on.

import { typicalValue } from "./curves.js";
import { assetName, sideOf } from "./form.js";
import { sum } from "./level.js";
import { readForm } from "./read.js";
import { writeOption } from "./write.js";
import { SHEET_FIELDS } from "./write-sheet.js";

/** @import { PaperDomain, Range } from "../api/types.js" */
/** @import { Option } from "./read.js" */
/** @import { Form } from "./form.js" */

/** The domain's spots are for this strike. */
const PAPER_STRIKE = 100;

/** @type {[keyof Option, string][]} */
const LABELS = [
  ["kind", "kind"],
  ["payoff", "payoff"],
  ["spots", "spots"],
  ["strike", "strike"],
  ["weights", "weights"],
  ["vols", "volatilities"],
  ["dividends", "dividends"],
  ["correlation", "correlation"],
  ["maturity", "maturity"],
  ["rate", "rate"],
  ["initial", "initial levels"],
  ["average", "average"],
  ["quanto", "quanto assets"],
  ["exercise", "exercise"],
  ["barrier", "barrier"],
];

/**
 * The names of the inputs that lie outside the domain.
 * @param {Form} form
 * @param {PaperDomain} domain
 */
export function changesForDomain(form, domain) {
  const before = readForm(form).draft;
  const after = nearestInside(before, domain);
  const changed = LABELS.filter(
    ([key]) => JSON.stringify(before[key]) !== JSON.stringify(after[key]),
  );
  const count = before.spots.length === domain.assets ? [] : ["number of assets"];
  return [...count, ...changed.map(([, label]) => label)];
}

/** @param {Form} form @param {PaperDomain} domain */
export function moveIntoDomain(form, domain) {
  const names = form.assets.map((_, at) => assetName(form, at));
  writeOption(form, nearestInside(readForm(form).draft, domain), names);
}

/**
 * A missing value takes the middle.
 * @param {number | undefined} value
 * @param {Range} range
 */
function inside(value, [low, high]) {
  if (value === undefined || Number.isNaN(value)) return Number(((low + high) / 2).toFixed(2));
  return Math.min(Math.max(value, low), high);
}

/** @param {Option} option @param {PaperDomain} domain @returns {Option} */
function nearestInside(option, domain) {
  const places = Array.from({ length: domain.assets }, (_, at) => at);
  const geometric = domain.payoff === "geometric";
  const { correlation: given, initial, average, quanto, exercise, ...kept } = option;
  for (const field of SHEET_FIELDS) Reflect.deleteProperty(kept, field);
  const vols = option.vols.map(typicalValue);
  /** @param {number} at */
  const link = (at) => {
    if (typeof given !== "object") return inside(given, domain.correlation);
    return inside("chain" in given ? given.chain[at] : given[at]?.[at + 1], domain.correlation);
  };
  const correlation = geometric ? link(0) : { chain: places.slice(0, -1).map(link) };
  const oneVol = Number((sum(vols) / vols.length).toFixed(6));
  return {
    ...kept,
    kind: sideOf(option),
    payoff: domain.payoff,
    ...(!keepsSpots(option, domain) && {
      strike: PAPER_STRIKE,
      spots: places.map(() => PAPER_STRIKE),
    }),
    weights: places.map(() => 1 / domain.assets),
    vols: places.map((at) => inside(geometric ? oneVol : vols[at], domain.vol)),
    dividends: places.map(() => 0),
    correlation: domain.assets > 1 ? correlation : undefined,
    maturity: inside(option.maturity, domain.maturity),
    rate: inside(typicalValue(option.rate), domain.rate),
  };
}

/**
 * Spots keep their meaning only if the basket is already of the paper's kind.
 * @param {Option} option
 * @param {PaperDomain} domain
 */
function keepsSpots({ spots, weights, strike = Number.NaN }, { assets, spot: [low, high] }) {
  const scaled = spots.map((spot) => (spot * PAPER_STRIKE) / strike);
  return (
    spots.length === assets &&
    weights.every((weight) => Math.abs(weight * assets - 1) < 1e-6) &&
    scaled.every((spot) => spot >= low && spot <= high)
  );
}
