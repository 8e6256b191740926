// The one place to which every input of the form hands a paste. The reader is fetched when it is first needed.

import { listEntries } from "../api/rules.js";
import { takesList } from "../form/terms.js";

/** @import { Store } from "../element/store.js" */

/**
 * The input into which a range is pasted.
 * @typedef {object} Target
 * @property {string} entry The key of the form, or of an asset's row, that the input edits.
 * @property {number} [asset] The asset's place in the basket.
 * @property {number} [row] The row in a matrix, a chain or the table of a list.
 * @property {number} [column] The column in a matrix or the table of a list.
 */

/** The option's own entries that take more than one value. Every entry of an asset does. */
const TAKE_RANGES = "rate fixings pastFixings exerciseTimes correlation chain matrix".split(" ");

/** @param {Target} target */
const takesRange = ({ entry, asset }) =>
  asset !== undefined || TAKE_RANGES.includes(entry) || takesList(entry);

/** @type {typeof import("./paste.js") | undefined} */
let loaded;

/** Fetches the reader of ranges. A page calls this early, so that a paste works offline. */
export async function loadPasteReader() {
  const module = await import("./paste.js");
  await module.startReader();
  loaded = module;
  return module;
}

/**
 * Whether `text` is more than one cell. The browser pastes one cell well by itself.
 * @param {string} text
 * @param {Target} target
 */
function isRange(text, target) {
  if (!takesRange(target) || takesList(target.entry)) return /[\t\r\n]/.test(text.trim());
  // A spreadsheet ends even a lone cell with a line break.
  if (/[\t\r\n]/.test(text.replace(/\r?\n$/, ""))) return true;
  const isOneCell = target.entry === "name" || listEntries(text, true)[0].length > 1;
  return !isOneCell && listEntries(text, false).length > 1;
}

/**
 * A listener for an input's `paste` events.
 * @param {Store} store
 * @param {Target} target
 */
export function pasteInto(store, target) {
  /** @param {ClipboardEvent} event */
  return async (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!isRange(text, target)) return;
    event.preventDefault();
    const input = /** @type {Element} */ (event.target);
    const place = takesRange(target) ? target : null;
    if (loaded) return loaded.paste(store, input, place, text);
    // The price of the inputs before the paste must not pass for that of the range.
    store.suspend();
    try {
      (await loadPasteReader()).paste(store, input, place, text);
      if (store.status === "loading") store.reprice();
    } catch (error) {
      store.edit(() => {
        throw new Error("the range was not pasted, since its reader did not load", {
          cause: error,
        });
      });
    }
  };
}
