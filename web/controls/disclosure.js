// A part of a panel that stays folded away until it is wanted, or in use.

import { h } from "./dom.js";

/** @import { Store } from "../element/store.js" */

/**
 * The part unfolds by itself when it comes into use. When it falls out of use it folds again, unless the
 * user unfolded it or is working in it.
 * @param {Store} store
 * @param {string} title
 * @param {() => boolean} isInUse
 * @param {...Node} body
 */
export function disclosure(store, title, isInUse, ...body) {
  const node = h("details", {}, h("summary", {}, title), ...body);
  let wasUnfolded = false;
  store.watchChanges(
    () => [isInUse()],
    () => {
      if (isInUse()) wasUnfolded = node.open;
      node.open = isInUse() || (node.open && (wasUnfolded || node.matches(":focus-within")));
    },
  );
  return node;
}
