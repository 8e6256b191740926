// The correlation matrix, coloured by value. A large one is shown a block at a time, since
// a hundred assets would otherwise need ten thousand fields.

import { blockMenu } from "../controls/blocks.js";
import { h, setAttribute, show } from "../controls/dom.js";
import { fitted, showInput, textInput } from "../controls/field.js";
import { assetName } from "../form/form.js";
import { pasteInto } from "../paste/target.js";

/** @import { Store } from "../element/store.js" */

/** Rows, and columns, on show at once. */
const BLOCK = 10;

/** @param {Store} store @param {string} remarkId */
export function matrixEditor(store, remarkId) {
  const table = h("table", { class: "matrix" });
  const [rowBlock, columnBlock] = [
    blockMenu("Rows", BLOCK, draw),
    blockMenu("Columns", BLOCK, draw),
  ];
  const menus = h("div", { class: "bar inline" }, rowBlock.node, columnBlock.node);
  /** @type {ReturnType<typeof matrixCell>[]} */
  let cells = [];
  let layout = "";

  function draw() {
    const { form } = store;
    if (form.correlationForm !== "matrix") return;
    const count = form.assets.length;
    const [rows, columns] = [rowBlock.places(count), columnBlock.places(count)];
    const names = rows.map((row) => assetName(form, row));
    const wanted = JSON.stringify([rows, columns, names]);
    if (layout !== wanted) {
      layout = wanted;
      const grid = rows.map((row) =>
        columns.map((column) => matrixCell(store, row, column, remarkId)),
      );
      const headings = columns.map((column) => h("th", { scope: "col" }, String(column + 1)));
      const lines = grid.map((line, at) => {
        const heading = h("th", { scope: "row" }, `${rows[at] + 1} ${names[at]}`);
        return h("tr", {}, heading, ...line.map(({ node }) => node));
      });
      table.replaceChildren(h("tr", {}, h("td"), ...headings), ...lines);
      cells = grid.flat();
    }
    show(menus, count > BLOCK);
    for (const cell of cells) cell.draw();
  }
  store.watch(draw);
  return h("div", {}, menus, h("div", { class: "scroller" }, table));
}

/** @param {Store} store @param {number} row @param {number} column @param {string} remarkId */
function matrixCell(store, row, column, remarkId) {
  /** @param {string} text */
  const typed = (text) =>
    store.edit(({ matrix }) => {
      matrix[row][column] = text;
      matrix[column][row] = text;
    });
  const paste = pasteInto(store, { entry: "matrix", row, column });
  const input = textInput(typed, { class: "shaded", "aria-describedby": remarkId, paste });
  const draw = () => {
    const { form, reading } = store;
    const { correlation } = reading.draft;
    const value = Array.isArray(correlation) ? correlation[row][column] || 0 : 0;
    const pair = `${assetName(form, row)} and ${assetName(form, column)}`;
    const invalid = reading.problems.has(`correlation[${row}][${column}]`);
    showInput(input, form.matrix[row][column], invalid);
    setAttribute(input, "aria-label", `Correlation of ${pair}`);
    input.classList.toggle("negative", value < 0);
    input.style.setProperty("--strength", String(Math.abs(value)));
  };
  return { node: h("td", {}, fitted(input)), draw };
}
