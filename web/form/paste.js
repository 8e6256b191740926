// Puts a pasted range into the basket's table or the correlation matrix, and says how it was read.

import { assetHeading } from "../api/rules.js";
import { MAX_ASSETS } from "../pkg/fields.js";
import { isNumeric } from "./clipboard.js";
import { addAsset, COLUMNS, replaceAssets } from "./form.js";
import { sum } from "./level.js";
import { percentText, valueWith } from "./typed-number.js";

/** @import { Form } from "./form.js" */
/** @typedef {Map<(typeof COLUMNS)[number], string[]>} Columns */

/**
 * A range with a header, or a whole table pasted at the first cell, becomes the basket.
 * Any other range fills cells from `row` and `column` on, as in a spreadsheet.
 * @param {Form} form
 * @param {string[][]} range
 * @param {number} row
 * @param {number} column
 * @returns {string} What was done.
 */
export function pasteAssets(form, range, row, column) {
  const headed = !range[0].some(isNumeric) && range[0].filter(columnHeaded).length > 1;
  const rows = headed ? range.slice(1) : range;
  const whole = headed || (row === 0 && column === 0 && range[0].length >= COLUMNS.length);
  const end = rows.length + (whole ? 0 : row);
  if (rows.length === 0) return "Nothing was pasted: the range has a header and no rows.";
  if (end > MAX_ASSETS) return `Nothing was pasted: a basket has at most ${MAX_ASSETS} assets.`;

  const remarks = [`Pasted ${rows.length} ${rows.length === 1 ? "row" : "rows"}.`];
  /** @type {Columns} */
  const columns = new Map();
  for (const [at, heading] of range[0].entries()) {
    const key = headed ? columnHeaded(heading) : COLUMNS[column + at];
    const sign = headed && heading.includes("%") && key !== "name" ? "%" : "";
    const cells = rows.map((cells) => signed(cells[at] ?? "", sign));
    if (key && !columns.has(key)) columns.set(key, cells);
    else remarks.push(`Column ${headed ? `“${heading}”` : at + 1} was not used.`);
  }
  remarks.push(...fractionsToPercent(columns));
  if (columns.get("weight")?.some((cell) => cell.endsWith("%"))) form.weightUnit = "percent";
  if (whole) remarks.push(...startBasket(form, rows.length, columns.get("weight")));

  while (form.assets.length < end) addAsset(form);
  for (const [key, cells] of columns) {
    for (const [at, cell] of cells.entries()) form.assets[end - rows.length + at][key] = cell;
  }
  return remarks.join(" ");
}

/** @param {string} heading */
function columnHeaded(heading) {
  const usual = assetHeading(heading);
  return usual === "asset" ? "name" : COLUMNS.find((key) => key === usual);
}

/** @param {string} cell @param {string} sign */
const signed = (cell, sign) => (cell && !cell.endsWith(sign) ? cell + sign : cell);

/**
 * Spreadsheets often hold 28% as 0.28. Volatilities show whether this one does.
 * @param {Columns} columns
 */
function fractionsToPercent(columns) {
  /** @param {string} cell */
  const isFraction = (cell) => !cell.endsWith("%") && Math.abs(valueWith(cell, ".")) < 1.5;
  if (!columns.get("vol")?.every(isFraction)) return [];
  for (const key of /** @type {const} */ (["vol", "dividend"])) {
    const cells = columns.get(key) ?? [];
    for (const [at, cell] of cells.entries()) {
      if (isFraction(cell)) cells[at] = percentText(valueWith(cell, "."));
    }
  }
  return ["Volatilities and dividends were read as fractions: 0.28 is 28%."];
}

/** @param {Form} form @param {number} count @param {string[]} [weights] */
function startBasket(form, count, weights) {
  const dropsCorrelations = form.correlationForm !== "single";
  const weight = String(100 / count);
  const blank = { name: "", spot: "", weight, vol: "", dividend: "0" };
  const assets = Array.from({ length: count }, () => ({ ...blank }));
  replaceAssets(form, assets);

  const total = sum(weights?.map((cell) => valueWith(cell, ".")) ?? [100]);
  const inPercent = Math.abs(total - 100) < 0.5 || weights?.some((cell) => cell.endsWith("%"));
  form.weightUnit = inPercent ? "percent" : "units";
  return [
    weights
      ? `Weights were read as ${inPercent ? "percentages of the basket's value" : "units"}.`
      : "Weights are equal.",
    ...(dropsCorrelations ? ["Correlation is back to one number."] : []),
  ];
}

/**
 * Takes a block, or either half of a symmetric matrix: a pasted cell is mirrored unless the range
 * holds its opposite too.
 * @param {Form} form
 * @param {string[][]} range
 * @param {number} row
 * @param {number} column
 * @returns {string} What was done.
 */
export function pasteMatrix({ matrix }, range, row, column) {
  if (range.flat().some((cell) => cell && !isNumeric(cell))) {
    return "Nothing was pasted: copy the numbers alone, in the order of the basket's assets.";
  }
  const cells = range.flatMap((texts, down) =>
    texts.flatMap((text, across) => (text ? [{ i: row + down, j: column + across, text }] : [])),
  );
  if (cells.some(({ i, j }) => Math.max(i, j) >= matrix.length)) {
    return `Nothing was pasted: from this cell, the range does not fit ${matrix.length} assets.`;
  }
  for (const { i, j, text } of cells) matrix[j][i] = text;
  for (const { i, j, text } of cells) matrix[i][j] = text;
  return `Pasted ${cells.length} correlations.`;
}
