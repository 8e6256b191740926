// A table of results, whose first column names its rows. Redrawing touches only what changed.

import { button, h, scroller, setText } from "./dom.js";

/** @param {string} label @param {string} [unit] */
export const columnHeading = (label, unit = "") =>
  h("th", { scope: "col" }, label, " ", h("span", { class: "unit" }, unit));

/**
 * @param {string} label
 * @param {{ label: string, unit?: string }[]} columns
 * @param {(row: number) => void} [open] Makes a button of each row's name.
 */
export function resultTable(label, columns, open) {
  const headings = columns.map((column) => columnHeading(column.label, column.unit));
  const [body, foot] = [h("tbody"), h("tfoot")];
  const table = h(
    "table",
    { class: columns.length > 6 ? "results long" : "results" },
    h("thead", {}, h("tr", {}, ...headings)),
    body,
    foot,
  );
  /** @param {string[][]} rows @param {string[]} [total] */
  const set = (rows, total) => {
    fill(body, rows, open);
    fill(foot, total ? [total] : []);
  };
  return { node: scroller(label, table), set };
}

/** @param {HTMLTableSectionElement} section @param {string[][]} rows @param {(row: number) => void} [open] */
function fill(section, rows, open) {
  const lines = [...section.rows];
  for (const spare of lines.splice(rows.length)) spare.remove();
  for (const [at, texts] of rows.entries()) {
    const line = lines[at] ?? section.appendChild(blankLine(texts, open && (() => open(at))));
    for (const [column, text] of texts.entries())
      setText(line.cells[column].firstElementChild ?? line.cells[column], text);
  }
}

/** @param {string[]} texts @param {() => void} [open] */
const blankLine = (texts, open) =>
  h(
    "tr",
    {},
    h("th", { scope: "row" }, open ? button("", open) : ""),
    ...texts.slice(1).map(() => h("td")),
  );
