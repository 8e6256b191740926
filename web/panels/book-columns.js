// How each of a book's columns is read, with a menu that corrects it.

import { h, scroller, show } from "../controls/dom.js";
import { columnHeading } from "../controls/table.js";

/** @import { BookColumns } from "../api/risk.js" */

/** Wider files are cut to this many columns here. All are read. */
const MOST_COLUMNS = 100;

/** @param {() => void} changed */
export function columnChoices(changed) {
  /** The user's meanings, by the columns' numbers. @type {Map<string, string>} */
  const chosen = new Map();
  const body = h("tbody");
  const headings = ["Column", "Holds", "Unit", "First value", "Read as"].map((label) =>
    columnHeading(label),
  );
  const table = h(
    "table",
    { class: "results columns" },
    h("thead", {}, h("tr", {}, ...headings)),
    body,
  );
  const node = scroller("Columns of the file", table);

  /** @param {BookColumns["columns"][number]} column @param {string} key @param {string[]} meanings */
  function row({ heading, meaning, unit, first, readAs }, key, meanings) {
    const menu = h(
      "select",
      {
        "aria-label": `What column ${heading || key} holds`,
        change: () => {
          if (menu.value) chosen.set(key, menu.value);
          else chosen.delete(key);
          changed();
        },
      },
      new Option(chosen.has(key) ? "as the file shows" : (meaning ?? "not used"), ""),
      ...meanings.map((each) => new Option(each)),
    );
    menu.value = chosen.get(key) ?? "";
    const cells = [menu, unit, first.slice(0, 40), readAs].map((content) => h("td", {}, content));
    return h("tr", {}, h("th", { scope: "row" }, heading || key), ...cells);
  }

  /** @param {BookColumns | null} described */
  function set(described) {
    const { columns = [], meanings = [] } = described ?? {};
    const focused = [...body.querySelectorAll("select")].findIndex((menu) =>
      menu.matches(":focus"),
    );
    body.replaceChildren(
      ...columns.slice(0, MOST_COLUMNS).map((column, at) => row(column, `#${at + 1}`, meanings)),
    );
    body.querySelectorAll("select")[focused]?.focus();
    show(node, columns.length > 0);
  }

  set(null);
  return { node, chosen, set };
}
