// Where a field of the option record is on the page, and what the page calls it.

import { assetName } from "../form/form.js";
import { frontOf } from "../form/fronts.js";
import { gridCell, gridRows } from "../form/grid.js";
import { hasFixingCount } from "../form/read-terms.js";
import { holdsList, isTerm, TERMS } from "../form/terms.js";

/** @import { Cell } from "../form/fields.js" */
/** @import { Form } from "../form/form.js" */
/** @import { Reading } from "../form/read.js" */

/**
 * @typedef {object} Place
 * @property {string} key Under which the form's reading files this input's problem.
 * @property {string} name Such as `volatility of Fir 500`.
 * @property {number} [asset] The place in the basket of the asset that has this input.
 * @property {Cell} [cell] Within the input's table.
 * @property {string} [pair] The two assets of a correlation.
 */

/**
 * The page's names for the record's fields and the form's entries: that of one asset's, and that of all.
 * @type {Record<string, [one: string, all?: string]>}
 */
const NAMES = {
  spots: ["spot", "spots"],
  weights: ["weight", "weights"],
  vols: ["volatility", "volatilities"],
  dividends: ["dividend", "dividends"],
  yields: ["yield curve"],
  initial: ["initial level", "initial levels"],
  quanto: ["currency", "currencies"],
  quantoRate: ["own rate"],
  quantoVol: ["FX volatility"],
  quantoCorrelation: ["FX correlation"],
  fixings: ["fixings to come"],
  averageStart: ["average's start"],
  pastFixings: ["past fixings"],
  exerciseTimes: ["exercise dates"],
  asOf: ["valuation date"],
  level: ["basket level"],
};

/** The form's entries for the record's fields that have parts. @type {Record<string, string>} */
const ENTRIES = {
  "average times": "fixings",
  "average count": "fixings",
  "average start": "averageStart",
  "average past": "pastFixings",
  "exercise times": "exerciseTimes",
  "quanto rate": "quantoRate",
  "quanto vol": "quantoVol",
  "quanto correlation": "quantoCorrelation",
};

/** @param {Form} form @param {number} first @param {number} second */
export const pairName = (form, first, second) =>
  `${assetName(form, first)} and ${assetName(form, second)}`;

/**
 * @param {Form} form
 * @param {Reading} reading
 * @param {string} path In the record, such as `dividends[1].times[0]`; or a key of the reading's problems.
 * @returns {Place}
 */
export function placeOf(form, reading, path) {
  const steps = path.split(/[.[\]]+/).filter(Boolean);
  const words = steps.filter((step) => Number.isNaN(Number(step)));
  const indices = steps.map(Number).filter(Number.isInteger);
  if (words[0] === "correlation") return correlationPlace(form, path, indices);
  const term = termPlace(form, words, indices[0]);
  if (term) return term;

  const isOfAsset = Number.isInteger(Number(steps[1])) && indices[0] < form.assets.length;
  const [asset, entry] = isOfAsset ? indices : [undefined, ...indices];
  // An asset's entry is named as the record's field is, without its "s".
  const front =
    asset === undefined ? undefined : frontOf(form.assets[asset], words[0].slice(0, -1));
  const field = front ?? ENTRIES[words.join(" ")] ?? words[0];
  const key = asset === undefined ? field : `${field}[${asset}]`;
  const [one, all = one] = Object.hasOwn(NAMES, field) ? NAMES[field] : [field];
  const own = field === "fixings" && hasFixingCount(form) ? "number of fixings" : one;
  const isCash = field === "dividends" && typeof reading.draft.dividends[asset ?? 0] === "object";
  const name =
    asset === undefined
      ? all === one
        ? own
        : all
      : `${isCash ? all : own} of ${assetName(form, asset)}`;
  if (entry === undefined) return { key, name, asset };
  if (field === "surface") {
    const text = form.assets[asset ?? 0].surface ?? "";
    return { key, name, asset, cell: surfaceCell(text, reading, key, words, indices) };
  }
  const column = ["values", "amounts", "bids", "asks"].includes(words[1]) ? 1 : 0;
  return { key, name, asset, cell: { row: reading.sortedRows.get(key)?.[entry] ?? entry, column } };
}

/**
 * The cell for a path such as `vols[0].smiles[1].bids[2]`. A whole smile is marked in its expiry.
 * @param {string} text @param {Reading} reading @param {string} key @param {string[]} words @param {number[]} indices
 * @returns {Cell}
 */
function surfaceCell(text, { sortedRows }, key, [, list, side], [, expiry, strike]) {
  const [rows, column] = [gridRows(text), sortedRows.get(key)?.[expiry] ?? 0];
  const row = sortedRows.get(`${key} ${column}`)?.[strike];
  if (row) return gridCell(rows, row, side === "strikes" ? 0 : column);
  const name = `the smile for the expiry ${rows[0][column]}`;
  return { ...gridCell(rows, 0, column), ...(list === "smiles" && { name }) };
}

/** @param {Form} form @param {string[]} words @param {number} [row] @returns {Place | undefined} */
function termPlace(form, words, row) {
  const path = isTerm(words[0]) ? words[0] : words.slice(0, 2).join(".");
  const key = path === "barrier.monitoring" && form[path] === "dates" ? "barrier.dates" : path;
  if (!isTerm(key)) return undefined;
  const isInTable = row !== undefined && holdsList(key, form[key] ?? "");
  return { key, name: TERMS[key][0], ...(isInTable && { cell: { row, column: 0 } }) };
}

/** @param {Form} form @param {string} key @param {number[]} indices @returns {Place} */
function correlationPlace(form, key, [first, second = first + 1]) {
  if (!(form.assets[first] && form.assets[second])) return { key, name: "correlation" };
  const pair =
    first === second ? `${assetName(form, first)} with itself` : pairName(form, first, second);
  return { key, name: `correlation of ${pair}`, pair };
}
