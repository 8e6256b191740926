// The table in which a surface is edited: a column for each expiry and a row for each strike, with a blank one of each
// at the end. A large surface is shown a block at a time.

import { blockMenu } from "../controls/blocks.js";
import { h, setAttribute, show } from "../controls/dom.js";
import { remark, showInput, textInput } from "../controls/field.js";
import { fitColumns, moveInColumn, removeButton } from "../controls/input-table.js";
import { gridRows, gridText } from "../form/grid.js";
import { setList, textAt } from "../form/lists.js";
import { pasteInto } from "../paste/target.js";

/** @import { Store } from "../element/store.js" */

/** The most strikes, and the most expiries, on show at once. */
const [STRIKES, EXPIRIES] = [50, 16];

const HELP =
  "Implied volatilities in %, by strike and expiry. Paste a grid or an option chain into any cell. A strike is a price, or like 90% a share of the spot. An expiry is in years, or a date like 2027-03-19. A blank cell is no quote, and 24/26 is a bid and an ask.";

/** @param {Store} store @param {() => number | undefined} shownAsset Without an asset, the table is hidden. */
export function surfaceTable(store, shownAsset) {
  const [strikeBlock, expiryBlock] = [
    blockMenu("Strikes", STRIKES, draw),
    blockMenu("Expiries", EXPIRIES, draw),
  ];
  const [line, table] = [remark(), h("table", { class: "list surface", "aria-label": "Surface" })];
  const node = h(
    "div",
    {},
    h("div", { class: "bar inline" }, strikeBlock.node, expiryBlock.node),
    h("div", { class: "plotted" }, h("div", { class: "scroller" }, table)),
    line.node,
    h("p", { class: "help" }, HELP),
  );

  /** @param {(rows: string[][]) => void} change */
  const edit = (change) =>
    store.edit((form) => {
      const place = /** @type {const} */ ({ list: "surface", asset: shownAsset() });
      const rows = gridRows(textAt(form, place));
      change(rows);
      setList(form, place, gridText(rows));
    });

  /** Row 0 holds the expiries, and column 0 the strikes. @param {number} row @param {number} column */
  function cellInput(row, column) {
    const parts = [row > 0 && `strike ${row}`, column > 0 && `expiry ${column}`].filter(Boolean);
    /** @param {string} text */
    const typed = (text) =>
      edit((rows) => {
        rows[row] ??= [];
        rows[row][column] = text.replaceAll("\t", " ");
      });
    const cell = parts.length === 2 && { row: row - 1, column: column - 1 };
    return textInput(typed, {
      "aria-label": `Surface, ${cell ? "volatility at " : ""}${parts.join(", ")}`,
      "aria-describedby": line.node.id,
      keydown: moveInColumn,
      paste: (event) => pasteInto(store, { entry: "surface", asset: shownAsset(), ...cell })(event),
      ...(!cell && { class: "edge" }),
    });
  }

  /** @param {string} name @param {HTMLElement} neighbour Takes the focus. @param {(rows: string[][]) => void} remove */
  function remover(name, neighbour, remove) {
    const button = removeButton(() => {
      neighbour.focus();
      edit(remove);
    });
    button.setAttribute("aria-label", `Remove ${name} of surface`);
    return button;
  }

  /** The inputs by their cells. An input outlives a change of the table's size, and so keeps its caret. @type {Map<string, HTMLInputElement>} */
  let inputs = new Map();
  /** @param {number} row @param {number} column */
  const inputAt = (row, column) => {
    const input = inputs.get(`${row} ${column}`) ?? cellInput(row, column);
    inputs.set(`${row} ${column}`, input);
    return input;
  };
  /** @type {ReturnType<typeof fitColumns>} */
  let fit = () => {};
  let layout = "";

  /** @param {number[]} strikes @param {number[]} expiries @param {[rows: number, columns: number]} filled */
  function layOut(strikes, expiries, [lastRow, lastColumn]) {
    const focused = table.querySelector("input:focus");
    const headings = [
      h("th", { scope: "col" }, "Strike"),
      ...expiries.map((column) => h("th", { scope: "col" }, inputAt(0, column))),
    ];
    const lines = strikes.map((row) => {
      const remove = remover(`strike ${row}`, inputAt(row, 0), (rows) => rows.splice(row, 1));
      const boxes = [0, ...expiries].map((column) => inputAt(row, column));
      return h("tr", {}, ...[...boxes, row > lastRow ? "" : remove].map((box) => h("td", {}, box)));
    });
    const removers = expiries.map((column) =>
      column > lastColumn
        ? ""
        : remover(`expiry ${column}`, inputAt(0, column), (rows) => {
            for (const cells of rows) cells.splice(column, 1);
          }),
    );
    table.replaceChildren(
      h("thead", {}, h("tr", {}, ...headings, h("td"))),
      h(
        "tbody",
        {},
        ...lines,
        h("tr", {}, ...["", ...removers, ""].map((box) => h("td", {}, box))),
      ),
    );
    fit = fitColumns(headings);
    inputs = new Map([...inputs].filter(([, input]) => table.contains(input)));
    if (focused instanceof HTMLElement) focused.focus();
  }

  function draw() {
    const asset = shownAsset();
    show(node, asset !== undefined);
    if (asset === undefined) return;
    const rows = gridRows(textAt(store.form, { list: "surface", asset }));
    const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
    const strikes = strikeBlock.places(rows.length).map((place) => place + 1);
    const expiries = expiryBlock.places(width).map((place) => place + 1);
    const wanted = `${strikes[0]} ${expiries[0]} ${rows.length} ${width}`;
    if (layout !== wanted) layOut(strikes, expiries, [rows.length - 1, width - 1]);
    layout = wanted;
    show(strikeBlock.node, rows.length > STRIKES);
    show(expiryBlock.node, width > EXPIRIES);

    const { problems, hints, wrongCells } = store.reading;
    const key = `surface[${asset}]`;
    const marked = new Set(wrongCells.get(key)?.map(({ row, column }) => `${row} ${column}`));
    for (const [cell, input] of inputs) {
      const [row, column] = cell.split(" ").map(Number);
      const isSpare = row === 0 ? column === width : column === 0 && row === rows.length;
      setAttribute(input, "placeholder", isSpare ? "Add" : "");
      showInput(input, rows[row]?.[column] ?? "", marked.has(cell));
    }
    const blank = { value: "", placeholder: "" };
    fit(
      [0, ...strikes].map((row) =>
        [0, ...expiries].map((column) => inputs.get(`${row} ${column}`) ?? blank),
      ),
    );
    line.say(problems.get(key), hints.get(key));
  }
  store.watch(draw);
  return node;
}
