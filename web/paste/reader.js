// Asks the reader of books how a pasted range is to be read.

import { freeing } from "../api/book.js";
import { guarded } from "../api/error.js";
import { dateText, today } from "../form/fields.js";
import { isExtreme } from "../form/form.js";
import { readForm } from "../form/read.js";
import { takePanic, WasmPaste } from "../pkg/books/pricer_wasm.js";

/** @import { Form } from "../form/form.js" */
/** @import { ListPlace } from "../form/lists.js" */
/** @import { Target } from "./target.js" */

/**
 * What a range changes: which part of the form, and its cells. An asset's cell has an entry for its
 * column. `inPercent` is the unit of the weights or the strikes, if the range has any. Each of the
 * `sources` is the place that an asset had, unless it is new. A whole surface comes with its expiries and strikes.
 * @typedef {[row: number, column: number, text: string][]} Cells
 * @typedef {[part: "assets", cells: [row: number, entry: string, text: string][], inPercent: boolean | undefined, sources: (number | undefined)[]]} AssetsChange
 * @typedef {[part: Exclude<ListPlace["list"], "surface">, cells: Cells, inPercent: boolean | undefined, isWhole: boolean]} ListChange
 * @typedef {[part: "surface", cells: Cells, expiries?: string[], strikes?: string[]]} SurfaceChange
 * @typedef {AssetsChange | ListChange | SurfaceChange | [part: "matrix" | "chain", cells: Cells]} Change
 */

/**
 * @typedef {object} RangeReading
 * @property {Change} [change]
 * @property {string} [refusal] Why there is no change.
 * @property {string[]} remarks What was done.
 * @property {string[]} hints Where the range may be meant otherwise.
 * @property {[label: string, answers: string[], chosen: number | undefined][]} questions
 * @property {[key: string, heading: string, meaning: string, first: string, readAs: string][]} columns
 * @property {string[]} meanings What the user may say that a column holds.
 * @property {string} [asOf] The valuation date, if the change has dates.
 */

/**
 * A function that reads `text` for the form as it is now, with the user's answers by their keys.
 * @param {Form} form
 * @param {Target} target
 * @param {string} text
 * @returns {(answers: Map<string, string>) => RangeReading}
 */
export function rangeReader(form, { entry, asset, row, column = 0 }, text) {
  const asOf = form.asOf || dateText(today());
  const basket = /** @type {const} */ ([
    form.assets.map(({ name }) => name),
    Float64Array.from(readForm(form).draft.spots),
    form.weightUnit === "percent",
    isExtreme(form),
    form.assets[asset ?? 0].smileUnit === "percent",
    asOf,
  ]);
  return guarded((answers) => {
    const [change, refusal, remarks, hints, questions, columns, meanings, hasDates] = freeing(
      new WasmPaste(entry, asset, row, column),
      (paste) => {
        paste.describe(...basket);
        return paste.read(text, [...answers.keys()], [...answers.values()]);
      },
    );
    const dated = hasDates && { asOf };
    return { change, refusal, remarks, hints, questions, columns, meanings, ...dated };
  }, takePanic);
}
