// The option's own terms: its contract, strike, maturity and rate.

import { captioned, segmented } from "../controls/choice.js";
import { disclosure } from "../controls/disclosure.js";
import { card, h, show } from "../controls/dom.js";
import { field, notice } from "../controls/field.js";
import { decimalsFor, fixed, percent } from "../controls/format.js";
import { slider } from "../controls/slider.js";
import { basketLevel, hasShortAsset, percentBase } from "../form/level.js";
import { setShape, shapeAt } from "../form/lists.js";
import { setMaturityUnit } from "../form/restate.js";
import { isNote } from "../form/terms.js";
import { listField } from "../lists/field.js";
import { listTable } from "../lists/table.js";
import { contractChoices, contractSchedules } from "./contract.js";
import { termPart } from "./term-parts.js";

/** @import { Store } from "../element/store.js" */

const RATE = /** @type {const} */ ({ list: "rate" });

/** @param {Store} store */
export function optionPanel(store) {
  const maturityUnit = segmented(store, {
    label: "Give maturity as",
    labels: { years: "Years", date: "Date" },
    chosen: () => store.form.maturityUnit,
    choose: (unit) => store.edit((form) => setMaturityUnit(form, unit)),
  });
  return card(
    "Contract",
    [maturityUnit],
    ...contractChoices(store),
    notice(store, "option"),
    h("div", { class: "fields" }, strike(store), ...maturity(store), rate(store)),
    termPart(store, ({ termSheet }) => termSheet(store)),
    ...contractSchedules(store),
    rateCurve(store),
  );
}

/**
 * The strike is shown both ways: as an amount, and as a percentage of the basket.
 * @param {Store} store
 */
function strike(store) {
  const level = () => percentBase(store.reading.draft);
  const moneyness = () => Number(store.reading.draft.strike) / level();
  /** A spread's slider is centred on its own level, to the nearest ten percent. */
  const centre = ({ draft } = store.reading) =>
    (hasShortAsset(draft) ? 10 * Math.round((10 * basketLevel(draft)) / level()) : 100) || 0;
  const isRelative = () => store.form.strike.includes("%") || !(level() > 0);
  const decimals = () => decimalsFor(level(), 4);
  const node = field(store, {
    label: "Strike",
    entry: "strike",
    unit: () => {
      if (!Number.isFinite(moneyness())) return "";
      return `= ${isRelative() ? fixed(store.reading.draft.strike, decimals()) : percent(moneyness(), 1)}`;
    },
    below: slider(store, {
      label: "Strike",
      entry: "strike",
      step: 0.5,
      range: () => [centre() - 50, centre() + 50],
      position: () => 100 * moneyness(),
      text: (at) => (isRelative() ? `${at}%` : ((at * level()) / 100).toFixed(decimals())),
    }),
  });
  store.watch(() => show(node, store.form.averageOf !== "strike" && !isNote(store.form)));
  return node;
}

/** @param {Store} store */
function maturity(store) {
  const years = field(store, {
    label: "Maturity",
    entry: "maturity",
    unit: "years",
    below: slider(store, {
      label: "Maturity",
      entry: "maturity",
      step: 0.05,
      range: () => store.loaded?.pricer.model.domain?.maturity ?? [0.05, 5],
      position: () => store.reading.draft.maturity,
    }),
  });
  const problem = () => store.reading.problems.get("maturity");
  const expiry = field(store, { label: "Expiry", entry: "expiry", type: "date", problem });
  const asOf = field(store, { label: "Valuation date", entry: "asOf", type: "date" });
  store.watch(() => {
    const isDate = store.form.maturityUnit === "date";
    show(years, !isDate);
    show(expiry, isDate);
    show(asOf, isDate || store.reading.hasDates);
  });
  return [years, expiry, asOf];
}

/** @param {Store} store */
function rate(store) {
  const below = slider(store, {
    label: "Rate",
    entry: "rate",
    step: 0.25,
    range: () => {
      const [low, high] = store.loaded?.pricer.model.domain?.rate ?? [-0.02, 0.12];
      return [100 * low, 100 * high];
    },
    position: () => 100 * Number(store.reading.draft.rate),
  });
  store.watch(() => show(below, shapeAt(store.form, RATE) === "number"));
  return listField(store, RATE, { label: "Rate", unit: "% a year", below });
}

/** @param {Store} store */
function rateCurve(store) {
  const isCurve = () => shapeAt(store.form, RATE) === "list";
  const shapes = captioned(store, "Rate", {
    label: "Give the rate as",
    labels: { number: "Flat", list: "Curve" },
    chosen: () => (isCurve() ? "list" : "number"),
    choose: (shape) => store.edit((form) => setShape(form, RATE, shape)),
  });
  const table = listTable(store, "rate", () => (isCurve() ? RATE : undefined));
  return disclosure(store, "Rate curve", isCurve, shapes, table);
}
