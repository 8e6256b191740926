// The entries of the form that may hold a list: curves, smiles, surfaces, cash dividends and schedules.
// A list is kept as text, such as `0.5: 22; 1: 24`, and its table is a view of that text.

import { isFuture, listEntries } from "../api/rules.js";
import { FUTURE, MAX_FIXINGS } from "../pkg/fields.js";
import { flip, putAside, takeAside } from "./aside.js";
import { typicalValue } from "./curves.js";
import { DAYS_PER_YEAR, dateText, FieldReader } from "./fields.js";
import { FRONTS, frontOf, isFront } from "./fronts.js";
import { gridText } from "./grid.js";
import { readForm } from "./read.js";
import { readStrikeOfSmile } from "./read-smiles.js";
import { hasFixingCount, isTimed } from "./read-terms.js";
import { holdsList, takesList } from "./terms.js";
import { finiteText, percentText, roundedText } from "./typed-number.js";

/** @import { Holder } from "./aside.js" */
/** @import { Form } from "./form.js" */
/** @import { Front } from "./fronts.js" */

/**
 * One list of the form. Those of an asset come with its place in the basket.
 * @typedef {object} ListPlace
 * @property {"rate" | "fixings" | "pastFixings" | "exerciseTimes" | "vol" | "dividend" | Front
 *   | import("./terms.js").TermList} list
 * @property {number} [asset]
 */

/**
 * What an entry holds: one number, a list, or for a dividend a future; or the entry that stands in front of it.
 * @typedef {"number" | "list" | "future" | Front} Shape
 */

/** @param {Form} form @param {ListPlace} place @returns {Holder} */
const holderOf = (form, { asset }) => (asset === undefined ? form : form.assets[asset]);

/** @param {Form} form @param {ListPlace} place @returns {string} */
export const textAt = (form, place) => holderOf(form, place)[place.list] ?? "";

/**
 * The text of rows of one or two cells. Blank rows are left out, but a list of pairs keeps its colon,
 * and a lone entry its semicolon, so that neither is read as one number.
 * @param {string[][]} rows
 */
export function listText(rows) {
  const filled = rows.filter((cells) => cells.some((cell) => cell.trim()));
  if (filled.length === 0) return rows[0]?.length === 2 ? ":" : "";
  return filled.map((cells) => cells.join(": ")).join("; ") + (filled.length === 1 ? ";" : "");
}

/** @param {string} text @param {number} columns */
export const listRows = (text, columns) =>
  listEntries(text, columns === 2)
    .filter((cells) => cells.length > 1 || cells[0])
    .map((cells) => Array.from({ length: columns }, (_, at) => cells[at] ?? ""));

/** @param {ListPlace["list"]} list @param {string} text @returns {Shape} */
function shapeOfText(list, text) {
  if (takesList(list)) return holdsList(list, text) ? "list" : "number";
  if (isFront(list)) return list;
  if (list === "pastFixings" || list === "exerciseTimes") return "list";
  if (list === "fixings") return hasFixingCount({ fixings: text }) ? "number" : "list";
  if (list === "dividend" && isFuture(text)) return "future";
  return isTimed(text) ? "list" : "number";
}

/** @param {Form} form @param {ListPlace} place @returns {Shape} */
export function shapeAt(form, place) {
  return frontOf(holderOf(form, place), place.list) ?? shapeOfText(place.list, textAt(form, place));
}

/**
 * Writes a list, or one number. What it replaces is set aside, if that has another shape.
 * @param {Form} form
 * @param {ListPlace} place
 * @param {string} text
 */
export function setList(form, place, text) {
  const [holder, { list }] = [holderOf(form, place), place];
  const entry = isFront(list) ? FRONTS[list] : list;
  const front = frontOf(holder, entry);
  if (front && front !== list) {
    putAside(holder, `${entry} ${front}`, holder[front]);
    delete holder[front];
  }
  const [left, shape] = [textAt(form, place), text].map((each) => shapeOfText(list, each));
  if (left !== shape && left !== "future" && holder[list]?.trim())
    putAside(holder, `${list} ${left}`, holder[list]);
  takeAside(holder, `${entry} ${shape}`);
  holder[list] = text;
}

