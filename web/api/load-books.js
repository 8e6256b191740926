// `deep-basket/books`: the pricer with books, scenarios and exposure. They have a wasm module of
// their own, so that a page that only prices options does not download them.

import { WasmPricer } from "../pkg/books/pricer_wasm.js";
import { bookMethods } from "./book-risk.js";
import { startBooks } from "./books-wasm.js";
import { openModel } from "./load.js";

/** @import { LoadSettings } from "./types.js" */

/** @param {LoadSettings & Partial<Record<"workbooksWasm", LoadSettings["wasm"]>>} [settings] */
export async function load(settings = {}) {
  const opened = openModel(settings, ["workbooksWasm"]);
  const [{ pricer, bytes, wasm }] = await Promise.all([opened, startBooks(settings?.booksWasm)]);
  const forBooks = wasm ?? new WasmPricer(/** @type {Uint8Array} */ (bytes));
  return { ...pricer, ...bookMethods(forBooks, settings.workbooksWasm) };
}
