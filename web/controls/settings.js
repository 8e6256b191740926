// A row of numeric fields that steer one panel, and have no bearing on the option's price.

import { FieldReader } from "../sheet/fields.js";
import { h } from "./dom.js";
import { field } from "./field.js";

/** @import { Desk } from "../element/desk.js" */
/** @import { Rule } from "../sheet/fields.js" */
/** @import { TextEntry } from "./field.js" */

/**
 * @template {TextEntry} Entry
 * @param {Desk} desk
 * @param {Record<Entry, { label: string, unit?: string, rule: Rule, optional?: true }>} settings
 */
export function settingFields(desk, settings) {
  const entries = /** @type {Entry[]} */ (Object.keys(settings));
  /** @param {Entry} entry @param {FieldReader} reader */
  const readOne = (entry, reader) => {
    const { rule, optional } = settings[entry];
    const text = desk.sheet[entry];
    return optional && !text.trim() ? Number.NaN : reader.number(entry, text, rule);
  };
  const fields = entries.map((entry) => {
    const problem = () => {
      const reader = new FieldReader();
      readOne(entry, reader);
      return reader.problems.get(entry);
    };
    return field(desk, { ...settings[entry], entry, problem, aside: true });
  });
  return {
    node: h("div", { class: "fields compact" }, ...fields),
    texts: () => entries.map((entry) => desk.sheet[entry]),

    /** Null if any field is wrong. An optional field that is empty reads as NaN. */
    read() {
      const reader = new FieldReader();
      const values = Object.fromEntries(entries.map((entry) => [entry, readOne(entry, reader)]));
      return reader.problems.size > 0 ? null : /** @type {Record<Entry, number>} */ (values);
    },
  };
}
