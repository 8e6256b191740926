// The choices that settle what a book's file leaves open. They unfold when the reader asks for one.

import { h, setText } from "../controls/dom.js";
import { fileButton } from "../controls/file-button.js";
import { faultOf } from "../pricing/fault.js";
import { columnChoices } from "./book-columns.js";

/** @import { ReadSettings, Workbook } from "../api/risk.js" */

/** @param {[text: string, value: string][]} choices */
const menuOf = (...choices) =>
  h(
    "select",
    {},
    new Option("As the file shows", ""),
    ...choices.map((choice) => new Option(...choice)),
  );

/** @param {() => void} changed */
export function readingChoices(changed) {
  const inputs = {
    asOf: h("input", { type: "date" }),
    dateOrder: menuOf(
      ["Day/month/year", "dmy"],
      ["Month/day/year", "mdy"],
      ["Year/month/day", "ymd"],
    ),
    decimal: menuOf(["Point: 1.5", "point"], ["Comma: 1,5", "comma"]),
    encoding: h("input", { type: "text", placeholder: "such as windows-1250" }),
    sheet: h("input", { type: "text", placeholder: "of a workbook" }),
  };
  const labels = {
    asOf: "Book's valuation date",
    dateOrder: "Order of dates",
    decimal: "Decimal mark",
    encoding: "Encoding",
    sheet: "Sheet",
  };
  const columns = columnChoices(changed);
  /** @type {File | undefined} */
  let matrix;
  const matrixName = h("span", { class: "unit" });
  const openMatrix = fileButton("Correlation file…", (file) => {
    matrix = file;
    setText(matrixName, file.name);
    changed();
  });
  const fields = /** @type {(keyof typeof inputs)[]} */ (Object.keys(inputs)).map((key) => {
    inputs[key].addEventListener("change", changed);
    return h("label", { class: "stacked" }, h("span", { class: "unit" }, labels[key]), inputs[key]);
  });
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
    ),
  );
  return {
    node,

    showColumns: columns.set,

    /**
     * @param {(file: File) => Promise<ArrayBuffer | Workbook>} open
     * @returns {Promise<ReadSettings>}
     */
    async settings(open) {
      const chosen = Object.entries(inputs).flatMap(([key, { value }]) =>
        value ? [[key, value]] : [],
      );
      return {
        ...Object.fromEntries(chosen),
        columns: Object.fromEntries(columns.chosen),
        ...(matrix && { correlation: await open(matrix) }),
      };
    },

    reset() {
      for (const input of Object.values(inputs)) input.value = "";
      matrix = undefined;
      columns.chosen.clear();
      columns.set(null);
      setText(matrixName, "");
      node.open = false;
    },

    /**
     * Unfolds the choices if one of them would correct `error`, and rethrows it.
     * @param {unknown} error
     * @returns {never}
     */
    askAbout(error) {
      const { field, message } = faultOf(error);
      node.open ||=
        field === "correlation" || Object.hasOwn(inputs, field) || /\bcolumns\b/.test(message);
      throw error;
    },
  };
}
