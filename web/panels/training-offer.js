// Offers a note or a barrier option as a file, with the command that trains a network for it.

import { button, h, show } from "../controls/dom.js";
import { download } from "../controls/download.js";
import { hasTerms } from "../form/terms.js";

/** @import { Store } from "../element/store.js" */

const FILE = "note.json";

/** @param {Store} store */
export function trainingOffer(store) {
  const save = button("Download the term sheet", () => {
    const text = `${JSON.stringify(store.trade?.option, null, 2)}\n`;
    download(FILE, new Blob([text], { type: "application/json" }));
  });
  const node = h(
    "div",
    { class: "job" },
    h(
      "p",
      { class: "help" },
      "A network of its own would price this contract in microseconds. Download the term sheet, run ",
      h("code", {}, `deep-basket train --note ${FILE} --out note.bin`),
      ", and open note.bin here.",
    ),
    save,
  );
  store.watch(() => {
    const { form, trade } = store;
    // The offer stays as it is while a price is worked out, so that the panel does not jump.
    if (trade) show(node, hasTerms(form) && trade.result.method === "reference");
    else if (!hasTerms(form)) show(node, false);
    save.disabled = !trade;
  });
  show(node, false);
  return node;
}
