// The option's own terms: call or put, payoff, strike, maturity and rate.

import { segmented } from "../controls/choice.js";
import { card, h, show } from "../controls/dom.js";
import { field, notice } from "../controls/field.js";
import { decimalsFor, fixed, percent } from "../controls/format.js";
import { slider } from "../controls/slider.js";
import { isDigital, isExtreme, sideOf } from "../form/form.js";
import { basketLevel, hasShortAsset, percentBase } from "../form/level.js";
import { setMaturityUnit, setPayoff } from "../form/restate.js";
import { contractTerms, setKind } from "./contract.js";

/** @import { Store } from "../element/store.js" */

/** @param {Store} store */
export function optionPanel(store) {
  const kind = segmented(store, {
    label: "Kind",
    labels: { call: "Call", put: "Put" },
    chosen: () => sideOf(store.form),
    choose: (side) => store.edit((form) => setKind(form, side, isDigital(form))),
  });
  const payoff = segmented(store, {
    label: "Payoff",
    labels: { arithmetic: "Arithmetic", geometric: "Geometric" },
    chosen: () => (store.form.payoff === "geometric" ? "geometric" : "arithmetic"),
    choose: (payoff) => {
      store.edit((form) => setPayoff(form, payoff));
      store.notices.set("option", "Each asset keeps its share, and the strike its percentage.");
    },
  });
  const maturityUnit = segmented(store, {
    label: "Give maturity as",
    labels: { years: "Years", date: "Date" },
    chosen: () => store.form.maturityUnit,
    choose: (unit) => store.edit((form) => setMaturityUnit(form, unit)),
  });
  store.watch(() => show(payoff, !isExtreme(store.form)));
  const fields = h("div", { class: "fields" }, strike(store), ...maturity(store), rate(store));
  return card(
    "Option",
    [kind, payoff, maturityUnit],
    fields,
    contractTerms(store),
    notice(store, "option"),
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
  store.watch(() => show(node, store.form.averageOf !== "strike"));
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
  const dates = [
    field(store, { label: "Expiry", entry: "expiry", type: "date", problem }),
    field(store, { label: "Valuation date", entry: "asOf", type: "date" }),
  ];
  store.watch(() => {
    show(years, store.form.maturityUnit === "years");
    for (const date of dates) show(date, store.form.maturityUnit === "date");
  });
  return [years, ...dates];
}

/** @param {Store} store */
function rate(store) {
  const isCurve = () => typeof store.reading.draft.rate !== "number";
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
  store.watch(() => show(below, !isCurve()));
  return field(store, {
    label: "Rate",
    entry: "rate",
    unit: () => (isCurve() ? "%" : "% a year"),
    below,
  });
}
