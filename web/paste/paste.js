// One paste: the range is read, written into the form as one step, and read again at each correction.

// The element is loaded already. Naming it here keeps the bundler from splitting the element's file in two.
import "../element/deep-basket.js";
import { takesList } from "../form/terms.js";
import { rangeReader } from "./reader.js";
import { openReport } from "./report.js";
import { readTermList } from "./term-list.js";
import { writeChange } from "./write.js";

export { startBooks as startReader } from "../api/books-wasm.js";

/** @import { Store } from "../element/store.js" */
/** @import { Form } from "../form/form.js" */
/** @import { RangeReading } from "./reader.js" */
/** @import { Target } from "./target.js" */

/** @type {RangeReading} */
const NOT_ONE_VALUE = {
  refusal: "this field takes one value, and the range has several; copy one cell",
  remarks: [],
  hints: [],
  questions: [],
  columns: [],
  meanings: [],
};

/** @param {Form} form @param {Target | null} target @param {string} text @returns {ReturnType<typeof rangeReader>} */
function readerFor(form, target, text) {
  if (!target) return () => NOT_ONE_VALUE;
  const { entry, row } = target;
  return takesList(entry) ? () => readTermList(entry, row, text) : rangeReader(form, target, text);
}

/**
 * @param {Store} store
 * @param {Element} input
 * @param {Target | null} target Null for a field that takes one value.
 * @param {string} text
 */
export function paste(store, input, target, text) {
  const read = readerFor(store.form, target, text);
  /** The user's corrections, by the keys of their questions and columns. @type {Map<string, string>} */
  const answers = new Map();
  let hasEdited = false;

  function apply() {
    const reading = read(answers);
    const { change, asOf, remarks } = reading;
    /** @param {Form} form */
    const write = (form) => {
      if (!change) return;
      remarks.push(...writeChange(form, change, target?.asset));
      if (asOf && !form.asOf) remarks.push(`Dates count from the valuation date, ${asOf}.`);
      form.asOf ||= asOf ?? "";
    };
    if (hasEdited) store.amend(write);
    else if (change) store.edit(write);
    hasEdited ||= Boolean(change);
    show(reading);
  }

  const show = openReport(store, input, (key, answer) => {
    answers.set(key, answer);
    apply();
  });
  apply();
}
