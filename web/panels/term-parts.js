// The parts of panels that only a barrier or a note has. Their code is fetched when one is first needed.

import { button, h, show } from "../controls/dom.js";
import { hasTerms } from "../form/terms.js";

/** @import { Store } from "../element/store.js" */

/** @typedef {typeof import("../notes/index.js")} Notes */

/** @type {Notes | undefined} */
let loaded;

const NOT_LOADED = "the code for barriers and notes did not load";

/** A page calls this after its first price, so that a note can be chosen offline. */
export async function loadNotes() {
  loaded ??= await import("../notes/index.js");
  return loaded;
}

/**
 * Makes an edit that needs that code.
 * @param {Store} store
 * @param {(notes: Notes, form: Store["form"]) => void} change
 */
export async function editWithNotes(store, change) {
  // The price of the contract that was left must not pass for that of the one chosen.
  if (!loaded) store.suspend();
  const notes = loaded ?? (await loadNotes().catch(() => undefined));
  store.edit((form) => {
    if (!notes) throw new Error(NOT_LOADED);
    change(notes, form);
  });
}

/**
 * A box that `mount` fills when the form first has a barrier or a note, and that shows only while it has.
 * @param {Store} store
 * @param {(notes: Notes) => Node[]} mount
 */
export function termPart(store, mount) {
  const node = h("div", { class: "term-part" });
  /** @type {"unused" | "loading" | "mounted"} */
  let state = "unused";
  const load = () =>
    loadNotes().then(
      () => store.redraw(),
      () =>
        node.replaceChildren(
          h("p", { class: "remark problem" }, `${NOT_LOADED}.`),
          button("Try again", load),
        ),
    );
  store.watch(() => {
    show(node, hasTerms(store.form));
    if (state === "mounted" || !hasTerms(store.form)) return;
    if (loaded) node.replaceChildren(...mount(loaded));
    else if (state === "unused") load();
    state = loaded ? "mounted" : "loading";
  });
  return node;
}
