// Text fields bound to the form, each with its unit and its problem beside it.

import { pasteInto } from "../paste/target.js";
import { freshId, h, setAttribute, setText } from "./dom.js";

/** @import { Store } from "../element/store.js" */
/** @import { Form } from "../form/form.js" */

/**
 * The entries of the form that hold any text.
 * @typedef {{ [Key in keyof Form]-?: string extends Form[Key] ? Key : never }[keyof Form]} TextEntry
 */

/**
 * @param {(text: string) => void} typed
 * @param {Parameters<typeof h>[1]} attributes
 */
export function textInput(typed, attributes) {
  const input = h("input", {
    type: "text",
    autocomplete: "off",
    spellcheck: "false",
    input: () => typed(input.value),
    ...attributes,
  });
  return input;
}

/**
 * A box that is as wide as its input's text, which it holds again unseen, so that none is cut off.
 * @param {HTMLInputElement | HTMLTextAreaElement} input
 */
export const fitted = (input) =>
  h("div", { class: input.type === "textarea" ? "fit wraps" : "fit" }, input);

/** A text as wide as this one, which most edits of a number leave as it is. @param {string} text */
export const outline = (text) => text.replace(/\d/g, "0");

/**
 * Leaves equal text alone, and with it the caret.
 * @param {HTMLInputElement | HTMLTextAreaElement} input
 * @param {string} text
 * @param {boolean} invalid
 */
export function showInput(input, text, invalid) {
  if (input.value !== text) input.value = text;
  setAttribute(input, "aria-invalid", String(invalid));
  if (input.parentElement?.classList.contains("fit"))
    setAttribute(input.parentElement, "data-text", outline(text || input.placeholder));
}

/** A line for a problem or, failing that, a hint. It takes no room while it has neither. */
export function remark() {
  const node = h("p", { id: freshId(), class: "remark", "aria-live": "polite" });
  /** @param {string | undefined} problem @param {string} [hint] */
  const say = (problem, hint) => {
    setText(node, problem || hint || "");
    node.classList.toggle("problem", Boolean(problem));
  };
  return { node, say };
}

/**
 * @typedef {object} FieldSettings
 * @property {string} label
 * @property {TextEntry} entry
 * @property {(form: Form) => Partial<Record<TextEntry, string>>} [within] The part of the form that holds `entry`.
 * @property {string | (() => string)} [unit]
 * @property {"date"} [type]
 * @property {string | (() => string)} [placeholder] What an empty field stands for.
 * @property {() => string | undefined} [problem] By default, the reading's problem for `entry`.
 * @property {() => string | undefined} [hint] By default, the reading's hint for `entry`.
 * @property {boolean} [aside] True if the price does not depend on it.
 * @property {Node} [below] Such as a slider.
 */

/** @param {Store} store @param {FieldSettings} settings */
export function field(store, settings) {
  const { label, entry, within = (form) => form, unit = "", placeholder, aside } = settings;
  const { problem = () => store.reading.problems.get(entry) } = settings;
  const { hint = () => store.reading.hints.get(entry) } = settings;
  const [id, unitId, note] = [freshId(), freshId(), remark()];
  const input = textInput(
    (text) =>
      store[aside ? "adjust" : "edit"]((form) => {
        within(form)[entry] = text;
      }),
    {
      id,
      type: settings.type ?? "text",
      "aria-describedby": `${unitId} ${note.node.id}`,
      paste: pasteInto(store, { entry }),
    },
  );
  const suffix = h("span", { id: unitId, class: "unit" });
  store.watch(() => {
    const wrong = problem();
    setText(suffix, textOf(unit));
    if (placeholder) setAttribute(input, "placeholder", textOf(placeholder));
    showInput(input, within(store.form)[entry] ?? "", Boolean(wrong));
    note.say(wrong, hint());
  });
  return fieldFrame(label, input, suffix, settings.below ?? "", note.node);
}

/**
 * An input with its label above it, and its unit beside it.
 * @param {string} label
 * @param {HTMLInputElement} input One that has an id.
 * @param {Node} unit
 * @param {...(Node | string)} below
 */
export function fieldFrame(label, input, unit, ...below) {
  const box = h("div", { class: "box" }, input.type === "date" ? input : fitted(input), unit);
  return h("div", { class: "field" }, h("label", { for: input.id }, label), box, ...below);
}

/** @param {string | (() => string)} text */
const textOf = (text) => (typeof text === "string" ? text : text());

/**
 * What the panel of this name has to say about the last edit.
 * @param {Store} store
 * @param {string} panel
 */
export function notice(store, panel) {
  const node = h("p", { class: "notice", role: "status" });
  store.watch(() => setText(node, store.notices.get(panel) ?? ""));
  return node;
}
