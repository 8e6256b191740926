// The element's style sheet, built once for each document. The CSS is kept in modules so that it
// needs no request, no bundler setting, and no exception in a content security policy.

import { chartStyles } from "./charts.js";
import { controlStyles } from "./controls.js";
import { layoutStyles } from "./layout.js";
import { listStyles } from "./lists.js";
import { reportStyles } from "./reports.js";
import { tableStyles } from "./tables.js";

/** A style sheet serves only the document that made it. @type {WeakMap<Document, CSSStyleSheet>} */
const made = new WeakMap();

/**
 * What an element in `owner` adopts: nothing, if that document has no window to be shown in.
 * @param {Document} owner
 */
export function styleSheets(owner) {
  if (!owner.defaultView) return [];
  let styles = made.get(owner);
  if (!styles) {
    styles = new owner.defaultView.CSSStyleSheet();
    styles.replaceSync(
      layoutStyles + controlStyles + tableStyles + listStyles + chartStyles + reportStyles,
    );
    made.set(owner, styles);
  }
  return [styles];
}
