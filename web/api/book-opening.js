// Opens a book for the page, in a worker: its good options, its bad ones, and how its columns are read.
// The package does not offer this. It applies the user's earlier choices only where they fit the file.

import { takePanic } from "../pkg/books/pricer_wasm.js";
import { faultOf } from "../pricing/fault.js";
import { describeBook, readGoodOptions } from "./book-reader.js";
import { translated } from "./error.js";

/** @import { Fault } from "../pricing/fault.js" */
/** @import { AnyBook as Book, BookColumns, ReadSettings } from "./risk.js" */

/**
 * @typedef {object} Choices
 * @property {ReadSettings} settings How the whole file is written, its correlation file and its option chain.
 * @property {Record<string, string>} meanings What columns hold, by their keys. These serve any file.
 * @property {import("./reports.js").Market} [market] The market of the book's trades, which serves any file too.
 * @property {string} [onlyFor] The settings count only if the file's headings are these.
 */

/**
 * @typedef {object} OpenedBook
 * @property {boolean} usesSettings
 * @property {string} headings All of the file's headings, as one text.
 * @property {(BookColumns["columns"][number] & { key: string })[]} columns
 * @property {string[]} meanings What a column may hold.
 * @property {Fault} [fault] What is wrong with the whole file.
 * @property {{ book: Book, faults: Fault[] }} [contents]
 */

/** @param {unknown} file @param {ReadSettings} settings @returns {BookColumns} */
function describe(file, settings) {
  try {
    return describeBook(file, settings);
  } catch {
    // Whatever stops the description stops the reading too, which reports it.
    return { columns: [], meanings: [] };
  }
}

/** @param {BookColumns} described */
const headingsOf = ({ columns }) => columns.map(({ heading }) => heading.toLowerCase());

/**
 * A column's key is its heading. A blank or repeated heading tells no column from another, so the
 * key of such a column holds all the headings, and its place among them.
 * @param {string[]} headings
 */
const keysOf = (headings) =>
  headings.map((heading, at) =>
    heading && headings.indexOf(heading) === headings.lastIndexOf(heading)
      ? `=${heading}`
      : `#${at} ${headings.join("\t")}`,
  );

/**
 * @param {unknown} file
 * @param {Choices} choices
 * @returns {OpenedBook}
 */
export function openBook(file, { settings: chosen, meanings, market, onlyFor }) {
  let found = describe(file, { ...chosen, market });
  const usesSettings = onlyFor === undefined || onlyFor === headingsOf(found).join("\t");
  if (!usesSettings) found = describe(file, { market });
  const keys = keysOf(headingsOf(found));
  const mapped = keys.flatMap((key, at) => (meanings[key] ? [[`#${at + 1}`, meanings[key]]] : []));
  const settings = { ...(usesSettings && chosen), market, columns: Object.fromEntries(mapped) };
  if (mapped.length > 0) found = describe(file, settings);
  const opened = {
    usesSettings,
    headings: headingsOf(found).join("\t"),
    columns: found.columns.map((column, at) => ({ ...column, key: keys[at] })),
    meanings: found.meanings,
  };
  /** @param {unknown} thrown */
  const plain = (thrown) => faultOf(translated(thrown, takePanic));
  try {
    const { book, thrown } = readGoodOptions(file, settings);
    return { ...opened, contents: { book, faults: thrown.map(plain) } };
  } catch (thrown) {
    return { ...opened, fault: plain(thrown) };
  }
}
