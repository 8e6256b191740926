// One asset's row in the basket's table, with a line beneath it for its problems.

import { h, setAttribute, show } from "../controls/dom.js";
import { fitted, remark, showInput, textInput } from "../controls/field.js";
import { moveInColumn, removeButton } from "../controls/input-table.js";
import { assetName, COLUMNS } from "../form/form.js";
import { frontOf } from "../form/fronts.js";
import { shapeAt } from "../form/lists.js";
import { numberOrList } from "../lists/field.js";
import { pasteInto } from "../paste/target.js";
import { labelledMessage } from "../wording/faults.js";

/** @import { Store } from "../element/store.js" */

const LABELS = {
  name: "Name",
  spot: "Spot",
  weight: "Weight",
  vol: "Volatility",
  dividend: "Dividend",
};

/**
 * @param {Store} store
 * @param {number} index
 * @param {Record<"remove" | "openLists", (index: number) => void>} actions
 */
export function assetRow(store, index, { remove, openLists }) {
  const line = remark();
  const cells = COLUMNS.map((column) => {
    const attributes = {
      "aria-label": `${LABELS[column]} of asset ${index + 1}`,
      "aria-describedby": line.node.id,
      paste: pasteInto(store, { entry: column, asset: index }),
      keydown: moveInColumn,
    };
    if (column === "name") return nameCell(store, index, attributes);
    if (column === "spot" || column === "weight")
      return numberCell(store, index, column, attributes);
    const place = { list: column, asset: index };
    const focus = () =>
      !["number", "future"].includes(shapeAt(store.form, place)) && openLists(index);
    return numberOrList(store, place, { ...attributes, click: focus });
  });
  const remover = removeButton(() => remove(index));
  const remarkRow = h("tr", {}, h("td", { colspan: COLUMNS.length + 1 }, line.node));
  const [name, ...inputs] = cells.map(({ input }) => input);
  const boxes = [fitted(name), ...inputs, remover];
  const node = h("tbody", {}, h("tr", {}, ...boxes.map((box) => h("td", {}, box))), remarkRow);

  /** @param {keyof typeof LABELS} column */
  const key = (column) => `${frontOf(store.form.assets[index], column) ?? `${column}s`}[${index}]`;
  /** @param {Map<string, string>} messages */
  const labelled = (messages) =>
    COLUMNS.filter((column) => messages.has(key(column)))
      .map((column) => labelledMessage(store, LABELS[column], messages, key(column)))
      .join(" ");

  const draw = () => {
    const { form, reading } = store;
    for (const [at, column] of COLUMNS.entries()) cells[at].draw(reading.problems.has(key(column)));
    setAttribute(remover, "aria-label", `Remove ${assetName(form, index)}`);
    remover.toggleAttribute("disabled", form.assets.length === 1);
    line.say(labelled(reading.problems), labelled(reading.hints));
    show(remarkRow, line.node.textContent);
  };
  return { node, draw, inputs, focus: () => name.focus() };
}

/**
 * A text area, so that a long name wraps. It takes no line breaks.
 * @param {Store} store @param {number} index @param {Parameters<typeof h>[1]} attributes
 */
function nameCell(store, index, attributes) {
  const input = h("textarea", {
    rows: 1,
    spellcheck: "false",
    placeholder: `Asset ${index + 1}`,
    input: () =>
      store.adjust((form) => {
        form.assets[index].name = input.value.replace(/\n+$/, "").replaceAll("\n", " ");
      }),
    ...attributes,
  });
  return { input, draw: () => showInput(input, store.form.assets[index].name, false) };
}

/** @param {Store} store @param {number} index @param {"spot" | "weight"} column @param {Parameters<typeof h>[1]} attributes */
function numberCell(store, index, column, attributes) {
  /** @param {string} text */
  const typed = (text) =>
    store.edit((form) => {
      form.assets[index][column] = text;
    });
  const input = textInput(typed, attributes);
  /** @param {boolean} invalid */
  const draw = (invalid) => showInput(input, store.form.assets[index][column], invalid);
  return { input, draw };
}
