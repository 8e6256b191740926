// Reads the parts of the form that hold lists: curves, smiles, cash dividends, fixings and exercise
// dates; and quanto data.

import { listEntries } from "../api/rules.js";
import { DAYS_PER_YEAR, RULES } from "./fields.js";

/** @import { FieldReader, Rule } from "./fields.js" */
/** @import { Form } from "./form.js" */

/**
 * @typedef {{ times: number[], values: number[] }} Curve
 * @typedef {{ strikes: number[], values: number[] }} Smile
 * @typedef {{ times: number[], amounts: number[] }} Cash
 * @typedef {{ times?: number[], count?: number, start?: number, past?: number[], of?: "strike" }} Average
 */

const DATE = /^\d{4}-\d\d-\d\d$/;

/** @param {string} text */
export const isTimed = (text) => /[:=]/.test(text);

/**
 * Years, or a date where the form has a valuation date.
 * @param {Form} form @param {FieldReader} fields @param {string} key @param {string} text
 */
function readTime({ maturityUnit, asOf }, fields, key, text) {
  if (!DATE.test(text.trim())) return fields.number(key, text, RULES.maturity);
  if (maturityUnit !== "date")
    return fields.refuse(
      key,
      `“${text}” is a date: give the maturity as a date too, or this in years.`,
    );
  const days = fields.day(key, text.trim()) - fields.day("asOf", asOf);
  return days < 0
    ? fields.refuse(key, `${text} is before the valuation date.`)
    : days / DAYS_PER_YEAR;
}

/**
 * A list such as `0.5: 3; 1: 3.2`.
 * @param {Form} form @param {FieldReader} fields @param {string} key @param {string} text @param {Rule} rule
 * @returns {Curve}
 */
export function readSeries(form, fields, key, text, rule) {
  const entries = listEntries(text, true);
  return {
    times: entries.map(([time]) => readTime(form, fields, key, time)),
    values: entries.map(([time, value]) =>
      value === undefined
        ? fields.refuse(key, `“${time}” needs a time and a value, as in 0.5: 3.`)
        : fields.number(key, value, rule),
    ),
  };
}

/**
 * A list such as `90: 24; 100: 21; 110: 19`, in any order.
 * @param {FieldReader} fields @param {string} key @param {string} text
 * @returns {Smile}
 */
export function readSmile(fields, key, text) {
  const quotes = listEntries(text, true).map(([strike, vol]) => [
    fields.number(key, strike, RULES.amount),
    vol === undefined
      ? fields.refuse(key, `“${strike}” needs a strike and a volatility, as in 95: 22.`)
      : fields.percentage(key, vol, RULES.vol, 0.015),
  ]);
  quotes.sort(([one], [other]) => one - other);
  return { strikes: quotes.map(([strike]) => strike), values: quotes.map(([, vol]) => vol) };
}

/** @param {string} text */
const items = (text) => listEntries(text, false).flat().filter(Boolean);

/** @param {Form} form @param {FieldReader} fields */
export function readExercise(form, fields) {
  if (form.exercise !== "bermudan") return form.exercise === "american" ? form.exercise : undefined;
  const times = items(form.exerciseTimes);
  return { times: times.map((time) => readTime(form, fields, "exerciseTimes", time)) };
}

/** @param {Form} form @param {FieldReader} fields @returns {Average | undefined} */
export function readAverage(form, fields) {
  const { averageOf, fixings, averageStart, pastFixings } = form;
  if (averageOf === "none") return undefined;
  const past = items(pastFixings).map((level) => fields.number("pastFixings", level, RULES.signed));
  return {
    ...(hasFixingCount(form)
      ? {
          count: Number(fixings),
          ...(averageStart.trim() && {
            start: readTime(form, fields, "averageStart", averageStart),
          }),
        }
      : { times: items(fixings).map((time) => readTime(form, fields, "fixings", time)) }),
    ...(past.length > 0 && { past }),
    ...(averageOf === "strike" && { of: averageOf }),
  };
}

/**
 * A lone whole number of fixings is their count.
 * @param {Form} form
 */
export const hasFixingCount = ({ fixings }) => /^\s*\d+\s*$/.test(fixings);

/** @param {Form} form @param {FieldReader} fields */
export function readQuanto({ assets }, fields) {
  const quanto = assets.map(({ quantoRate = "", quantoVol = "", quantoCorrelation = "" }, at) =>
    (quantoRate + quantoVol + quantoCorrelation).trim()
      ? {
          rate: fields.number(`quantoRate[${at}]`, quantoRate, RULES.rate),
          vol: fields.percentage(`quantoVol[${at}]`, quantoVol, RULES.vol, 0.005),
          correlation: fields.number(
            `quantoCorrelation[${at}]`,
            quantoCorrelation,
            RULES.correlation,
          ),
        }
      : null,
  );
  return quanto.some(Boolean) ? quanto : undefined;
}
