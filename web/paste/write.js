// Writes what a range changes into the form.

import { listRows, listText, setList, setSmileUnit, textAt } from "../form/lists.js";
import { setCorrelationForm } from "../form/restate.js";
import { writeAssets } from "./write-assets.js";
import { writeSurface } from "./write-surface.js";

/** @import { Form } from "../form/form.js" */
/** @import { Cells, Change, ListChange } from "./reader.js" */

/**
 * @param {Form} form
 * @param {Change} change
 * @param {number} [asset] The asset whose input took the paste.
 * @returns {string[]} Remarks on what had to be supplied, or is left to fill in.
 */
export function writeChange(form, change, asset) {
  if (change[0] === "assets") return writeAssets(form, change);
  if (change[0] === "surface") writeSurface(form, change, asset);
  else if (change.length === 2) writeCorrelations(form, ...change);
  else writeList(form, change, asset);
  return [];
}

/** @param {Form} form @param {ListChange} change @param {number} [asset] */
function writeList(form, [list, cells, inPercent, isWhole], asset) {
  const place = { list, asset };
  const width = list === "rate" || asset !== undefined ? 2 : 1;
  const hasStrikes = asset !== undefined && inPercent !== undefined;
  // The strikes that stay must keep their meaning in the new unit.
  if (hasStrikes && !isWhole) setSmileUnit(form, asset, inPercent ? "percent" : "price");
  const rows = isWhole ? [] : listRows(textAt(form, place), width);
  for (const [row, column, text] of cells) {
    while (rows.length <= row) rows.push(Array(width).fill(""));
    rows[row][column] = text;
  }
  setList(form, place, listText(rows));
  if (hasStrikes && inPercent) form.assets[asset].smileUnit = "percent";
  else if (hasStrikes) delete form.assets[asset].smileUnit;
}

/**
 * A cell of the matrix is mirrored, unless the range holds its opposite too.
 * @param {Form} form
 * @param {"matrix" | "chain"} layout
 * @param {Cells} cells
 */
function writeCorrelations(form, layout, cells) {
  // The pairs that the range leaves out keep the correlations in use, not those of an earlier matrix.
  if (form.correlationForm !== layout) form[layout] = [];
  setCorrelationForm(form, layout);
  if (layout === "chain") for (const [link, , text] of cells) form.chain[link] = text;
  else {
    for (const [row, column, text] of cells) form.matrix[column][row] = text;
    for (const [row, column, text] of cells) form.matrix[row][column] = text;
  }
}
