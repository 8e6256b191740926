// The pricer's errors in the page's words. A message comes in marked parts, so nothing here reads its text.

import { DAYS_PER_YEAR, dateText, FieldReader } from "../form/fields.js";
import { movePoint, roundedText } from "../form/typed-number.js";
import { placeOf } from "./places.js";
import { settingEntry, settingLabel } from "./settings.js";

/** @import { Form } from "../form/form.js" */
/** @import { Reading } from "../form/read.js" */
/** @import { Fault } from "../pricing/fault.js" */

/** @typedef {{ form: Form, reading: Reading }} Inputs */

/**
 * The sentence for a fault. One about a book's own cells keeps the units of the file.
 * @param {Fault} fault
 * @param {Inputs} [inputs] The form, if the fault is about its option.
 */
export function faultWords({ field, message, parts }, inputs) {
  if (!parts) return message;
  const isAboutField = inputs || (parts[0][0] === "setting" && settingEntry(field));
  /** The list whose row was named last. @type {string | undefined} */
  let named;
  /** @param {Inputs} inputs @param {string} path */
  const nameOf = ({ form, reading }, path) => {
    const { name, cell } = placeOf(form, reading, path);
    if (!cell) return `the ${name}`;
    const isNamed = named === name;
    named = name;
    return `row ${cell.row + 1}${isNamed ? "" : ` of the ${name}`}`;
  };
  const words = parts.map(([mark, text]) => {
    if (mark === "setting") return settingLabel(text);
    if (!isAboutField) return text;
    if (mark === "path") return inputs ? nameOf(inputs, text) : text;
    if (mark === "fraction") return percentWords(Number(text), text);
    if (mark === "years") return timeWords(Number(text), inputs);
    return mark === "notation" ? "" : text;
  });
  return words.join("");
}

/** @param {number} fraction @param {string} text What to show if that is no finite number. */
const percentWords = (fraction, text) =>
  Number.isFinite(fraction) ? `${roundedText(movePoint(fraction, 2))}%` : text;

/** A whole number of days is shown as its date, where the form has dates. @param {number} years @param {Inputs} [inputs] */
function timeWords(years, inputs) {
  const hasDates = inputs && (inputs.reading.hasDates || inputs.form.maturityUnit === "date");
  const day =
    (hasDates ? new FieldReader().day("", inputs.form.asOf) : Number.NaN) + years * DAYS_PER_YEAR;
  if (Math.abs(day - Math.round(day)) < 1e-5 && Math.abs(day) < 1e6)
    return dateText(Math.round(day));
  return `${roundedText(years)} ${years === 1 ? "year" : "years"}`;
}

/**
 * Files a fault of the pricer's under the input that it is about, and marks the cell.
 * @param {Fault} fault
 * @param {Form} form
 * @param {Reading} reading
 */
export function fileFault(fault, form, reading) {
  const [, path = fault.field] = fault.parts?.find(([mark]) => mark === "path") ?? [];
  const { key, cell } = placeOf(form, reading, path);
  if (!fault.parts && reading.problems.has(fault.field)) return;
  reading.problems.set(key, faultWords(fault, { form, reading }));
  if (cell) reading.wrongCells.set(key, [cell]);
}

/**
 * A problem or a hint, for a line that several inputs share. The pricer's sentences name their own subject.
 * @param {{ fault: Fault | null, reading: Reading }} priced
 * @param {string} label
 * @param {Map<string, string>} messages
 * @param {string} key
 */
export function labelledMessage({ fault, reading }, label, messages, key) {
  const isPricers = fault?.parts && messages === reading.problems && messages.size === 1;
  return isPricers ? `${messages.get(key)}` : `${label}: ${messages.get(key)}`;
}
