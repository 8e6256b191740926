// Reads a note's dates and terms from its option record.

/** @import { Option } from "./read.js" */
/** @import { Schedule } from "./read-sheet.js" */
/** @import { Term } from "./terms.js" */

/** A note with no schedule has one observation, at its maturity. @param {Schedule} [schedule] */
export const countOf = (schedule = { count: 1 }) =>
  "count" in schedule ? schedule.count : schedule.times.length;

/** Years from today. @param {Option} option */
export function observationTimes({ observations, maturity }) {
  if (observations && "times" in observations) return observations.times;
  const count = countOf(observations);
  return Array.from({ length: count }, (_, at) => (maturity * (at + 1)) / count);
}

/** The record's value for an entry of the form. @param {Option} option @param {Term} name @returns {any} */
export function termOf(option, name) {
  const [owner, key] = name.replace("dates", "monitoring").split(".");
  const value = Reflect.get(option, owner);
  return key ? value?.[key] : value;
}
