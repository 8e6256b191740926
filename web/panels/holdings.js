// What a scenario or an exposure panel works on: the option, the book, or whichever there is.

/** @import { AnyBook as Book } from "../api/risk.js" */
/** @import { Store, View } from "../element/store.js" */
/** @import { Form } from "../form/form.js" */
/** @import { RiskSettings } from "../form/risk-settings.js" */

/**
 * @typedef {object} Subject
 * @property {() => boolean} isOption Whether the holdings are the form's option.
 * @property {() => { name: string, contents: Book, market?: import("../api/reports.js").Market } | null} holdings
 * @property {() => unknown[]} key What must stay the same for results on the holdings to stand.
 * @property {(form: Form) => RiskSettings} settings
 */

/**
 * Without views, the subject is the book if one is open, and otherwise the option.
 * @param {Store} store
 * @param {View} [view]
 * @returns {Subject}
 */
export function subjectOf(store, view) {
  const isOption = () => (view ? view === "option" : !store.book);
  /** @param {Store} store */
  const boughtOption = ({ trade }) =>
    trade && { name: "one bought option", contents: { options: [trade.option] } };
  return {
    isOption,
    holdings: () => (isOption() ? boughtOption(store) : store.book),
    key: () => [
      isOption() ? store.trade : store.book,
      store.loaded,
      store.form.tolerance,
      store.form.sticky,
    ],
    settings: (form) => (view === "book" ? form.bookRisk : form),
  };
}
