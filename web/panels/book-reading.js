// The choices that settle what a book's file leaves open. They unfold when the reader asks for one.

import { button, h, setText, show } from "../controls/dom.js";
import { fileButton } from "../controls/file-button.js";
import { columnTable } from "./book-columns.js";
import { NO_BOOK } from "./book-inputs.js";

/** @import { OpenedBook } from "../api/book-opening.js" */
/** @import { Fault } from "../pricing/fault.js" */
/** @import { BookChoices, FileSettings } from "./book-inputs.js" */

const LABELS = {
  asOf: "Book's valuation date",
  dateOrder: "Order of dates",
  decimal: "Decimal mark",
  encoding: "Encoding",
  sheet: "Sheet",
};

const KEYS = /** @type {(keyof FileSettings)[]} */ (Object.keys(LABELS));

const HELP =
  'Where a message names a column with a meaning, as in "Notes=ignore", choose that meaning here. A meaning stays with its heading, in any book.';

/** @param {[text: string, value: string][]} choices */
const menuOf = (...choices) =>
  h(
    "select",
    {},
    new Option("As the file shows", ""),
    ...choices.map((choice) => new Option(...choice)),
  );

/** Whether one of the choices would correct a fault. @param {Fault} fault */
const asksForChoice = ({ field, parts }) =>
  field === "correlation" ||
  Boolean(parts?.some(([mark]) => mark === "setting")) ||
  field in LABELS;

/**
 * @param {() => BookChoices} current The choices that count for the book that is open.
 * @param {(choices: BookChoices) => void} choose
 */
export function readingChoices(current, choose) {
  const inputs = {
    asOf: h("input", { type: "date" }),
    dateOrder: menuOf(
      ["Day/month/year", "dmy"],
      ["Month/day/year", "mdy"],
      ["Year/month/day", "ymd"],
    ),
    decimal: menuOf(["Point: 1.5", "point"], ["Comma: 1,5", "comma"]),
    encoding: h("input", { type: "text", placeholder: "such as gbk" }),
    sheet: h("input", { type: "text", placeholder: "of a workbook" }),
  };
  const fields = KEYS.map((key) => {
    inputs[key].addEventListener("change", () => {
      const settings = { ...current().settings, [key]: inputs[key].value || undefined };
      choose({ ...current(), settings });
    });
    return h("label", { class: "stacked" }, h("span", { class: "unit" }, LABELS[key]), inputs[key]);
  });
  const columns = columnTable("Columns of the file", ["Unit", "First value", "Read as"]);
  const matrixName = h("span", { class: "unit" });
  const openMatrix = fileButton("Correlation file…", (matrix) => choose({ ...current(), matrix }));
  const chainName = h("span", { class: "unit" });
  const openChain = fileButton("Option chain…", (chain) => choose({ ...current(), chain }));
  const forget = button("Forget these choices", () => choose(NO_BOOK.choices));
  const node = h(
    "details",
    {},
    h("summary", {}, "How to read the file"),
    columns.node,
    h(
      "div",
      { class: "fields" },
      ...fields,
      h("div", { class: "stacked" }, matrixName, openMatrix),
      h("div", { class: "stacked" }, chainName, openChain),
      h("div", { class: "stacked" }, forget),
    ),
    h("p", { class: "help" }, HELP),
  );

  /** @param {OpenedBook} opened */
  const columnRows = ({ columns, meanings }) =>
    columns.map(({ key, heading, meaning, unit, first, readAs }, at) => {
      const chosen = current().meanings[key] ?? "";
      /** @type {[string, string][]} */
      const options = meanings.map((each) => [each, each]);
      options.unshift([chosen ? "as the file shows" : (meaning ?? "not used"), ""]);
      return {
        heading: heading || `#${at + 1}`,
        options,
        chosen,
        choose: (/** @type {string} */ value) =>
          choose({ ...current(), meanings: { ...current().meanings, [key]: value } }),
        cells: [unit, first, readAs],
      };
    });

  return {
    node,

    /**
     * Shows the choices, with the columns of the book if it has been read.
     * @param {OpenedBook} [opened]
     * @returns {string[]} Each choice that counts for that book, in words.
     */
    draw(opened) {
      const { settings, matrix, chain, meanings } = current();
      for (const key of KEYS) {
        // Setting a date field's value clears a date that is half typed.
        if (inputs[key].value !== (settings[key] ?? "")) inputs[key].value = settings[key] ?? "";
      }
      setText(matrixName, matrix?.name ?? "");
      setText(chainName, chain?.name ?? "");
      const rows = opened ? columnRows(opened) : [];
      columns.set(rows);
      const inWords = [
        ...KEYS.filter((key) => settings[key]).map((key) => `${LABELS[key]} ${settings[key]}`),
        ...(matrix ? [`correlations from ${matrix.name}`] : []),
        ...(chain ? [`smiles from ${chain.name}`] : []),
        ...rows.filter((row) => row.chosen).map((row) => `“${row.heading}” as ${row.chosen}`),
      ];
      show(forget, inWords.length > 0 || Object.values(meanings).some(Boolean));
      const faults = opened?.fault ? [opened.fault] : (opened?.contents?.faults ?? []);
      node.open ||= faults.some(asksForChoice);
      return inWords;
    },
  };
}
