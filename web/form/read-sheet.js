// Reads the terms of a barrier and of a note from the form.

import { RULES } from "./fields.js";
import { percentBase } from "./level.js";
import { readColumn, readTime } from "./read-terms.js";
import { holdsList, isNote, NO_CALL, SMALL, TERM_NAMES, TERMS } from "./terms.js";

/** @import { Redemption } from "../api/types.js" */
/** @import { FieldReader } from "./fields.js" */
/** @import { Form } from "./form.js" */
/** @import { Basket } from "./level.js" */
/** @import { Term } from "./terms.js" */

/**
 * @typedef {{ times: number[] } | { count: number }} Schedule
 * @typedef {object} Sheet The record's fields for a barrier and a note.
 * @property {Omit<import("../api/types.js").Barrier, "monitoring">
 *   & { monitoring?: "continuous" | "daily" | "maturity" | Schedule }} [barrier]
 * @property {number} [notional]
 * @property {Schedule} [observations]
 * @property {{ amount: number | number[], level?: number | number[], memory?: boolean, missed?: number }} [coupon]
 * @property {{ level: number | (number | null)[], premium?: number | number[] }} [autocall]
 * @property {Redemption} [redemption]
 * @property {number} [funding]
 * @property {number} [settlement]
 */

const PERCENTAGES = /** @type {const} */ ({
  level: { unit: "percent", low: 0, high: Infinity },
  share: { unit: "percent", low: 0, high: 2000 },
});

/** @param {Form} form @param {Basket} basket @param {FieldReader} fields @returns {Sheet} */
export function readSheet(form, basket, fields) {
  /** @type {Record<string, any>} */
  const sheet = form.barrier ? { barrier: {} } : {};
  for (const name of TERM_NAMES) {
    const [owner, key] = name.split(".");
    const isInUse = owner === "barrier" ? form.barrier : isNote(form);
    if (!isInUse || name === "barrier.dates" || !form[name]?.trim()) continue;
    const isDated = name === "barrier.monitoring" && form[name] === "dates";
    const value = readTerm(form, basket, fields, isDated ? "barrier.dates" : name);
    sheet[owner] = key ? { ...sheet[owner], [key]: value } : value;
  }
  return sheet;
}

/** @param {Form} form @param {Basket} basket @param {FieldReader} fields @param {Term} name */
function readTerm(form, basket, fields, name) {
  const [text, holds] = [form[name] ?? "", TERMS[name][1]];
  if (holds === "word") return text;
  if (holds === "flag") return text === "true";
  if (holds === "number") return fields.number(name, text, RULES.amount);
  if (holds === "schedule") {
    return holdsList(name, text)
      ? { times: readColumn(fields, name, text, (time) => readTime(form, fields, name, time)) }
      : { count: fields.number(name, text, { ...RULES.amount, low: 1 }) };
  }
  // An option's barrier is typed as its strike is.
  if (!isNote(form)) {
    const value = fields.number(name, text, { ...RULES.signed, unit: "fraction" });
    return text.includes("%") ? value * percentBase(basket) : value;
  }
  const rule = name === "funding" ? RULES.rate : PERCENTAGES[holds];
  /** @param {string} cell */
  const read = (cell) => fields.percentage(name, cell, rule, SMALL[holds]);
  if (!holdsList(name, text)) return read(text);
  return readColumn(fields, name, text, (cell) =>
    name === "autocall.level" && cell.toLowerCase() === NO_CALL ? null : read(cell),
  );
}
