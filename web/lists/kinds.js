// Each kind of list that has a table: its columns, its plot, and where its problems are filed.

import { isSmile, midsOf } from "../form/curves.js";

/** @import { Form } from "../form/form.js" */
/** @import { Option } from "../form/read.js" */
/** @import { Sketch } from "./sketch.js" */

/**
 * @typedef {object} Column
 * @property {string} label
 * @property {string | ((form: Form, asset: number) => string)} unit
 */

/**
 * @typedef {object} ListKind
 * @property {string} title
 * @property {string} word What stands for the list in a field that otherwise holds one number.
 * @property {Column[]} columns
 * @property {string} help
 * @property {(asset: number) => string} key Under which the form's reading files the list's problem.
 * @property {(option: Option, asset: number, form: Form) => Sketch | undefined} sketch
 */

export const TIME = { label: "Time", unit: "years or date" };
const VOL = { label: "Volatility", unit: "%" };
export const TIMES_HELP = "Give each time in years, or as a date like 2027-03-19.";

/** @param {Option["vols" | "dividends"][number]} quote @returns {Sketch | undefined} */
const curveSketch = (quote) =>
  typeof quote === "object" && "times" in quote && "values" in quote
    ? { marks: "line", xs: quote.times, xUnit: "y", ys: quote.values.map(inPercent), yUnit: "%" }
    : undefined;

/** @param {number[] | undefined} times @param {number} maturity @returns {Sketch | undefined} */
export const scheduleSketch = (times, maturity) =>
  times && { marks: "ticks", xs: times, xUnit: "y", span: [0, maturity] };

/** @param {number} fraction */
const inPercent = (fraction) => 100 * fraction;

/** The lists of a term sheet bring their own kinds. @type {Record<string, ListKind>} */
export const LISTS = {
  rate: {
    title: "Rate curve",
    word: "curve",
    columns: [TIME, { label: "Zero rate", unit: "%" }],
    help: TIMES_HELP,
    key: () => "rate",
    sketch: ({ rate }) => curveSketch(rate),
  },
  vol: {
    title: "Volatility curve",
    word: "curve",
    columns: [TIME, VOL],
    help: `Implied volatilities by expiry. ${TIMES_HELP}`,
    key: (asset) => `vols[${asset}]`,
    sketch: ({ vols }, asset) => curveSketch(vols[asset]),
  },
  smile: {
    title: "Smile",
    word: "smile",
    columns: [
      {
        label: "Strike",
        unit: ({ assets }, asset) => (assets[asset].smileUnit ? "% of spot" : "price"),
      },
      VOL,
    ],
    help: "Implied volatilities at the option's maturity, in any order. 24/26 is a bid and an ask.",
    key: (asset) => `smile[${asset}]`,
    sketch: ({ vols, spots }, asset, { assets }) => {
      const smile = vols[asset];
      if (!isSmile(smile)) return undefined;
      const [scale, xUnit] = assets[asset].smileUnit ? [100 / spots[asset], "%"] : [1, ""];
      const xs = smile.strikes.map((strike) => scale * strike);
      return { marks: "line", xs, xUnit, ys: midsOf(smile).map(inPercent), yUnit: "%" };
    },
  },
  yields: {
    title: "Yield curve",
    word: "curve",
    columns: [TIME, { label: "Yield", unit: "%" }],
    help: `Each yield runs from today to its time. ${TIMES_HELP}`,
    key: (asset) => `yields[${asset}]`,
    sketch: ({ dividends }, asset) => curveSketch(dividends[asset]),
  },
  dividend: {
    title: "Cash dividends",
    word: "cash",
    columns: [TIME, { label: "Amount", unit: "per unit" }],
    help: `Amounts by ex-date. ${TIMES_HELP}`,
    key: (asset) => `dividends[${asset}]`,
    sketch: ({ dividends, maturity }, asset) => {
      const cash = dividends[asset];
      if (typeof cash !== "object" || !("amounts" in cash)) return undefined;
      return { marks: "bars", xs: cash.times, xUnit: "y", ys: cash.amounts, span: [0, maturity] };
    },
  },
  fixings: {
    title: "Fixings to come",
    word: "dates",
    columns: [TIME],
    help: TIMES_HELP,
    key: () => "fixings",
    sketch: ({ average, maturity }) => scheduleSketch(average?.times, maturity),
  },
  pastFixings: {
    title: "Past fixings",
    word: "levels",
    columns: [{ label: "Level", unit: "of the basket" }],
    help: "Leave this empty if the average has not begun.",
    key: () => "pastFixings",
    sketch: ({ average }) =>
      average?.past && { marks: "line", xs: average.past.map((_, at) => at + 1), ys: average.past },
  },
  exerciseTimes: {
    title: "Exercise dates",
    word: "dates",
    columns: [TIME],
    help: `${TIMES_HELP} The option can always be exercised at maturity too.`,
    key: () => "exerciseTimes",
    sketch: ({ exercise, maturity }) =>
      scheduleSketch(typeof exercise === "object" ? exercise.times : undefined, maturity),
  },
};