/**
 * Each shape keeps its own text. One that has none yet starts from the shape in use.
 * @param {Form} form
 * @param {ListPlace} place
 * @param {Shape} shape
 */
export function setShape(form, place, shape) {
  const [holder, { list }, left] = [holderOf(form, place), place, shapeAt(form, place)];
  if (shape === left) return;
  const behind = isFront(left) && shapeOfText(list, holder[list]) === shape && holder[list];
  const kept = behind || takeAside(holder, `${list} ${shape}`);
  if (shape === "smile" && !kept) holder.smileUnit = "percent";
  const text = kept || firstText(form, place, shape);
  setList(form, isFront(shape) ? { ...place, list: shape } : place, text);

  if (holder.aside?.[`${list} ${left}`] !== firstText(form, place, left)) return;
  if (left === "smile" && holder.smileUnit !== "percent") return;
  takeAside(holder, `${list} ${left}`);
  if (left === "smile") delete holder.smileUnit;
}

/** What stands for the entry's present value in `shape`. @param {Form} form @param {ListPlace} place @param {Shape} shape */
function firstText(form, { list, asset = 0 }, shape) {
  if (shape === "yields") {
    const { dividend } = form.assets[asset];
    const value = shapeOfText(list, dividend) === "number" ? dividend : "0";
    return listText([...evenTimes(form, 2).map((time) => [time, value]), ["", ""]]);
  }
  if (list === "dividend")
    return { number: "0", future: FUTURE }[/** @type {string} */ (shape)] ?? ":";
  const { rate, vols, average } = readForm(form).draft;
  if (list === "fixings") {
    if (shape === "number") return String(average?.times?.length || 12);
    return listText(
      evenTimes(form, Math.min(average?.count ?? 0, MAX_FIXINGS), average?.start).map((time) => [
        time,
      ]),
    );
  }
  const typical = typicalValue(list === "rate" ? rate : vols[asset]);
  const value = Number.isFinite(typical) ? percentText(typical) : "";
  if (shape === "number") return value;
  const [strikes, times] = [["80", "90", "100", "110", "120"], evenTimes(form, 2)];
  if (shape !== "surface")
    return listText([
      ...(shape === "smile" ? strikes : times).map((key) => [key, value]),
      ["", ""],
    ]);
  const rows = strikes.map((strike) => [`${strike}%`, ...times.map(() => value)]);
  return gridText([["", ...times], ...rows]);
}

/**
 * The texts of `count` times at even steps that end at the maturity, as dates if that is one.
 * @param {Form} form
 * @param {number} count
 * @param {number} start In years.
 */
export function evenTimes(form, count, start = 0) {
  const { maturity } = readForm(form).draft;
  if (!(maturity > start)) return [];
  const today = new FieldReader().day("", form.asOf);
  return Array.from({ length: count }, (_, at) => {
    const years = start + ((maturity - start) * (at + 1)) / count;
    if (form.maturityUnit === "date") return dateText(today + Math.round(years * DAYS_PER_YEAR));
    return at === count - 1 ? String(maturity) : roundedText(years);
  });
}

/**
 * Gives a smile's strikes as prices, or in percent of the asset's spot.
 * @param {Form} form
 * @param {number} index
 * @param {"price" | "percent"} unit
 */
export function setSmileUnit(form, index, unit) {
  const asset = form.assets[index];
  const spot = readForm(form).draft.spots[index];
  /** @param {string} text */
  const restated = (text) => {
    const strike = readStrikeOfSmile(asset, spot, new FieldReader(), "", text);
    return finiteText(unit === "percent" ? (100 * strike) / spot : strike);
  };
  const dependsOn = () => listRows(asset.smile ?? "", 2).every(([strike]) => strike) && asset.spot;
  const strikes = { name: "strikes", isCarried: true, dependsOn };
  flip([{ ...strikes, holders: [[asset, ["smile"]]] }], [asset.smileUnit ?? "price", unit], () => {
    const rows = listRows(asset.smile ?? "", 2).map(([strike, vol]) => [restated(strike), vol]);
    asset.smile = listText([...rows, ["", ""]]);
    if (unit === "percent") asset.smileUnit = unit;
    else delete asset.smileUnit;
  });
}
