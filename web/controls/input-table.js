// What tables of inputs share: columns as wide as their texts, keys that move between rows, and a
// button that removes one.

import { h, setAttribute } from "./dom.js";
import { outline } from "./field.js";

/**
 * Makes each column as wide as its longest text, which the column's heading holds again unseen. Such a box in
 * every cell would have a large table laid out afresh at each key. For the same reason, a column does
 * not narrow while the user is working in the table.
 * @param {HTMLElement[]} headings
 * @returns {(rows: { value: string, placeholder: string }[][]) => void} To call once the inputs show their texts.
 */
export function fitColumns(headings) {
  const boxes = headings.map((heading) => heading.appendChild(h("div", { class: "fit" })));
  const lengths = headings.map(() => 0);
  return (rows) => {
    const isInUse = headings[0].closest("table")?.matches(":focus-within");
    for (const [column, box] of boxes.entries()) {
      const texts = rows.map((inputs) => inputs[column].value || inputs[column].placeholder);
      const length = texts.reduce((most, text) => Math.max(most, text.length), 0);
      if (isInUse && length < lengths[column]) continue;
      lengths[column] = length;
      // A word may be wider than a number that has a character more.
      const longest = texts.filter((text) => text.length === length || /^\p{L}/u.test(text));
      setAttribute(box, "data-text", [...new Set(longest.map(outline))].join("\n"));
    }
  };
}

/**
 * Up, Down and Enter move within a column.
 * @param {KeyboardEvent} event One on an input in a cell.
 */
export function moveInColumn(event) {
  if (!["ArrowUp", "ArrowDown", "Enter"].includes(event.key) || event.isComposing) return;
  event.preventDefault();
  const current = /** @type {HTMLInputElement} */ (event.target);
  const column = /** @type {HTMLTableCellElement} */ (current.closest("td, th")).cellIndex;
  const inputs = [...(current.closest("table")?.rows ?? [])].flatMap((row) => {
    /** @type {HTMLInputElement | null | undefined} */
    const input = row.cells[column]?.querySelector("input, textarea");
    return input ?? [];
  });
  const next = inputs[inputs.indexOf(current) + (event.key === "ArrowUp" ? -1 : 1)];
  next?.focus();
  next?.select();
}

/**
 * A button that removes its row. The next row then moves under the pointer, so the second click of a
 * double click does nothing, and neither does a key that is held down.
 * @param {() => void} remove
 */
export const removeButton = (remove) =>
  h(
    "button",
    {
      type: "button",
      class: "quiet",
      click: ({ detail }) => detail <= 1 && remove(),
      keydown: (event) => event.repeat && event.key === "Enter" && event.preventDefault(),
    },
    "×",
  );
