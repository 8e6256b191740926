// The terms of a barrier or a note that disagree, said with the page's names and filed under the field to correct.

import { percentBase } from "./level.js";
import { countOf, termOf } from "./schedule.js";
import { BY_OBSERVATION, isNote, TERMS } from "./terms.js";
import { roundedText } from "./typed-number.js";

/** @import { FieldReader } from "./fields.js" */
/** @import { Option } from "./read.js" */
/** @import { Term } from "./terms.js" */

/** Each term that has no effect without another, with that other term. @type {[Term, Term][]} */
const NEEDS = [
  ["coupon.level", "coupon.amount"],
  ["coupon.memory", "coupon.amount"],
  ["coupon.missed", "coupon.memory"],
  ["autocall.premium", "autocall.level"],
  ["redemption.above", "redemption.participation"],
];

/** A comparison with a field that could not be read is false, so that field has the only problem. @param {Option} option @param {FieldReader} fields */
export function checkSheet(option, fields) {
  const { barrier, observations, redemption = {}, maturity } = option;
  for (const [name, needed] of NEEDS) {
    const isMet = (termOf(option, needed) ?? false) !== false;
    if (termOf(option, name) && !isMet)
      fields.refuse(name, `Give the ${TERMS[needed][0]} too, or leave out the ${TERMS[name][0]}.`);
  }
  if (redemption.bonus && !barrier)
    fields.refuse("redemption.bonus", "Has no effect without a barrier.");
  if (Number(redemption.cap) < Number(redemption.floor))
    fields.refuse("redemption.cap", "Must not be below the floor. A gain of at most 20% is 120.");
  if (barrier && (barrier.lower ?? barrier.upper) === undefined)
    fields.refuse("barrier.lower", "Give a lower barrier, an upper one, or both.");
  if (Number(barrier?.upper) <= Number(barrier?.lower))
    fields.refuse("barrier.upper", "Must be above the lower barrier.");

  const start = percentBase(option);
  if (isNote(option) && Math.abs(start - 1) > 1e-4) {
    const hint = `With these weights the note's level starts at ${roundedText(100 * start)}%, not 100%.`;
    fields.hints.set("weights", hint);
  }

  const times = observations && "times" in observations ? observations.times : [];
  if (Math.max(...times) < maturity - 1e-6 && times.length > 0)
    fields.refuse("observations", "The last observation must be the maturity.");
  const count = countOf(observations);
  for (const name of BY_OBSERVATION) {
    const { length = count } = termOf(option, name) ?? {};
    if (length !== count && count > 0)
      fields.refuse(name, `Give one row for each observation: ${count}, not ${length}.`);
  }
}
