// How each column of a book or a pasted range is read, with a menu that corrects it.

import { h, scroller, show } from "../controls/dom.js";
import { columnHeading } from "../controls/table.js";

/**
 * @typedef {object} ColumnRow
 * @property {string} heading
 * @property {[text: string, value: string][]} options What the column may hold.
 * @property {string} chosen
 * @property {(value: string) => void} choose
 * @property {string[]} cells
 */

/** Wider files are cut to this many columns here. All are read. */
const MOST_COLUMNS = 100;

/** A longer value, such as a list, is shortened here. */
const MOST_CHARACTERS = 40;

/** @param {string} label @param {string[]} headings The headings of the cells that follow each menu. */
export function columnTable(label, headings) {
  const body = h("tbody");
  const top = ["Column", "Holds", ...headings].map((heading) => columnHeading(heading));
  const table = h("table", { class: "results columns" }, h("thead", {}, h("tr", {}, ...top)), body);
  const node = scroller(label, table);

  /** @param {ColumnRow[]} rows */
  function set(rows) {
    const menus = () => [...body.querySelectorAll("select")];
    const focused = menus().findIndex((menu) => menu.matches(":focus"));
    body.replaceChildren(...rows.slice(0, MOST_COLUMNS).map(columnRow));
    menus()[focused]?.focus();
    show(node, rows.length > 0);
  }

  set([]);
  return { node, set };
}

/** @param {ColumnRow} row */
function columnRow({ heading, options, chosen, choose, cells }) {
  const menu = h(
    "select",
    { "aria-label": `What column ${heading} holds`, change: () => choose(menu.value) },
    ...options.map((option) => new Option(...option)),
  );
  menu.value = chosen;
  const texts = cells.map((text) =>
    text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text,
  );
  const contents = [menu, ...texts].map((content) => h("td", {}, content));
  return h("tr", {}, h("th", { scope: "row" }, heading), ...contents);
}
