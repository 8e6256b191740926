// Reads an asset's smile or surface. A quote is a volatility, `bid/ask`, or `bid/volatility/ask`.

import { RULES } from "./fields.js";
import { gridCell, gridRows } from "./grid.js";
import { readPairs, readTime } from "./read-terms.js";

/** @import { FieldReader } from "./fields.js" */
/** @import { AssetRow, Form } from "./form.js" */

/**
 * @typedef {(number | null)[]} Side
 * @typedef {{ strikes: number[], values?: Side, bids?: Side, asks?: Side }} Smile
 * @typedef {{ times: number[], smiles: Smile[] }} Surface
 * @typedef {{ row: number, strike: number, sides: Side }} Quote The sides are in the order of `SIDES`.
 */

/** A smile's lists of volatilities, in the order in which a cell holds them. */
export const SIDES = /** @type {const} */ (["bids", "values", "asks"]);

/**
 * A price; or a percentage of the spot, with a percent sign or in a smile whose strikes are in percent.
 * @param {Pick<AssetRow, "smileUnit">} asset @param {number} spot @param {FieldReader} fields @param {string} key @param {string} text
 */
export const readStrikeOfSmile = ({ smileUnit }, spot, fields, key, text) =>
  smileUnit === "percent" || text.includes("%")
    ? fields.number(key, text, { ...RULES.amount, unit: "percent" }) * spot
    : fields.number(key, text, RULES.amount);

/** Beside a slash, a blank is no quote. @param {FieldReader} fields @param {string} key @param {string} text @returns {Side} */
function readSides(fields, key, text) {
  /** @param {string} part */
  const read = (part) => fields.percentage(key, part, RULES.vol, 0.015);
  const parts = text.split("/");
  if (parts.length === 1 || parts.length > 3) return [null, read(text), null];
  if (parts.length === 2) parts.splice(1, 0, "");
  return parts.map((part) => (part.trim() ? read(part) : null));
}

/**
 * The smile of quotes in any order. The rows that they came from are filed under `key`.
 * @param {Quote[]} quotes @param {FieldReader} fields @param {string} key
 * @returns {Smile}
 */
function smileOf(quotes, fields, key) {
  quotes.sort((one, other) => one.strike - other.strike);
  fields.sortedRows.set(
    key,
    quotes.map(({ row }) => row),
  );
  const [bids, values, asks] = SIDES.map((_, side) => quotes.map(({ sides }) => sides[side]));
  const used = Object.entries({ values, bids, asks }).filter(([, side]) =>
    side.some((vol) => vol !== null),
  );
  return {
    strikes: quotes.map(({ strike }) => strike),
    ...(used.length > 0 ? Object.fromEntries(used) : { values }),
  };
}

/**
 * A list such as `90: 24; 100: 21; 110: 19`, in any order.
 * @param {AssetRow} asset @param {number} spot @param {FieldReader} fields @param {string} key
 */
export function readSmile(asset, spot, fields, key) {
  const pairs = readPairs(
    fields,
    key,
    asset.smile ?? "",
    (strike) => readStrikeOfSmile(asset, spot, fields, key, strike),
    (vol) => readSides(fields, key, vol),
  );
  return smileOf(
    pairs.map(([strike, sides], row) => ({ row, strike, sides })),
    fields,
    key,
  );
}

/**
 * A table of expiries and strikes, in any order. A row or a column that has no quote is passed over. The columns of
 * the expiries are filed under `key`, and the rows of each column's strikes under `key` and that column.
 * @param {Form} form @param {string} text @param {number} spot @param {FieldReader} fields @param {string} key
 * @returns {Surface}
 */
export function readSurface(form, text, spot, fields, key) {
  const rows = gridRows(text);
  /**
   * @template Value
   * @param {number} row @param {number} column @param {(text: string) => Value} read
   */
  const cell = (row, column, read) =>
    fields.inCell(key, gridCell(rows, row, column), () => read(rows[row][column] ?? ""));
  /** @type {Map<number, Quote[]>} */
  const columns = new Map();
  for (const [row, cells] of rows.entries()) {
    let strike;
    for (let column = 1; row > 0 && column < cells.length; column++) {
      if (!cells[column].trim()) continue;
      strike ??= cell(row, 0, (text) => readStrikeOfSmile({}, spot, fields, key, text));
      const sides = cell(row, column, (text) => readSides(fields, key, text));
      if (!columns.has(column)) columns.set(column, []);
      columns.get(column)?.push({ row, strike, sides });
    }
  }
  if (columns.size === 0) fields.refuse(key, "Paste or type the quotes.");
  const expiries = Array.from(columns, ([column, quotes]) => ({
    column,
    time: cell(0, column, (text) => readTime(form, fields, key, text)),
    smile: smileOf(quotes, fields, `${key} ${column}`),
  })).sort((one, other) => one.time - other.time || one.column - other.column);
  fields.sortedRows.set(
    key,
    expiries.map(({ column }) => column),
  );
  return { times: expiries.map(({ time }) => time), smiles: expiries.map(({ smile }) => smile) };
}
