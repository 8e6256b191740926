// Reads single fields of the form, and collects what is wrong with them in the units on screen.

import { readDay } from "../api/rules.js";
import { LIMITS } from "../pkg/fields.js";
import { movePoint, parseNumber } from "./typed-number.js";

/**
 * `amount` takes no percent sign; `percent` is in percent with or without one; `fraction` is in
 * percent only with one. Bounds are in the field's own unit.
 * @typedef {object} Rule
 * @property {"amount" | "percent" | "fraction"} unit
 * @property {number} low
 * @property {number} high
 * @property {string} [remedy]
 */

/**
 * The rule for one of the record's fields, with the pricer's limits in the unit on screen.
 * @param {Rule["unit"]} unit
 * @param {[number, number]} limits
 * @returns {Rule}
 */
function within(unit, limits) {
  const [low, high] = limits.map((limit) => movePoint(limit, unit === "percent" ? 2 : 0));
  return { unit, low, high };
}

/** @satisfies {Record<string, Rule>} */
export const RULES = {
  amount: { unit: "amount", low: 0, high: Infinity },
  signed: { unit: "amount", low: -Infinity, high: Infinity },
  maturity: within("amount", LIMITS.maturity),
  vol: within("percent", LIMITS.vols),
  rate: within("percent", LIMITS.rate),
  dividend: within("percent", LIMITS.dividends),
  share: { unit: "percent", low: 0, high: 100 },
  signedShare: { unit: "percent", low: -100, high: 100 },
  multiple: { unit: "fraction", low: 0, high: Infinity },
  correlation: { ...within("fraction", LIMITS.correlation), remedy: "Write 55% as 0.55 or 55%." },
};

/** @typedef {{ row: number, column: number, name?: string }} Cell A place in a table. Messages give its name, or else its row. */

const DAY_MS = 86_400_000;

/** Maturities count Actual/365. */
export const DAYS_PER_YEAR = 365;

/** Each reading method gives NaN for a bad field, whose problem it files under the field's key. */
export class FieldReader {
  /** @type {Map<string, string>} */
  problems = new Map();

  /** Remarks on valid fields. @type {Map<string, string>} */
  hints = new Map();

  /** The cells at fault, in each list that has a problem. @type {Map<string, Cell[]>} */
  wrongCells = new Map();

  /** For a list that is sorted as it is read, the row that each entry came from. @type {Map<string, number[]>} */
  sortedRows = new Map();

  /** Whether a list holds a date, and so needs the valuation date. */
  hasDates = false;

  /** The cell of a list that is being read. @type {{ key: string, cell: Cell } | undefined} */
  #within;

  /**
   * A problem or a hint that `read` files under `key` names this cell.
   * @template Value
   * @param {string} key
   * @param {Cell} cell
   * @param {() => Value} read
   */
  inCell(key, cell, read) {
    this.#within = { key, cell };
    const value = read();
    this.#within = undefined;
    return value;
  }

  /** @param {string} key @param {string} message */
  refuse(key, message) {
    if (this.#within?.key === key) {
      const cells = this.wrongCells.get(key) ?? [];
      cells.push(this.#within.cell);
      this.wrongCells.set(key, cells);
    }
    this.#file(this.problems, key, message);
    return Number.NaN;
  }

  /** A field shows its first message. @param {Map<string, string>} messages @param {string} key @param {string} message */
  #file(messages, key, message) {
    const cell = this.#within?.key === key && this.#within.cell;
    const place = cell ? `${cell.name ?? `Row ${cell.row + 1}`}: ` : "";
    if (!messages.has(key)) messages.set(key, place + message);
  }

  /**
   * A percentage comes back as a fraction.
   * @param {string} key
   * @param {string} text
   * @param {Rule} rule
   */
  number(key, text, { unit, low, high, remedy = "" }) {
    const typed = parseNumber(text);
    if ("problem" in typed) return this.refuse(key, typed.problem);
    if (typed.percent && unit === "amount") {
      return this.refuse(key, `“${text}” is a percentage, and this field takes a plain number.`);
    }
    const value = typed.percent && unit === "fraction" ? movePoint(typed.value, -2) : typed.value;
    if (!(value >= low && value <= high)) {
      const sign = unit === "percent" ? "%" : "";
      const range = high === Infinity ? `${low} or more` : `from ${low}${sign} to ${high}${sign}`;
      return this.refuse(key, `Must be ${range}, not ${value}${sign}. ${remedy}`.trim());
    }
    return unit === "percent" ? movePoint(value, -2) : value;
  }

  /**
   * A percentage that is seldom below `small`, and may then have been meant as a fraction.
   * @param {string} key
   * @param {string} text
   * @param {Rule} rule
   * @param {number} small
   */
  percentage(key, text, rule, small) {
    const value = this.number(key, text, rule);
    if (value > 0 && value < small && !text.includes("%")) {
      const meant = movePoint(value, 4);
      this.#file(this.hints, key, `Read as ${movePoint(value, 2)}%. For ${meant}%, type ${meant}.`);
    }
    return value;
  }

  /**
   * Days since 1970.
   * @param {string} key
   * @param {string} text
   */
  day(key, text) {
    const day = readDay(text);
    return Number.isNaN(day) ? this.refuse(key, "Enter a date.") : day;
  }
}

/** @param {number} day Days since 1970. */
export const dateText = (day) => new Date(day * DAY_MS).toISOString().slice(0, 10);

/** The user's own calendar date, in days since 1970. */
export function today() {
  const now = new Date();
  return Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY_MS;
}
