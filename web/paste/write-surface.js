// Writes a range into an asset's surface: a whole one, or some cells of its table.

import { gridRows, gridText } from "../form/grid.js";
import { setList, textAt } from "../form/lists.js";

/** @import { Form } from "../form/form.js" */
/** @import { SurfaceChange } from "./reader.js" */

/** @param {Form} form @param {SurfaceChange} change @param {number} [asset] */
export function writeSurface(form, [list, cells, expiries, strikes], asset) {
  const rows =
    expiries && strikes
      ? [["", ...expiries], ...strikes.map((strike) => [strike])]
      : gridRows(textAt(form, { list, asset }));
  for (const [row, column, text] of cells) {
    rows[row + 1] ??= [];
    rows[row + 1][column + 1] = text;
  }
  setList(form, { list, asset }, gridText(rows));
}
