// The choice of what a smile or a surface holds as its asset's spot moves.

import { segmented } from "../controls/choice.js";
import { h, show } from "../controls/dom.js";

/** @import { Store } from "../element/store.js" */

/** @param {Store} store @param {() => unknown} isWanted Whether the choice has a bearing on what is shown. */
export function stickyChoice(store, isWanted) {
  const node = h(
    "div",
    { class: "bar" },
    h("span", { class: "unit" }, "As a spot moves, its volatilities stay with their"),
    segmented(store, {
      label: "As a spot moves, its volatilities stay with their",
      labels: { moneyness: "Moneyness", strike: "Strikes" },
      chosen: () => store.form.sticky,
      choose: (sticky) => store.choose({ sticky }),
    }),
  );
  store.watch(() => show(node, isWanted()));
  return node;
}
