// A row of numeric fields that steer one panel, and have no bearing on the option's price.

import { FieldReader } from "../form/fields.js";
import { settingEntry } from "../wording/settings.js";
import { h } from "./dom.js";
import { field } from "./field.js";

/** @import { Store } from "../element/store.js" */
/** @import { Rule } from "../form/fields.js" */
/** @import { RiskSettings } from "../form/risk-settings.js" */
/** @import { Subject } from "../panels/holdings.js" */
/** @import { Job } from "./job.js" */

/**
 * @typedef {object} Setting
 * @property {string} label
 * @property {string} [unit]
 * @property {string} [placeholder]
 * @property {Rule} rule
 * @property {true} [optional]
 * @property {number} [small] A percentage below this may have been meant as a fraction, and gets a hint.
 */

/**
 * @template {keyof RiskSettings} Entry
 * @param {Store} store
 * @param {Subject} subject
 * @param {Job} job A field is marked while this job's error is about it.
 * @param {Record<Entry, Setting>} settings
 */
export function settingFields(store, subject, job, settings) {
  const entries = /** @type {Entry[]} */ (Object.keys(settings));
  /** @param {Entry} entry */
  const textOf = (entry) => subject.settings(store.form)[entry];
  /** @param {Entry[]} wanted */
  const readAll = (wanted) => {
    const reader = new FieldReader();
    const values = wanted.map((entry) => {
      const { rule, optional, small = 0 } = settings[entry];
      const isLeftOut = optional && !textOf(entry).trim();
      return [entry, isLeftOut ? Number.NaN : reader.percentage(entry, textOf(entry), rule, small)];
    });
    return { reader, values: /** @type {Record<Entry, number>} */ (Object.fromEntries(values)) };
  };
  const fields = entries.map((entry) =>
    field(store, {
      ...settings[entry],
      entry,
      within: subject.settings,
      aside: true,
      problem: () =>
        readAll([entry]).reader.problems.get(entry) ??
        (job.fault && settingEntry(job.fault.field) === entry ? "See the error below." : undefined),
      hint: () => readAll([entry]).reader.hints.get(entry),
    }),
  );
  return {
    node: h("div", { class: "fields compact" }, ...fields),
    texts: () => entries.map(textOf),

    /** Null if any field is wrong. An optional field that is empty reads as NaN. */
    read() {
      const { reader, values } = readAll(entries);
      return reader.problems.size > 0 ? null : values;
    },
  };
}
