// A menu that chooses which block of a large table's rows or columns is on show.

import { h } from "./dom.js";

/** @param {string} label @param {number} size The rows or columns in a block. @param {() => void} change */
export function blockMenu(label, size, change) {
  const select = h("select", { change });
  let listed = 0;
  /**
   * The indices in the chosen block. The choice outlasts a change of the count, as far as it can.
   * @param {number} count
   */
  const places = (count) => {
    if (listed !== count) {
      const chosen = Math.max(select.selectedIndex, 0);
      listed = count;
      select.replaceChildren();
      for (let first = 0; first < count; first += size) {
        select.add(new Option(`${first + 1} to ${Math.min(first + size, count)}`));
      }
      select.selectedIndex = Math.min(chosen, select.length - 1);
    }
    const first = select.selectedIndex * size;
    return Array.from({ length: Math.min(size, count - first) }, (_, at) => first + at);
  };
  return { node: h("label", {}, `${label} `, select), places };
}
