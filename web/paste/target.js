// The one place to which every input of the form hands a paste.

import { pastedSmile, readRange } from "../form/clipboard.js";
import { COLUMNS } from "../form/form.js";
import { pasteAssets, pasteMatrix } from "../form/paste.js";

/** @import { Store } from "../element/store.js" */

/**
 * The input into which a range is pasted.
 * @typedef {object} Target
 * @property {string} entry The key of the form, or of an asset's row, that the input edits.
 * @property {number} [asset] The asset's place in the basket.
 * @property {number} [row] The row in a matrix, a chain or the table of a list.
 * @property {number} [column] The column in a matrix or the table of a list.
 */

/** Fetches what a paste needs, so that it works offline. */
export const loadPasteReader = () => Promise.resolve();

/**
 * A listener for an input's `paste` events.
 * @param {Store} store
 * @param {Target} target
 */
export function pasteInto(store, { entry, asset = 0, row = 0, column = 0 }) {
  const place = COLUMNS.findIndex((key) => key === entry);
  /** @param {ClipboardEvent} event */
  return (event) => {
    const range = readRange(event.clipboardData?.getData("text/plain") ?? "");
    if (!range || (place < 0 && entry !== "smile" && entry !== "matrix")) return;
    event.preventDefault();
    store.edit((form) => {
      if (entry === "smile") form.assets[asset].smile = pastedSmile(range);
      else if (place >= 0) store.notices.set("basket", pasteAssets(form, range, asset, place));
      else store.notices.set("correlation", pasteMatrix(form, range, row, column));
    });
  };
}
