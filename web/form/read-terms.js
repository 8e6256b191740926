// Reads the parts of the form that hold lists: curves, cash dividends, fixings and exercise
// dates; and quanto data.

import { listEntries, readDay } from "../api/rules.js";
import { DAYS_PER_YEAR, RULES } from "./fields.js";

/** @import { FieldReader } from "./fields.js" */
/** @import { Form } from "./form.js" */

/**
 * @typedef {{ times: number[], values: number[] }} Curve
 * @typedef {{ times: number[], amounts: number[] }} Cash
 * @typedef {{ times?: number[], count?: number, start?: number, past?: number[], of?: "strike" }} Average
 */

/** @param {string} text */
export const isTimed = (text) => /[:=]/.test(text);

/**
 * Years, or a date, which counts from the valuation date.
 * @param {Form} form @param {FieldReader} fields @param {string} key @param {string} text
 */
export function readTime({ asOf }, fields, key, text) {
  const day = readDay(text);
  if (Number.isNaN(day)) return fields.number(key, text, RULES.maturity);
  fields.hasDates = true;
  const days = day - fields.day("asOf", asOf);
  return days < 0
    ? fields.refuse(key, `${text} is before the valuation date, ${asOf}.`)
    : days / DAYS_PER_YEAR;
}

/**
 * The rows of a list of pairs, such as `0.5: 3; 1: 3.2`.
 * @template Value
 * @param {FieldReader} fields
 * @param {string} key
 * @param {string} text
 * @param {(cell: string) => number} readFirst
 * @param {(cell: string) => Value} readSecond
 * @returns {[number, Value][]}
 */
export const readPairs = (fields, key, text, readFirst, readSecond) =>
  listEntries(text, true).map(([first, second = ""], row) => [
    fields.inCell(key, { row, column: 0 }, () => readFirst(first)),
    fields.inCell(key, { row, column: 1 }, () => readSecond(second)),
  ]);

/**
 * The entries of a list of single values.
 * @template Value
 * @param {FieldReader} fields @param {string} key @param {string} text @param {(cell: string) => Value} read
 */
export const readColumn = (fields, key, text, read) =>
  listEntries(text, false)
    .flat()
    .filter(Boolean)
    .map((cell, row) => fields.inCell(key, { row, column: 0 }, () => read(cell)));

/**
 * A list of times, each with a value.
 * @param {Form} form @param {FieldReader} fields @param {string} key @param {string} text
 * @param {(cell: string) => number} readValue
 * @returns {Curve}
 */
export function readSeries(form, fields, key, text, readValue) {
  const rows = readPairs(fields, key, text, (time) => readTime(form, fields, key, time), readValue);
  return { times: rows.map(([time]) => time), values: rows.map(([, value]) => value) };
}

/** @param {Form} form @param {FieldReader} fields @param {"fixings" | "exerciseTimes"} key */
const readSchedule = (form, fields, key) =>
  readColumn(fields, key, form[key], (time) => readTime(form, fields, key, time));

/** @param {Form} form @param {FieldReader} fields */
export function readExercise(form, fields) {
  if (form.exercise !== "bermudan") return form.exercise === "american" ? form.exercise : undefined;
  return { times: readSchedule(form, fields, "exerciseTimes") };
}

/** @param {Form} form @param {FieldReader} fields @returns {Average | undefined} */
export function readAverage(form, fields) {
  const { averageOf, fixings, averageStart, pastFixings } = form;
  if (averageOf === "none") return undefined;
  const past = readColumn(fields, "pastFixings", pastFixings, (level) =>
    fields.number("pastFixings", level, RULES.signed),
  );
  return {
    ...(hasFixingCount(form)
      ? {
          count: Number(fixings),
          ...(averageStart.trim() && {
            start: readTime(form, fields, "averageStart", averageStart),
          }),
        }
      : { times: readSchedule(form, fields, "fixings") }),
    ...(past.length > 0 && { past }),
    ...(averageOf === "strike" && { of: averageOf }),
  };
}

/**
 * A lone whole number of fixings is their count.
 * @param {Pick<Form, "fixings">} form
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
