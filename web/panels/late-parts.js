// The panels, and the parts of panels, that a first price does not need. Their code is fetched after the model.

import { button, h, show } from "../controls/dom.js";

/** @import { Store } from "../element/store.js" */

/** @typedef {typeof import("./late.js")} Late */

/** @type {Late | undefined} */
let loaded;

/** A page calls this after its first price, so that every panel works offline. */
export async function loadLateParts() {
  loaded ??= await import("./late.js");
  return loaded;
}

/**
 * What `mount` makes, or `standIn` until the code has come. The node that is made takes the stand-in's place.
 * @param {Store} store
 * @param {HTMLElement} standIn
 * @param {(late: Late) => HTMLElement} mount
 * @param {() => unknown} isWanted The part is neither fetched nor made before this holds.
 */
export function latePart(store, standIn, mount, isWanted = () => true) {
  if (loaded && isWanted()) return mount(loaded);
  /** @type {"waiting" | "loading" | "mounted"} */
  let state = "waiting";
  const failure = h(
    "div",
    { class: "job" },
    h("p", { class: "remark problem" }, "The code for this part did not load."),
    button("Try again", load),
  );
  function load() {
    state = "loading";
    loadLateParts().then(
      () => store.redraw(),
      () => standIn.append(failure),
    );
  }
  // The wait lets an option that is given straight after the element start to load its model.
  const loadSoon = () =>
    setTimeout(() => state === "waiting" && store.status !== "loading" && load());
  store.watch(() => {
    if (state === "mounted") return;
    show(standIn, isWanted());
    if (!isWanted()) return;
    if (loaded) {
      state = "mounted";
      standIn.replaceWith(mount(loaded));
    } else if (state === "waiting") loadSoon();
  });
  return standIn;
}
