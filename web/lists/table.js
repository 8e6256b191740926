// The table in which a list is edited, with a blank row at its end, and its plot beside it.

import { hasStarted } from "../api/load.js";
import { h, setAttribute, setText, show } from "../controls/dom.js";
import { remark, showInput, textInput } from "../controls/field.js";
import { fitColumns, moveInColumn, removeButton } from "../controls/input-table.js";
import { listRows, listText, setList, textAt } from "../form/lists.js";
import { pasteInto } from "../paste/target.js";
import { LISTS } from "./kinds.js";
import { sketchPlot } from "./sketch.js";

/** @import { Store } from "../element/store.js" */
/** @import { ListPlace } from "../form/lists.js" */

/**
 * The rows on show. They differ from the list's entries by rows that the user has left blank, and by
 * spaces that are being typed.
 */
class Rows {
  /** @type {string[][]} */
  cells = [];
  /** The row of each of the list's entries. @type {number[]} */
  ofEntry = [];
  /** The text that these rows stand for. @type {string | undefined} */
  #text;
  #width;

  /** @param {number} width */
  constructor(width) {
    this.#width = width;
  }

  /** Takes the rows from `text`, unless they gave it. @param {string} text */
  follow(text) {
    if (text === this.#text) return;
    // Until the wasm has started, no list can be split.
    this.#text = hasStarted() ? text : undefined;
    this.cells = hasStarted() ? listRows(text, this.#width) : [];
    this.ofEntry = [...this.cells.keys()];
    this.#endWithBlank();
  }

  /** Gives the list's new text. @param {(cells: string[][]) => void} change */
  edit(change) {
    change(this.cells);
    this.#endWithBlank();
    const text = listText(this.cells);
    const filled = [...this.cells.keys()].filter((row) => !isBlank(this.cells[row]));
    this.ofEntry = filled.length > 0 ? filled : [0];
    const meant = filled.map((row) => this.cells[row].map((cell) => cell.trim()));
    // A separator typed into a cell makes other entries than these rows, and the table then shows those.
    const isAsMeant = filled.length === 0 || `${listRows(text, this.#width)}` === `${meant}`;
    this.#text = isAsMeant ? text : undefined;
    return text;
  }

  #endWithBlank() {
    const last = this.cells.at(-1);
    if (!last || !isBlank(last)) this.cells.push(Array(this.#width).fill(""));
  }
}

/** @param {string[]} cells */
const isBlank = (cells) => cells.every((cell) => !cell.trim());

/**
 * @param {Store} store
 * @param {ListPlace["list"]} list
 * @param {() => ListPlace | undefined} shownPlace The list to show. Without one, the table is hidden.
 * @param {import("./kinds.js").ListKind} kind
 */
export function listTable(store, list, shownPlace, kind = LISTS[list]) {
  const { title, columns, help, key, sketch } = kind;
  const [rows, plot, line, body] = [
    new Rows(columns.length),
    sketchPlot(title),
    remark(),
    h("tbody"),
  ];
  const units = columns.map(() => h("span", { class: "unit" }));
  const headings = columns.map(({ label }, at) => h("th", { scope: "col" }, label, " ", units[at]));
  const fit = fitColumns(headings);
  const head = h("thead", {}, h("tr", {}, h("td"), ...headings, h("td")));
  const table = h("table", { class: "list", "aria-label": title }, head, body);
  const node = h(
    "div",
    {},
    h("div", { class: "plotted" }, h("div", { class: "scroller" }, table), plot.node),
    line.node,
    h("p", { class: "help" }, help),
  );

  /** @param {(cells: string[][]) => void} change */
  const edit = (change) => {
    const place = shownPlace();
    if (place) store.edit((form) => setList(form, place, rows.edit(change)));
  };
  /** @param {number} row */
  const addLine = (row) => {
    const inputs = columns.map(({ label }, column) =>
      textInput((text) => edit((cells) => cells[row].splice(column, 1, text)), {
        "aria-label": `${title}, ${label.toLowerCase()} ${row + 1}`,
        "aria-describedby": line.node.id,
        keydown: moveInColumn,
        paste: (event) => {
          const entriesAbove = rows.ofEntry.filter((each) => each < row).length;
          pasteInto(store, { entry: list, asset: shownPlace()?.asset, row: entriesAbove, column })(
            event,
          );
        },
      }),
    );
    const remover = removeButton(() => {
      inputs[0].focus();
      edit((cells) => cells.splice(row, 1));
    });
    remover.setAttribute("aria-label", `Remove row ${row + 1} of ${title.toLowerCase()}`);
    const number = h("td", { class: "unit" });
    const boxes = [...inputs, remover].map((box) => h("td", {}, box));
    return { node: body.appendChild(h("tr", {}, number, ...boxes)), number, inputs, remover };
  };

  /** @type {ReturnType<typeof addLine>[]} */
  const lines = [];
  /** @param {ListPlace | undefined} place */
  const drawRows = (place) => {
    if (place) rows.follow(textAt(store.form, place));
    const count = place ? rows.cells.length : 0;
    for (const spare of lines.splice(count)) spare.node.remove();
    while (lines.length < count) lines.push(addLine(lines.length));
    const wrong = store.reading.wrongCells.get(key(place?.asset ?? 0)) ?? [];
    const marked = new Set(wrong.map(({ row, column }) => `${rows.ofEntry[row]} ${column}`));
    // Messages count entries, so a blank row has no number.
    const numbers = new Map(rows.ofEntry.map((row, entry) => [row, String(entry + 1)]));
    for (const [row, { number, inputs, remover }] of lines.entries()) {
      setText(number, numbers.get(row) ?? "");
      setAttribute(inputs[0], "placeholder", row === count - 1 ? "Add" : "");
      for (const [column, input] of inputs.entries())
        showInput(input, rows.cells[row][column], marked.has(`${row} ${column}`));
      show(remover, row < count - 1);
    }
    fit(lines.map(({ inputs }) => inputs));
  };
  store.watch(() => {
    const [place, { form, reading }] = [shownPlace(), store];
    show(node, place);
    drawRows(place);
    if (!place) return;
    const { asset = 0 } = place;
    for (const [at, { unit }] of columns.entries())
      setText(units[at], typeof unit === "string" ? unit : unit(form, asset));
    plot.draw(sketch(reading.draft, asset, form));
    line.say(reading.problems.get(key(asset)), reading.hints.get(key(asset)));
  });
  return node;
}
