// Choices bound to the form: a row of radio buttons for a few, a menu for many.

import { freshId, h } from "./dom.js";

/** @import { Store } from "../element/store.js" */

/**
 * @template {string} Value
 * @typedef {object} Choice
 * @property {string} label
 * @property {Record<Value, string>} labels
 * @property {() => Value} chosen
 * @property {(value: Value) => void} choose
 */

/** @template {string} Value @param {Store} store @param {Choice<Value>} choice */
export function segmented(store, { label, labels, chosen, choose }) {
  const name = freshId();
  const segments = /** @type {Value[]} */ (Object.keys(labels)).map((value) => {
    const radio = h("input", { type: "radio", name, change: () => choose(value) });
    store.watch(() => {
      radio.checked = chosen() === value;
    });
    return h("label", {}, radio, labels[value]);
  });
  return h("div", { class: "segmented", role: "radiogroup", "aria-label": label }, ...segments);
}

/** @template {string} Value @param {Store} store @param {Choice<Value>} choice */
export function menu(store, { label, labels, chosen, choose }) {
  const select = h("select", {
    "aria-label": label,
    change: () => choose(/** @type {Value} */ (select.value)),
  });
  select.append(...Object.entries(labels).map(([value, text]) => new Option(text, value)));
  store.watch(() => {
    if (select.value !== chosen()) select.value = chosen();
  });
  return select;
}

/** A menu under its label. @template {string} Value @param {Store} store @param {Choice<Value>} choice */
export function labelledMenu(store, choice) {
  const select = Object.assign(menu(store, choice), { id: freshId() });
  return h("div", { class: "field" }, h("label", { for: select.id }, choice.label), select);
}

/** A row of radio buttons after its label. @template {string} Value @param {Store} store @param {string} caption @param {Choice<Value>} choice */
export const captioned = (store, caption, choice) =>
  h("div", { class: "bar" }, h("h3", {}, caption), segmented(store, choice));
