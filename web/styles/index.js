// The element's style sheet, built once. The CSS is kept in modules so that it needs no request,
// no bundler setting, and no exception in a content security policy.

import { chartStyles } from "./charts.js";
import { controlStyles } from "./controls.js";
import { layoutStyles } from "./layout.js";
import { tableStyles } from "./tables.js";

/** @type {CSSStyleSheet | undefined} */
let sheet;

export function styleSheet() {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(layoutStyles + controlStyles + tableStyles + chartStyles);
  }
  return sheet;
}
