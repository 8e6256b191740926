// The text that stands for a smile or a surface.
// Each function gives undefined for a value that the form has no place for.

import { MAX_FIXINGS } from "../pkg/fields.js";
import { gridText } from "./grid.js";
import { SIDES } from "./read-smiles.js";
import { isNumber, listOf, markedPercent, numbersIn, withKeys } from "./write-terms.js";

/** The form sorts strikes and expiries, which would hide a fault that the pricer reports. @param {unknown} value */
function risingIn(value) {
  const list = numbersIn(value);
  return list?.length && list.every((each, at) => at === 0 || each > list[at - 1])
    ? list
    : undefined;
}

/**
 * Each strike of a smile, with the text of its quote.
 * @param {unknown} value @param {(fraction: number) => string} fractionText
 * @returns {[strike: number, quote: string][] | undefined}
 */
function quotesOf(value, fractionText) {
  const given = withKeys(value, ["strikes", ...SIDES]);
  const strikes = risingIn(given?.strikes);
  if (!given || !strikes || SIDES.every((side) => !given[side])) return undefined;
  const sides = SIDES.map((side) => listOf(given[side] ?? strikes.map(() => null), MAX_FIXINGS));
  /** @param {unknown[] | undefined} side */
  const fits = (side) =>
    side?.length === strikes.length && side.every((vol) => vol === null || isNumber(vol));
  if (!sides.every(fits)) return undefined;
  return strikes.map((strike, at) => {
    const [bid, vol, ask] = sides
      .map((side) => side?.[at])
      .map((each) => (isNumber(each) ? fractionText(each) : ""));
    if (!vol) return [strike, `${bid}/${ask}`];
    return [strike, bid || ask ? `${bid}/${vol}/${ask}` : vol];
  });
}

/** @param {unknown} value @param {(fraction: number) => string} [fractionText] */
export const smileText = (value, fractionText = markedPercent) =>
  quotesOf(value, fractionText)
    ?.map((pair) => pair.join(": "))
    .join("; ");

/** @param {unknown} value */
export function surfaceText(value) {
  const given = withKeys(value, ["times", "smiles"]);
  const times = risingIn(given?.times);
  const smiles = listOf(given?.smiles, MAX_FIXINGS)?.map((smile) => quotesOf(smile, markedPercent));
  if (!times || smiles?.length !== times.length || smiles.includes(undefined)) return undefined;
  /** @type {Map<number, string[]>} */
  const rows = new Map();
  for (const [at, quotes = []] of smiles.entries()) {
    for (const [strike, quote] of quotes) {
      const row = rows.get(strike) ?? [String(strike)];
      row[at + 1] = quote;
      rows.set(strike, row);
    }
  }
  const sorted = [...rows].sort(([one], [other]) => one - other).map(([, row]) => row);
  return gridText([["", ...times.map(String)], ...sorted]);
}
