// Writes an option record into the form. It checks nothing: the pricer reports any error.

import { CHOICES, FIELDS, MAX_ASSETS } from "../pkg/fields.js";
import { isExtreme, replaceAssets } from "./form.js";
import { clearTerms } from "./terms.js";
import { sheetEntries } from "./write-sheet.js";
import { smileText, surfaceText } from "./write-smiles.js";
import {
  averageEntries,
  exerciseEntries,
  isNumber,
  listOf,
  quantoCells,
  quoteText,
} from "./write-terms.js";

/** @import { Form } from "./form.js" */

/**
 * Leaves the form as it was, if it has no place for some part of `record`.
 * @param {Form} form
 * @param {unknown} record
 * @param {readonly string[]} names
 * @returns {boolean} Whether the record was written.
 */
export function writeOption(form, record, names) {
  /** @type {Record<string, unknown>} */
  const option = Object(record);
  const count = listOf(option.spots, MAX_ASSETS)?.length ?? 0;
  if (count < 1 || count > MAX_ASSETS || !Object.keys(option).every(isField)) return false;

  /**
   * What `text` makes of each asset's entry, or of the one for all.
   * @template Text
   * @param {unknown} value
   * @param {(entry: unknown) => Text | undefined} text
   */
  const perAsset = (value, text) => {
    const texts = (listOf(value, count) ?? Array(count).fill(value)).map(text);
    return texts.length === count && texts.every((each) => each !== undefined) ? texts : undefined;
  };
  /** @param {unknown} entry */
  const plain = (entry) => (isNumber(entry) ? String(entry) : undefined);
  const [kind, payoff] = [chosen(option.kind, CHOICES.kind), chosen(option.payoff, CHOICES.payoff)];
  const [spots, weights] = [
    perAsset(option.spots, plain),
    perAsset(option.weights ?? (payoff && isExtreme({ payoff }) ? 1 : 1 / count), plain),
  ];
  const vols = perAsset(option.vols, (entry) => {
    const [vol, smile, surface] = [
      quoteText(entry, "values"),
      smileText(entry),
      surfaceText(entry),
    ];
    if (smile || surface) return { vol: "", ...(smile ? { smile } : { surface }) };
    return vol === undefined ? undefined : { vol };
  });
  const dividends = perAsset(option.dividends ?? 0, (entry) => {
    const [dividend, yields] = [quoteText(entry, "amounts"), quoteText(entry, "values")];
    if (dividend !== undefined) return { dividend };
    return yields === undefined ? undefined : { dividend: "0", yields };
  });
  const initial = isAbsent(option.initial) ? [] : numbers(option.initial, count);
  const quanto = isAbsent(option.quanto)
    ? []
    : listOf(option.quanto, count) && perAsset(option.quanto, quantoCells);
  const correlation = count > 1 ? correlationEntries(option.correlation, count) : {};
  const [rate, average] = [quoteText(option.rate, "values"), averageEntries(option.average)];
  const exercise = exerciseEntries(option.exercise);
  const terms = sheetEntries(option, kind === "note");
  const hasStrike =
    average?.averageOf === "strike" || kind === "note"
      ? option.strike === undefined
      : isNumber(option.strike);
  if (
    !(spots && vols && weights && dividends && initial && quanto && kind && payoff && correlation)
  )
    return false;
  if (!(hasStrike && isNumber(option.maturity) && rate && average && exercise && terms))
    return false;

  const assets = spots.map((spot, at) => ({
    name: names[at] ?? "",
    spot,
    weight: weights[at],
    ...vols[at],
    ...dividends[at],
    ...(at in initial && { initial: String(initial[at]) }),
    ...quanto[at],
  }));
  replaceAssets(form, assets);
  delete form.aside;
  clearTerms(form);
  Object.assign(form, correlation, average, exercise, terms, {
    id: String(option.id ?? ""),
    kind,
    payoff,
    strike: String(option.strike ?? ""),
    maturity: String(option.maturity),
    rate,
    maturityUnit: "years",
    weightUnit: "units",
  });
  return true;
}

/** @param {string} name */
const isField = (name) => FIELDS.some((field) => field === name);

/** @param {unknown} value */
const isAbsent = (value) => value === undefined || value === null;

/** @param {unknown} value @param {number} count @returns {Partial<Form> | undefined} */
function correlationEntries(value, count) {
  if (isNumber(value)) return { correlation: String(value) };
  const chain = numbers(Object(value).chain, count - 1)?.map(String);
  if (chain) return { correlationForm: "chain", chain };
  const rows = listOf(value, count)?.map((row) => numbers(row, count)?.map(String));
  return rows?.length === count && rows.every((row) => row !== undefined)
    ? { correlationForm: "matrix", matrix: rows }
    : undefined;
}

/**
 * The first choice is the default.
 * @template {string} Choice
 * @param {unknown} value
 * @param {readonly Choice[]} choices
 */
const chosen = (value, choices) =>
  choices.find(
    (choice) =>
      choice ===
      String(value ?? choices[0])
        .trim()
        .toLowerCase(),
  );

/** @param {unknown} value @param {number} count */
function numbers(value, count) {
  const list = listOf(value, count);
  return list?.length === count && list.every(isNumber) ? list : undefined;
}
