// A table of results, whose first column names its rows. Redrawing touches only what changed.

import { h, scroller, setText } from "./dom.js";

/** @param {string} label @param {string} [unit] */
export const columnHeading = (label, unit = "") =>
  h("th", { scope: "col" }, label, " ", h("span", { class: "unit" }, unit));

/** @param {string} label @param {{ label: string, unit?: string }[]} columns */
export function resultTable(label, columns) {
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
    fill(body, rows);
    fill(foot, total ? [total] : []);
  };
  return { node: scroller(label, table), set };
}

/** @param {HTMLTableSectionElement} section @param {string[][]} rows */
function fill(section, rows) {
  const lines = [...section.rows];
  for (const spare of lines.splice(rows.length)) spare.remove();
  for (const [at, texts] of rows.entries()) {
    const line = lines[at] ?? section.appendChild(blankLine(texts));
    for (const [column, text] of texts.entries()) setText(line.cells[column], text);
  }
}

/** @param {string[]} texts */
const blankLine = (texts) =>
  h("tr", {}, h("th", { scope: "row" }), ...texts.slice(1).map(() => h("td")));
