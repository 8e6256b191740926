// The strip above the panels: the choice of view, and Undo and Redo.

import { button, h, setAttribute } from "../controls/dom.js";

/** @import { Store, View } from "../element/store.js" */

/** @type {Record<View, string>} */
const VIEW_NAMES = { option: "Option", book: "Book" };

/** @param {Store} store */
export function viewTabs(store) {
  const views = /** @type {View[]} */ (Object.keys(VIEW_NAMES));
  /** @param {KeyboardEvent} event */
  const keydown = ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    const next = (views.indexOf(store.view) + step + views.length) % views.length;
    store.showView(views[next]);
    tabs[next].focus();
  };
  const tabs = views.map((view) => {
    const click = () => store.showView(view);
    const tab = h("button", { type: "button", role: "tab", click, keydown }, VIEW_NAMES[view]);
    store.watch(() => {
      setAttribute(tab, "aria-selected", String(store.view === view));
      setAttribute(tab, "tabindex", store.view === view ? "0" : "-1");
    });
    return tab;
  });
  return h("div", { class: "tabs", role: "tablist", "aria-label": "View" }, ...tabs);
}

/**
 * A button with nothing to do is marked so, but not disabled, so that it keeps the focus.
 * @param {Store} store
 */
export function undoButtons(store) {
  const [undo, redo] = [button("Undo", () => store.undo()), button("Redo", () => store.redo())];
  [undo.title, redo.title] = ["Ctrl+Z, or ⌘Z", "Ctrl+Shift+Z, or ⇧⌘Z"];
  store.watch(() => {
    setAttribute(undo, "aria-disabled", String(!store.canUndo));
    setAttribute(redo, "aria-disabled", String(!store.canRedo));
  });
  return h("div", { class: "undo" }, undo, redo);
}
