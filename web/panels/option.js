// The option's own terms: call or put, payoff, strike, maturity and rate.

import { segmented } from "../controls/choice.js";
import { card, h, show } from "../controls/dom.js";
import { field, notice } from "../controls/field.js";
import { decimalsFor, fixed, percent } from "../controls/format.js";
import { slider } from "../controls/slider.js";
import { basketLevel } from "../sheet/level.js";
import { setMaturityUnit, setPayoff } from "../sheet/restate.js";

/** @import { Desk } from "../element/desk.js" */

/** @param {Desk} desk */
export function optionPanel(desk) {
  const kind = segmented(desk, {
    label: "Kind",
    labels: { call: "Call", put: "Put" },
    chosen: () => desk.sheet.kind,
    choose: (kind) => desk.edit((sheet) => Object.assign(sheet, { kind })),
  });
  const payoff = segmented(desk, {
    label: "Payoff",
    labels: { arithmetic: "Arithmetic", geometric: "Geometric" },
    chosen: () => desk.sheet.payoff,
    choose: (payoff) => {
      desk.edit((sheet) => setPayoff(sheet, payoff));
      desk.notices.set("option", "Each asset keeps its share, and the strike its percentage.");
    },
  });
  const maturityUnit = segmented(desk, {
    label: "Give maturity as",
    labels: { years: "Years", date: "Date" },
    chosen: () => desk.sheet.maturityUnit,
    choose: (unit) => desk.edit((sheet) => setMaturityUnit(sheet, unit)),
  });
  const fields = h("div", { class: "fields" }, strike(desk), ...maturity(desk), rate(desk));
  return card("Option", [kind, payoff, maturityUnit], fields, notice(desk, "option"));
}

/**
 * The strike is shown both ways: as an amount, and as a percentage of the basket.
 * @param {Desk} desk
 */
function strike(desk) {
  const level = () => basketLevel(desk.reading.draft);
  const moneyness = () => desk.reading.draft.strike / level();
  const isRelative = () => desk.sheet.strike.includes("%") || !(level() > 0);
  const decimals = () => decimalsFor(level(), 4);
  return field(desk, {
    label: "Strike",
    entry: "strike",
    unit: () => {
      if (!Number.isFinite(moneyness())) return "";
      return `= ${isRelative() ? fixed(desk.reading.draft.strike, decimals()) : percent(moneyness(), 1)}`;
    },
    below: slider(desk, {
      label: "Strike",
      entry: "strike",
      step: 0.5,
      range: () => [50, 150],
      position: () => 100 * moneyness(),
      text: (at) => (isRelative() ? `${at}%` : ((at * level()) / 100).toFixed(decimals())),
    }),
  });
}

/** @param {Desk} desk */
function maturity(desk) {
  const years = field(desk, {
    label: "Maturity",
    entry: "maturity",
    unit: "years",
    below: slider(desk, {
      label: "Maturity",
      entry: "maturity",
      step: 0.05,
      range: () => desk.engine?.pricer.model.domain?.maturity ?? [0.05, 5],
      position: () => desk.reading.draft.maturity,
    }),
  });
  const problem = () => desk.reading.problems.get("maturity");
  const dates = [
    field(desk, { label: "Expiry", entry: "expiry", type: "date", problem }),
    field(desk, { label: "Valuation date", entry: "asOf", type: "date" }),
  ];
  desk.watch(() => {
    show(years, desk.sheet.maturityUnit === "years");
    for (const date of dates) show(date, desk.sheet.maturityUnit === "date");
  });
  return [years, ...dates];
}

/** @param {Desk} desk */
function rate(desk) {
  return field(desk, {
    label: "Rate",
    entry: "rate",
    unit: "% a year",
    below: slider(desk, {
      label: "Rate",
      entry: "rate",
      step: 0.25,
      range: () => {
        const [low, high] = desk.engine?.pricer.model.domain?.rate ?? [-0.02, 0.12];
        return [100 * low, 100 * high];
      },
      position: () => 100 * desk.reading.draft.rate,
    }),
  });
}
