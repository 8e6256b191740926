// A slider that writes into a field of the form, whose value may lie beyond the slider's ends.

import { h, setAttribute } from "./dom.js";

/** @import { Store } from "../element/store.js" */
/** @import { TextEntry } from "./field.js" */

/**
 * @typedef {object} SliderSettings
 * @property {string} label
 * @property {TextEntry} entry
 * @property {number} step
 * @property {() => [low: number, high: number]} range
 * @property {() => number} position NaN leaves the thumb where it is.
 * @property {(position: number) => string} [text] What to write for a position.
 */

/** @param {Store} store @param {SliderSettings} settings */
export function slider(store, { label, entry, step, range, position, text = String }) {
  const input = h("input", {
    type: "range",
    step,
    "aria-label": `${label} slider`,
    input: () =>
      store.edit((form) => {
        form[entry] = text(input.valueAsNumber);
      }),
  });
  store.watch(() => {
    const [low, high] = range();
    // A slider's steps count from its low end, which is rounded so that they are round numbers.
    setAttribute(input, "min", (Math.ceil(low / step - 1e-9) * step).toFixed(4));
    setAttribute(input, "max", String(high));
    setAttribute(input, "aria-valuetext", store.form[entry] ?? "");
    if (Number.isFinite(position())) input.valueAsNumber = position();
  });
  return input;
}
