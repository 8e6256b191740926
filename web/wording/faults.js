// The pricer's errors in the page's words. A message comes in marked parts, each of which has its own wording.

import { DAYS_PER_YEAR, dateText, FieldReader } from "../form/fields.js";
import { roundedText } from "../form/typed-number.js";
import { placeOf } from "./places.js";
import { settingEntry, settingLabel } from "./settings.js";

/** @import { Part } from "../api/error.js" */
/** @import { Form } from "../form/form.js" */
/** @import { Reading } from "../form/read.js" */
/** @import { Fault } from "../pricing/fault.js" */
/** @import { Place } from "./places.js" */

/** @typedef {{ form: Form, reading: Reading }} Inputs */

/**
 * The sentence for a fault. One about a book's own cells keeps the units of the file.
 * @param {Fault} fault
 * @param {Inputs} [inputs] The form, if the fault is about its option.
 */
export function faultWords({ kind, field, message, parts }, inputs) {
  if (!parts) return message;
  if (inputs && kind === "out-of-domain") {
    const { name } = placeOf(inputs.form, inputs.reading, field);
    return `the model ${inputs.form.model} does not cover the ${name} as given; the Model panel says what it covers`;
  }
  if (inputs || settingEntry(field)) return formWords(parts, inputs);
  return parts.map(([mark, text]) => (mark === "setting" ? settingLabel(text) : text)).join("");
}

/**
 * A message with the labels and units of the page.
 * @param {Part[]} parts
 * @param {Inputs} [inputs] The form, if the message is about its option.
 */
export function formWords(parts, inputs) {
  /** The input that was named last. @type {Place | undefined} */
  let named;
  /** @param {Inputs} inputs @param {string} path */
  const nameOf = ({ form, reading }, path) => {
    const before = named;
    named = placeOf(form, reading, path);
    if (!named.cell) return `the ${named.name}`;
    const cell = named.cell.name ?? `row ${named.cell.row + 1}`;
    return `${cell}${before?.key === named.key ? "" : ` of the ${named.name}`}`;
  };
  /** @param {number} strike */
  const strikeWords = (strike) => {
    const asset = named?.asset ?? -1;
    const { surface, smileUnit } = inputs?.form.assets[asset] ?? {};
    const isInPercent = surface ? /\n[^\t]*%/.test(surface) : smileUnit;
    const spot = isInPercent && inputs?.reading.draft.spots[asset];
    return spot ? percentWords(strike / spot) : roundedText(strike);
  };
  /** @type {Record<Part[0], (text: string) => string>} */
  const wordings = {
    words: (text) => text,
    setting: settingLabel,
    path: (path) => (inputs ? nameOf(inputs, path) : path),
    fraction: (text) => percentWords(Number(text)),
    years: (text) => timeWords(Number(text), inputs),
    strike: (text) => strikeWords(Number(text)),
    notation: () => "",
  };
  return parts.map(([mark, text]) => wordings[mark](text)).join("");
}

/** @param {number} fraction */
const percentWords = (fraction) => `${roundedText(100 * fraction)}%`;

/** A whole number of days is shown as its date, where the form has dates. @param {number} years @param {Inputs} [inputs] */
export function timeWords(years, inputs) {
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
