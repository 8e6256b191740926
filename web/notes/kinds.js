// The switch between options, barrier options and the kinds of note, and the terms that each starts with.

import { flip } from "../form/aside.js";
import { isExtreme, sideOf } from "../form/form.js";
import { holdersOf, weighForNote } from "../form/restate.js";
import { clearTerms, isNote, NOTE_KINDS, TERM_ENTRIES } from "../form/terms.js";

/** @import { Form } from "../form/form.js" */
/** @import { NoteKind, TermEntries } from "../form/terms.js" */

const KNOCK_IN = { barrier: "on", "barrier.knock": "in" };

/** The examples of docs/notes.md. @type {Record<NoteKind, Partial<Form>>} */
const STARTS = {
  phoenix: {
    payoff: "worst-of",
    maturity: "3",
    observations: "12",
    "coupon.amount": "2.5",
    "coupon.level": "70",
    "coupon.memory": "true",
    "autocall.level": "100",
    ...KNOCK_IN,
    "barrier.lower": "60",
    "barrier.monitoring": "maturity",
  },
  convertible: {
    payoff: "worst-of",
    maturity: "1",
    observations: "4",
    "coupon.amount": "3",
    ...KNOCK_IN,
    "barrier.lower": "65",
  },
  snowball: {
    payoff: "worst-of",
    maturity: "2",
    observations: "8",
    "autocall.level": "none; 100; 100; 100; 100; 100; 100; 100",
    "autocall.premium": "3; 6; 9; 12; 15; 18; 21; 24",
    ...KNOCK_IN,
    "barrier.lower": "75",
    "barrier.monitoring": "daily",
    "redemption.bonus": "24",
  },
  buffered: {
    payoff: "arithmetic",
    maturity: "2",
    "redemption.participation": "150",
    "redemption.cap": "130",
    "redemption.strike": "85",
    "redemption.gearing": "100",
  },
  note: { payoff: "arithmetic", maturity: "1" },
};

/** What options, and each kind of note, keep for themselves. @type {(keyof Form)[]} */
const OWN_ENTRIES = [
  ...TERM_ENTRIES,
  "payoff",
  "strike",
  "maturityUnit",
  "maturity",
  "expiry",
  "averageOf",
  "exercise",
  "weightUnit",
  "level",
];

/**
 * @param {Form} form
 * @param {string} choice A kind of note; or a kind of option, after `barrier-` if it has one.
 * @returns {string} A remark on what the switch did.
 */
export function setKind(form, choice) {
  const noteKind = NOTE_KINDS.find((kind) => kind === choice);
  const [from, to] = [isNote(form) ? (form.noteKind ?? "note") : "option", noteKind ?? "option"];
  const holders = holdersOf(form, OWN_ENTRIES, ["weight", "initial"]);
  flip([{ name: "contract", holders, isCarried: false }], [from, to], () =>
    noteKind ? startNote(form, noteKind) : startOption(form),
  );
  if (!noteKind) setBarrier(form, choice.startsWith("barrier-"), choice);
  form.kind = /** @type {Form["kind"]} */ (noteKind ? "note" : choice.replace("barrier-", ""));
  return from === to
    ? ""
    : "The terms, payoff, maturity and weights that you left are kept for when you switch back.";
}

/** @param {Form} form @param {NoteKind} noteKind */
function startNote(form, noteKind) {
  const hasShares =
    !isExtreme(form) &&
    form.weightUnit === "percent" &&
    form.assets.every(({ weight }) => Number.parseFloat(weight) >= 0);
  clearTerms(form);
  const plain = { maturityUnit: "years", averageOf: "none", exercise: "european", level: "1" };
  Object.assign(form, plain, STARTS[noteKind], { noteKind });
  if (isExtreme(form) || !hasShares) weighForNote(form, form.payoff);
}

/** The option is on the note's level, so it needs the initial levels that a note may leave out. @param {Form} form */
function startOption(form) {
  clearTerms(form);
  form.strike = "100%";
  for (const asset of form.assets) asset.initial = asset.initial?.trim() || asset.spot;
}

/**
 * A barrier that is turned off keeps its entries, unless they would be written again just so.
 * @param {Form} form
 * @param {boolean} isOn
 * @param {string} kind The kind of option that a new barrier is for.
 */
export function setBarrier(form, isOn, kind = form.kind) {
  const typed = TERM_ENTRIES.filter((entry) => entry.startsWith("barrier.") && entry in form);
  if (isOn) {
    Object.assign(form, typed.length === 0 && firstBarrier(kind), { barrier: "on" });
    return;
  }
  const first = firstBarrier(form.kind);
  if (typed.length === 2 && typed.every((entry) => form[entry] === first[entry]))
    for (const entry of typed) delete form[entry];
  delete form.barrier;
}

/** @param {string} kind @returns {TermEntries} */
function firstBarrier(kind) {
  if (kind === "note") return { "barrier.knock": "in", "barrier.lower": "60" };
  const isPut = sideOf(/** @type {Form} */ ({ kind })) === "put";
  return {
    "barrier.knock": "out",
    ...(isPut ? { "barrier.upper": "120%" } : { "barrier.lower": "80%" }),
  };
}
