// A note on its last day, whose price is what the note pays at maturity.

import { observationTimes } from "../form/schedule.js";

/** @import { OptionRecord } from "../api/types.js" */
/** @import { Option } from "../form/read.js" */

/** @template Value @param {Value | Value[]} each */
const last = (each) => (Array.isArray(each) ? each[each.length - 1] : each);

/**
 * The note with only its last observation, and no time left. Its one asset stands for the level, and is at 1.
 * @param {Option} note
 * @param {boolean} touched Whether the barrier was touched before that day.
 * @returns {OptionRecord}
 */
export function onLastDay(note, touched) {
  const { notional, coupon, autocall, redemption, barrier } = note;
  const callLevel = last(autocall?.level ?? null);
  const { monitoring = "continuous" } = barrier ?? {};
  const times = typeof monitoring === "object" && "times" in monitoring ? monitoring.times : [];
  const endsEarlier = last(times) < last(observationTimes(note));
  return {
    ...{ kind: "note", maturity: 0, rate: 0, spots: [1], initial: [1], vols: 0 },
    notional,
    redemption,
    coupon: coupon && { ...coupon, amount: last(coupon.amount), level: last(coupon.level) },
    autocall:
      callLevel === null ? undefined : { level: callLevel, premium: last(autocall?.premium) },
    barrier: barrier && {
      ...barrier,
      // A barrier that is no longer watched is put out of reach.
      ...(endsEarlier && { lower: undefined, upper: 1e50 }),
      monitoring: monitoring === "continuous" ? monitoring : "maturity",
      touched,
    },
  };
}
