// One asset's row in the basket's table, with a line beneath it for its problems.

import { h, setAttribute, show } from "../controls/dom.js";
import { remark, showInput, textInput } from "../controls/field.js";
import { readRange } from "../sheet/clipboard.js";
import { pasteAssets } from "../sheet/paste.js";
import { assetName, COLUMNS } from "../sheet/sheet.js";

/** @import { Desk } from "../element/desk.js" */

const LABELS = {
  name: "Name",
  spot: "Spot",
  weight: "Weight",
  vol: "Volatility",
  dividend: "Dividend",
};

/** @param {Desk} desk @param {number} index @param {(index: number) => void} remove */
export function assetRow(desk, index, remove) {
  const line = remark();
  const inputs = COLUMNS.map((column, at) =>
    textInput(
      (text) =>
        desk[column === "name" ? "adjust" : "edit"]((sheet) => {
          sheet.assets[index][column] = text;
        }),
      {
        "aria-label": `${LABELS[column]} of asset ${index + 1}`,
        "aria-describedby": line.node.id,
        paste: (event) => paste(desk, event, index, at),
        keydown: (event) => moveToRow(event, node, at),
      },
    ),
  );
  inputs[0].placeholder = `Asset ${index + 1}`;
  const remover = h("button", { type: "button", class: "quiet", click: () => remove(index) }, "×");
  const remarkRow = h("tr", {}, h("td", { colspan: COLUMNS.length + 1 }, line.node));
  const cells = [...inputs, remover].map((control) => h("td", {}, control));
  const node = h("tbody", {}, h("tr", {}, ...cells), remarkRow);

  /** @param {keyof typeof LABELS} column */
  const key = (column) => `${column}s[${index}]`;
  /** @param {Map<string, string>} messages */
  const labelled = (messages) =>
    COLUMNS.filter((column) => messages.has(key(column)))
      .map((column) => `${LABELS[column]}: ${messages.get(key(column))}`)
      .join(" ");

  const draw = () => {
    const { sheet, reading } = desk;
    for (const [at, column] of COLUMNS.entries()) {
      showInput(inputs[at], sheet.assets[index][column], reading.problems.has(key(column)));
    }
    setAttribute(remover, "aria-label", `Remove ${assetName(sheet, index)}`);
    remover.toggleAttribute("disabled", sheet.assets.length === 1);
    line.say(labelled(reading.problems), labelled(reading.hints));
    show(remarkRow, line.node.textContent);
  };
  return { node, draw, focus: () => inputs[0].focus() };
}

/** @param {Desk} desk @param {ClipboardEvent} event @param {number} row @param {number} column */
function paste(desk, event, row, column) {
  const range = readRange(event.clipboardData?.getData("text/plain") ?? "");
  if (!range) return;
  event.preventDefault();
  desk.edit((sheet) => desk.notices.set("basket", pasteAssets(sheet, range, row, column)));
}

/**
 * Up, Down and Enter move within a column.
 * @param {KeyboardEvent} event
 * @param {Element} row
 * @param {number} column
 */
function moveToRow(event, row, column) {
  if (!["ArrowUp", "ArrowDown", "Enter"].includes(event.key) || event.isComposing) return;
  event.preventDefault();
  const next = event.key === "ArrowUp" ? row.previousElementSibling : row.nextElementSibling;
  const input = next?.querySelectorAll("input")[column];
  input?.focus();
  input?.select();
}
