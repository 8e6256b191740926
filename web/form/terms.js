// The form's entries for a barrier and a note. Each is named by its path in the option record, and is
// absent until it is used. A blank entry leaves the pricer's default.

/** @import { Form } from "./form.js" */

/** Each term's name on the page, and what its text holds. A level and a share are in percent. */
export const TERMS = /** @type {const} */ ({
  notional: ["notional", "number"],
  observations: ["observations", "schedule"],
  "coupon.amount": ["coupon", "share"],
  "coupon.level": ["coupon level", "level"],
  "coupon.memory": ["memory", "flag"],
  "coupon.missed": ["missed coupons", "share"],
  "autocall.level": ["autocall level", "level"],
  "autocall.premium": ["autocall premium", "share"],
  "barrier.knock": ["kind of barrier", "word"],
  "barrier.lower": ["lower barrier", "level"],
  "barrier.upper": ["upper barrier", "level"],
  "barrier.monitoring": ["monitoring", "word"],
  "barrier.dates": ["monitoring dates", "schedule"],
  "barrier.rebate": ["rebate", "number"],
  "barrier.touched": ["earlier touch", "flag"],
  "redemption.strike": ["loss level", "level"],
  "redemption.gearing": ["gearing", "level"],
  "redemption.participation": ["participation", "level"],
  "redemption.above": ["gain level", "level"],
  "redemption.bonus": ["bonus", "share"],
  "redemption.floor": ["floor", "level"],
  "redemption.cap": ["cap", "level"],
  funding: ["funding spread", "share"],
  settlement: ["settlement lag", "number"],
});

/** @typedef {keyof typeof TERMS} Term */
/** @typedef {(typeof NOTE_KINDS)[number]} NoteKind */

/**
 * `barrier` is `on` while the barrier's entries are in use. `noteKind` is the kind that a note started
 * from, and `targetPrice` the price for which its coupon is solved.
 * @typedef {Partial<Record<Term | "barrier" | "noteKind" | "targetPrice", string>>} TermEntries
 */

export const TERM_NAMES = /** @type {Term[]} */ (Object.keys(TERMS));

/** @type {(keyof TermEntries)[]} */
export const TERM_ENTRIES = [...TERM_NAMES, "barrier", "noteKind", "targetPrice"];

export const NOTE_KINDS = /** @type {const} */ ([
  "phoenix",
  "convertible",
  "snowball",
  "buffered",
  "note",
]);

/** The entries that hold one of a few words. The monitoring `dates` stands for the entry `barrier.dates`. @type {Record<string, readonly string[]>} */
export const TERM_CHOICES = {
  barrier: ["on"],
  noteKind: NOTE_KINDS,
  "coupon.memory": ["false", "true"],
  "barrier.knock": ["in", "out"],
  "barrier.monitoring": ["continuous", "daily", "maturity", "dates"],
  "barrier.touched": ["false", "true"],
};

/** The terms that take one number, or a list with one for each observation. */
export const BY_OBSERVATION = /** @type {const} */ ([
  "coupon.amount",
  "coupon.level",
  "autocall.level",
  "autocall.premium",
]);

/** @typedef {(typeof BY_OBSERVATION)[number] | "observations" | "barrier.dates"} TermList */

/** Stands in a list of autocall levels for a date with no call. */
export const NO_CALL = "none";

/** Below these fractions, a percentage with no sign may have been meant as a fraction. */
export const SMALL = { level: 0.03, share: 0.001 };

/** @param {string} name @returns {name is Term} */
export const isTerm = (name) => Object.hasOwn(TERMS, name);

/** @param {string} name @returns {name is TermList} */
export const takesList = (name) =>
  isTerm(name) && (TERMS[name][1] === "schedule" || BY_OBSERVATION.some((each) => each === name));

/** A lone whole number in a schedule is a count of even steps. @param {Term} name @param {string} text */
export const holdsList = (name, text) =>
  takesList(name) && (TERMS[name][1] === "schedule" ? !/^\s*\d*\s*$/.test(text) : /;/.test(text));

/** @param {{ kind: string }} option A form or a record. */
export const isNote = ({ kind }) => kind === "note";

/** Whether it is a note or has a barrier. @param {{ kind: string, barrier?: unknown }} option A form or a record. */
export const hasTerms = (option) => isNote(option) || Boolean(option.barrier);

/** @param {Form} form */
export function clearTerms(form) {
  for (const entry of TERM_ENTRIES) delete form[entry];
}
