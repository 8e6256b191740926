// A row of numeric fields that steer one panel, and have no bearing on the option's price.

import { FieldReader } from "../form/fields.js";
import { h } from "./dom.js";
import { field } from "./field.js";

/** @import { Store } from "../element/store.js" */
/** @import { Rule } from "../form/fields.js" */
/** @import { TextEntry } from "./field.js" */

/**
 * @template {TextEntry} Entry
 * @param {Store} store
 * @param {Record<Entry, { label: string, unit?: string, rule: Rule, optional?: true }>} settings
 */
export function settingFields(store, settings) {
  const entries = /** @type {Entry[]} */ (Object.keys(settings));
  /** @param {Entry} entry @param {FieldReader} reader */
  const readOne = (entry, reader) => {
    const { rule, optional } = settings[entry];
    const text = store.form[entry];
    return optional && !text.trim() ? Number.NaN : reader.number(entry, text, rule);
  };
  const fields = entries.map((entry) => {
    const problem = () => {
      const reader = new FieldReader();
      readOne(entry, reader);
      return reader.problems.get(entry);
    };
    return field(store, { ...settings[entry], entry, problem, aside: true });
  });
  return {
    node: h("div", { class: "fields compact" }, ...fields),
    texts: () => entries.map((entry) => store.form[entry]),

    /** Null if any field is wrong. An optional field that is empty reads as NaN. */
    read() {
      const reader = new FieldReader();
      const values = Object.fromEntries(entries.map((entry) => [entry, readOne(entry, reader)]));
      return reader.problems.size > 0 ? null : /** @type {Record<Entry, number>} */ (values);
    },
  };
}
