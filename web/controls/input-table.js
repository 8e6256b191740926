// What tables of inputs share: keys that move between rows, and a button that removes one.

import { h } from "./dom.js";

/**
 * Up, Down and Enter move within a column.
 * @param {KeyboardEvent} event One on an input in a cell.
 */
export function moveInColumn(event) {
  if (!["ArrowUp", "ArrowDown", "Enter"].includes(event.key) || event.isComposing) return;
  event.preventDefault();
  const current = /** @type {HTMLInputElement} */ (event.target);
  const column = current.closest("td")?.cellIndex ?? 0;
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
