// One asset's row in the basket's table, with a line beneath it for its problems.

import { h, setAttribute, show } from "../controls/dom.js";
import { remark, showInput, textInput } from "../controls/field.js";
import { readRange } from "../form/clipboard.js";
import { assetName, COLUMNS } from "../form/form.js";
import { pasteAssets } from "../form/paste.js";

/** @import { Store } from "../element/store.js" */

const LABELS = {
  name: "Name",
  spot: "Spot",
  weight: "Weight",
  vol: "Volatility",
  dividend: "Dividend",
};

/** @param {Store} store @param {number} index @param {(index: number) => void} remove */
export function assetRow(store, index, remove) {
  const line = remark();
  const inputs = COLUMNS.map((column, at) =>
    textInput(
      (text) =>
        store[column === "name" ? "adjust" : "edit"]((form) => {
          form.assets[index][column] = text;
        }),
      {
        "aria-label": `${LABELS[column]} of asset ${index + 1}`,
        "aria-describedby": line.node.id,
        paste: (event) => paste(store, event, index, at),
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
    const { form, reading } = store;
    for (const [at, column] of COLUMNS.entries()) {
      showInput(inputs[at], form.assets[index][column], reading.problems.has(key(column)));
    }
    const vol = inputs[COLUMNS.indexOf("vol")];
    vol.disabled = Boolean(form.assets[index].smile?.trim());
    vol.placeholder = vol.disabled ? "smile" : "";
    setAttribute(remover, "aria-label", `Remove ${assetName(form, index)}`);
    remover.toggleAttribute("disabled", form.assets.length === 1);
    line.say(labelled(reading.problems), labelled(reading.hints));
    show(remarkRow, line.node.textContent);
  };
  return { node, draw, focus: () => inputs[0].focus() };
}

/** @param {Store} store @param {ClipboardEvent} event @param {number} row @param {number} column */
function paste(store, event, row, column) {
  const range = readRange(event.clipboardData?.getData("text/plain") ?? "");
  if (!range) return;
  event.preventDefault();
  store.edit((form) => store.notices.set("basket", pasteAssets(form, range, row, column)));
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
