// The form's entries for the terms of a barrier and of a note, as an option record gives them.

import { MAX_FIXINGS } from "../pkg/fields.js";
import { isTerm, NO_CALL, SMALL, TERM_CHOICES, TERM_NAMES, TERMS, takesList } from "./terms.js";
import { percentText } from "./typed-number.js";
import { isNumber, listOf } from "./write-terms.js";

/** @import { Term, TermEntries } from "./terms.js" */

/** The record's fields that hold terms. */
export const SHEET_FIELDS = [...new Set(TERM_NAMES.map((name) => name.split(".")[0]))];

/**
 * A small percentage carries its sign, so that it is not queried as a fraction typed in error.
 * @param {number} fraction
 */
export const termPercent = (fraction) =>
  percentText(fraction) + (fraction > 0 && fraction < SMALL.level ? "%" : "");

/**
 * Gives nothing if the form has no place for some term.
 * @param {Record<string, unknown>} option
 * @param {boolean} isNote
 * @param {(level: number) => string} [levelText] For levels and shares.
 * @returns {TermEntries | undefined}
 */
export function sheetEntries(option, isNote, levelText = isNote ? termPercent : String) {
  /** @type {TermEntries} */
  const entries = {};
  for (const field of SHEET_FIELDS) {
    const given = option[field];
    if (given === undefined || given === null) continue;
    const terms = isTerm(field) ? [[field, given]] : partsOf(field, given);
    if (terms.length === 0 && !(field === "redemption" && typeof given === "object")) return;
    if (field === "barrier") entries.barrier = "on";
    else if (!isNote) return;
    for (const [path, value] of /** @type {[string, unknown][]} */ (terms)) {
      if (!isTerm(path) || path === "barrier.dates") return;
      const isDated = path === "barrier.monitoring" && typeof value === "object";
      if (isDated) entries[path] = "dates";
      else if (value === "dates") return;
      const name = isDated ? "barrier.dates" : path;
      entries[name] = termText(name, value, levelText);
      if (entries[name] === undefined) return;
    }
  }
  return entries;
}

/** @param {string} field @param {unknown} given */
const partsOf = (field, given) =>
  Object.entries(Object(given))
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([key, value]) => [`${field}.${key}`, value]);

/** @param {Term} name @param {unknown} value @param {(level: number) => string} levelText */
function termText(name, value, levelText) {
  const holds = TERMS[name][1];
  if (holds === "flag") return typeof value === "boolean" ? String(value) : undefined;
  if (holds === "word")
    return TERM_CHOICES[name].find((word) => word === String(value).trim().toLowerCase());
  if (holds === "schedule") {
    const { times, count, ...others } = Object(value);
    if (Object.keys(others).length > 0 || (times && count !== undefined)) return undefined;
    return Number.isInteger(count) && count >= 0 ? String(count) : listed(name, times, String);
  }
  if (isNumber(value)) return holds === "number" ? String(value) : levelText(value);
  return takesList(name) ? listed(name, value, levelText) : undefined;
}

/** @param {Term} name @param {unknown} value @param {(entry: number) => string} text */
function listed(name, value, text) {
  const cells = listOf(value, MAX_FIXINGS)?.map((entry) =>
    isNumber(entry) ? text(entry) : name === "autocall.level" && entry === null && NO_CALL,
  );
  // The mark after a lone entry keeps it a list.
  return cells?.length && cells.every(Boolean)
    ? cells.join("; ") + (cells.length === 1 ? ";" : "")
    : undefined;
}
