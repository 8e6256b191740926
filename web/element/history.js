// The steps that Undo and Redo move through. Each step is a whole state, which shares with the state
// before it every part that did not change, so a large matrix is held once.

/** @import { Form } from "../form/form.js" */
/** @import { BookInputs, View } from "./store.js" */

/**
 * Everything that a user can change.
 * @typedef {object} State
 * @property {Form} form
 * @property {boolean} isEmpty Whether the element has been given no option yet.
 * @property {BookInputs | undefined} bookInputs
 */

/** @typedef {{ state: State, view: View }} Step A state, and the view in which the user left it. */

/** Older steps are forgotten. */
const MOST_STEPS = 1000;

export class History {
  /** @type {Step[]} */
  #past = [];
  /** @type {Step[]} */
  #future = [];
  #present;
  /** What caused the last step, while more changes may join that step. @type {object | undefined} */
  #cause;

  /** @param {State} state */
  constructor(state) {
    this.#present = { ...state, form: copyOf(state.form, undefined) };
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** The form of the last state that was recorded. It must not be changed. */
  get form() {
    return this.#present.form;
  }

  /**
   * Makes `state` the present. Changes in a row that have one `cause` are one step.
   * @param {State} state
   * @param {View} view
   * @param {object} cause
   */
  record(state, view, cause) {
    const next = { ...state, form: copyOf(state.form, this.#present.form) };
    if (isSame(next, this.#present)) return;
    if (cause !== this.#cause) this.#past.push({ state: this.#present, view });
    if (this.#past.length > MOST_STEPS) this.#past.shift();
    [this.#present, this.#future, this.#cause] = [next, [], cause];

    // A step that ends where it began would make Undo seem to do nothing.
    const start = this.#past.at(-1)?.state;
    if (start && isSame({ ...next, form: copyOf(next.form, start.form) }, start)) {
      this.#past.pop();
      this.endStep();
    }
  }

  /** The next change starts a step of its own, whatever its cause. */
  endStep() {
    this.#cause = undefined;
  }

  /** Leaves no step to undo. */
  forgetPast() {
    this.#past = [];
    this.endStep();
  }

  undo() {
    return this.#move(this.#past, this.#future);
  }

  redo() {
    return this.#move(this.#future, this.#past);
  }

  /** @param {Step[]} from @param {Step[]} to @returns {Step | undefined} With a form that the caller owns. */
  #move(from, to) {
    const step = from.pop();
    if (!step) return undefined;
    to.push({ state: this.#present, view: step.view });
    this.#present = step.state;
    this.endStep();
    return { view: step.view, state: { ...step.state, form: structuredClone(step.state.form) } };
  }
}

/** @param {State} one @param {State} other */
const isSame = (one, other) =>
  one.form === other.form && one.isEmpty === other.isEmpty && one.bookInputs === other.bookInputs;

/**
 * A deep copy of plain JSON, which takes from `earlier` every part that is equal there.
 * @param {any} value
 * @param {any} earlier
 * @returns {any}
 */
function copyOf(value, earlier) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    const items = value.map((item, at) => copyOf(item, earlier?.[at]));
    const isEqual =
      earlier?.length === items.length && items.every((item, at) => item === earlier[at]);
    return isEqual && Array.isArray(earlier) ? earlier : items;
  }
  const entries = Object.entries(value).map(([key, item]) => [key, copyOf(item, earlier?.[key])]);
  const isEqual =
    earlier &&
    Object.keys(earlier).length === entries.length &&
    entries.every(([key, item]) => item === earlier[key]);
  return isEqual ? earlier : Object.fromEntries(entries);
}
