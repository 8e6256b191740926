// A table of a report, which sorts by any column and can be downloaded.

import { downloadCsv } from "../controls/csv.js";
import { button, h, scroller, setText, show } from "../controls/dom.js";
import { columnFormat, fixed, percent } from "../controls/format.js";

/** @import { Row } from "../api/reports.js" */

/** More rows than this would slow the page. The download has them all. */
const MOST_ROWS = 300;

/** The labels that are not their column's name in words. @type {Record<string, string>} */
const LABELS = {
  id: "Trade",
  pnl: "Profit",
  var: "Value at risk",
  vegaPerPoint: "Vega per point",
  fxPer1pct: "FX per 1%",
  cegaPerPoint: "Correlation per point",
  vols: "Volatilities",
  received: "Money received",
};

const FRACTIONS = ["vol", "volAtForward", "dividendYield", "parYield", "zeroRate"];

/** @param {string} key */
const snakeCase = (key) => key.replace(/(?<=[a-z])[A-Z1]/g, (letter) => `_${letter.toLowerCase()}`);

/** A column's name as its heading. @param {string} key */
export const labelOf = (key) =>
  LABELS[key] ??
  snakeCase(key)
    .replaceAll("_", " ")
    .replace(/^./, (first) => first.toUpperCase());

/**
 * One format for amounts that are read together: whole units if they are large.
 * @param {number[]} values
 * @returns {(value: number) => string}
 */
export function amountFormat(values) {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest >= 1e4 || values.every(Number.isInteger)) return (value) => fixed(value, 0);
  return largest >= 1 ? (value) => fixed(value, 2) : columnFormat(values.slice(0, MOST_ROWS));
}

/** The keys of some rows, in order. A row leaves out its empty cells. @param {Row[]} rows */
function keysOf(rows) {
  /** @type {string[]} */
  const keys = [];
  for (const row of rows) {
    let place = 0;
    for (const key of Object.keys(row)) {
      if (!keys.includes(key)) keys.splice(place, 0, key);
      place = keys.indexOf(key) + 1;
    }
  }
  return keys;
}

/** @param {string} name @param {Row[]} rows */
export function downloadRows(name, rows) {
  const keys = keysOf(rows);
  downloadCsv(`${name}.csv`, [
    keys.map(snakeCase),
    ...rows.map((row) => keys.map((key) => row[key])),
  ]);
}

/** @param {Row[string] | undefined} one @param {Row[string] | undefined} other */
const compare = (one, other) =>
  typeof one === "number" && typeof other === "number"
    ? one - other
    : String(one ?? "").localeCompare(String(other ?? ""));

/**
 * @typedef {object} TableSettings
 * @property {string} file The name of the download.
 * @property {(row: Row, key: string) => void} [pick] Makes each number a button.
 * @property {boolean} [isShaded] Whether each number is shaded by its size, as a heat map.
 */

/** @param {string} title @param {TableSettings} settings */
export function reportTable(title, { file, pick, isShaded }) {
  /** @type {Row[]} */
  let rows = [];
  /** The columns that are shown. @type {string[]} */
  let keys = [];
  let order = { key: "", way: 1 };
  const [heading, cut] = [h("h3", {}, title), h("p", { class: "help" })];
  const [head, body] = [h("tr"), h("tbody")];
  const save = button("Download", () => downloadRows(file, rows));
  save.setAttribute("aria-label", `Download: ${title}`);
  const table = h(
    "table",
    { class: isShaded ? "matrix sorted" : "results sorted" },
    h("thead", {}, head),
    body,
  );
  const node = h(
    "section",
    { class: "part" },
    h("div", { class: "bar" }, heading, save),
    scroller(title, table),
    cut,
  );

  /** @param {string} key */
  function sortBy(key) {
    const isNumeric = rows.some((row) => typeof row[key] === "number");
    order = { key, way: order.key === key ? -order.way : isNumeric ? -1 : 1 };
    drawRows();
  }

  function drawRows() {
    const { key: sorted, way } = order;
    for (const [at, key] of keys.entries()) {
      if (key === sorted)
        head.cells[at].setAttribute("aria-sort", way > 0 ? "ascending" : "descending");
      else head.cells[at].removeAttribute("aria-sort");
    }
    /** @param {string[]} some */
    const numbers = (some) =>
      rows.flatMap((row) => some.map((key) => row[key])).filter((cell) => typeof cell === "number");
    const formats = keys.map((key) =>
      FRACTIONS.includes(key) ? percent : amountFormat(numbers(isShaded ? keys : [key])),
    );
    const largest = numbers(isShaded ? keys : []).reduce(
      (most, value) => Math.max(most, Math.abs(value)),
      0,
    );
    /** @param {Row} row @param {string} key @param {number} at */
    const cell = (row, key, at) => {
      const value = row[key] ?? "";
      if (typeof value === "string")
        return at === 0
          ? h("th", { scope: "row" }, value)
          : h("td", { class: head.cells[at].className }, value);
      const text = isShaded && value === 0 ? "" : formats[at](value);
      const made = h("td", {}, pick && value !== 0 ? button(text, () => pick(row, key)) : text);
      if (isShaded) {
        made.className = value < 0 ? "shaded negative" : "shaded";
        made.style.setProperty("--strength", String(Math.sqrt(Math.abs(value) / (largest || 1))));
      }
      return made;
    };
    const shown = (
      sorted ? rows.toSorted((a, b) => way * compare(a[sorted], b[sorted])) : rows
    ).slice(0, MOST_ROWS);
    body.replaceChildren(
      ...shown.map((row) => h("tr", {}, ...keys.map((key, at) => cell(row, key, at)))),
    );
    setText(
      cut,
      rows.length > MOST_ROWS
        ? `The table stops at ${MOST_ROWS} of ${fixed(rows.length, 0)} rows; the download does not.`
        : "",
    );
  }

  show(node, false);
  return {
    node,
    /** @param {Row[]} given @param {string} [newTitle] */
    set(given, newTitle = title) {
      [rows, order] = [given, { key: "", way: 1 }];
      setText(heading, newTitle);
      keys = keysOf(rows).filter((key) => key !== "note");
      /** @param {string} key */
      const isWords = (key) => rows.every((row) => typeof row[key] !== "number");
      head.replaceChildren(
        ...keys.map((key) =>
          h(
            "th",
            { scope: "col", class: isWords(key) ? "words" : "" },
            button(labelOf(key), () => sortBy(key)),
          ),
        ),
      );
      drawRows();
      show(node, rows.length > 0);
    },
  };
}

/** The list of a report's notes. @param {string} label */
export function noteList(label) {
  const node = h("ul", { class: "notes", tabindex: 0, "aria-label": label });
  /** @param {string[]} notes @param {Row[]} trades Those with a note add it, after their id. */
  const set = (notes, trades = []) => {
    const own = trades.filter(({ note }) => note).map(({ id, note }) => `${id}: ${note}`);
    const sentences = [...notes, ...own]
      .slice(0, MOST_ROWS)
      .map((note) => `${note[0].toUpperCase()}${note.slice(1)}.`);
    node.replaceChildren(...sentences.map((sentence) => h("li", {}, sentence)));
  };
  return { node, set };
}
