// What the scenario and exposure panels work on: the book if one is open, and otherwise the option.

/** @import { Book } from "../api/risk.js" */
/** @import { Store } from "../element/store.js" */

/** @param {Store} store @returns {{ name: string, contents: Book } | null} */
export function holdings({ book, trade }) {
  return book ?? (trade && { name: "one bought option", contents: { options: [trade.option] } });
}

/**
 * What must stay the same for results on the holdings to stand.
 * @param {Store} store
 */
export const holdingsKey = ({ book, trade, loaded, form }) => [
  book ?? trade,
  loaded,
  form.tolerance,
];
