// A note's own charts: its payoff at maturity, its chances, and its value against its level.

import { AXES, steps } from "../charts/axes.js";
import { LineChart } from "../charts/line-chart.js";
import { levelDelta, priceScale } from "../charts/studies.js";
import { Sweep } from "../charts/sweep.js";
import { h, show } from "../controls/dom.js";
import { figure, figures } from "../controls/figure.js";
import { decimalsFor, fixed, percent } from "../controls/format.js";
import { sum } from "../form/level.js";
import { observationTimes } from "../form/schedule.js";
import { faultOf } from "../pricing/fault.js";
import { faultWords, timeWords } from "../wording/faults.js";
import { CallChart } from "./call-chart.js";
import { onLastDay } from "./last-day.js";
import { markPainter, marksOf } from "./levels.js";

/** @import { Outcomes } from "../api/types.js" */
/** @import { Study } from "../charts/studies.js" */
/** @import { Store, Trade } from "../element/store.js" */
/** @import { Option } from "../form/read.js" */
/** @import { Mark } from "./levels.js" */

/** A point this far to either side of a level shows the payoff's jump there. */
const BESIDE = 1e-6;

const BY_PATHS = /** @type {const} */ ({ method: "reference", tolerance: 1e-3 });

/** @param {Option} option */
const levelName = ({ payoff, spots }) => {
  if (spots.length === 1) return "Asset";
  return { "worst-of": "Worst asset", "best-of": "Best asset" }[String(payoff)] ?? "Basket";
};

/** The barriers of an option, as a chart of its level shows them. @param {Option} option */
export function markedBarriers(option) {
  const marks = marksOf(option, "next");
  return { levels: marks.map(({ level }) => level), paint: markPainter(marks) };
}

/**
 * Even steps over a range that holds the note's own levels, and `others` among them.
 * @param {Trade} trade @param {Mark[]} marks @param {number} count @param {number[]} others
 */
function levelRuler({ option, level }, marks, count, others) {
  const levels = [level, ...marks.map((mark) => mark.level)];
  const low = Math.min(0.4, ...levels.map((each) => 0.8 * each));
  const high = Math.max(1.45, ...levels.map((each) => 1.1 * each));
  const exact = others.filter((each) => each > 0);
  const even = steps({ range: [Math.max(low, 0.001), high] }, count).filter((step) =>
    exact.every((each) => Math.abs(step - each) > 1e-3),
  );
  return {
    label: levelName(option),
    values: [...new Set([...even, ...exact])].sort((one, other) => one - other),
    now: level,
    inPercent: true,
    format: (/** @type {number} */ value) => percent(value, 1),
    paint: markPainter(marks),
  };
}

/** @param {Store} store */
export function noteCharts(store) {
  const { lifetime } = store;
  const value = new LineChart("", ["Value"], lifetime);
  const delta = new LineChart("", ["Delta"], lifetime);
  const payoff = new LineChart("Payoff at maturity", ["Payoff"], lifetime);
  const payoffs = new LineChart("Payoff at maturity", ["Payoff", "After a knock-in"], lifetime);
  const calls = new CallChart(lifetime);
  const [called, loss, life] = ["Chance of a call", "Chance of a loss", "Expected life"].map(
    (label) => figure(label),
  );
  const charts = [payoff, payoffs, calls, value, delta];
  const node = h(
    "div",
    { class: "term-part" },
    figures(called, loss, life),
    h(
      "p",
      { class: "help" },
      "The chances are under the pricing measure, and are no forecast. A loss is a repayment below the notional. The payoff at maturity includes the last coupon.",
    ),
    h("div", { class: "charts" }, ...charts.map((chart) => chart.node)),
  );
  show(payoffs.node, false);

  /** @param {Trade} trade */
  const drawPayoff = (trade) => {
    const { option, loaded } = trade;
    const { touched = false, monitoring } = option.barrier ?? { monitoring: "maturity" };
    const mayBeTouched = !touched && monitoring !== "maturity";
    const chart = mayBeTouched ? payoffs : payoff;
    for (const each of [payoff, payoffs]) show(each.node, each === chart);
    const marks = marksOf(option, "last");
    const sides = marks.flatMap(({ level }) => [level - BESIDE, level + BESIDE]);
    const x = levelRuler(trade, marks, 106, [...sides, trade.level]);
    /** @param {number} amount */
    const format = (amount) => fixed(amount, decimalsFor(trade.scale, 4));
    try {
      const lines = (mayBeTouched ? [false, true] : [touched]).map((was) => {
        const { prices } = loaded.pricer.ladder(onLastDay(option, was), { spotFactors: x.values });
        return Array.from(prices, (price) => (Number.isNaN(price) ? null : price));
      });
      chart.show(x, { format, fromZero: true }, lines);
    } catch (error) {
      chart.clear(faultWords(faultOf(error), store));
    }
  };

  const clearChances = () => {
    calls.clear();
    for (const each of [called, loss, life]) each.set(undefined);
  };

  /** @param {Option} option @param {Outcomes | undefined} outcomes */
  const drawChances = (option, outcomes) => {
    if (!outcomes) return clearChances();
    called.set(percent(sum(outcomes.autocall), 0));
    loss.set(percent(outcomes.loss, 0));
    life.set(fixed(outcomes.life, 2), "years");
    if (!option.autocall) calls.clear("This note has no autocall.");
    else calls.show(observationTimes(option), outcomes, (years) => timeWords(years, store));
  };

  /** @param {Trade} trade @returns {Study} */
  const valueStudy = (trade) => {
    const marks = marksOf(trade.option, "next");
    const x = levelRuler(trade, marks, 22, [trade.level, ...marks.map(({ level }) => level)]);
    const against = `against the ${x.label.toLowerCase()}`;
    value.retitle(`Value ${against}`, ["Value"]);
    delta.retitle(`Delta ${against}`, ["Value for 1% of initial"]);
    const { apply } = AXES.level(trade);
    const options = x.values.map((level) => apply(trade.option, level));
    const sweep = new Sweep(trade.loaded, options, { deltas: true, sticky: trade.sticky });
    const all = trade.option.spots.map(() => true);
    const draw = () => {
      const slopes = sweep.points.map((point, at) =>
        point?.deltas ? levelDelta(options[at], point.deltas, all, x.values[at]) / 100 : null,
      );
      const prices = sweep.points.map((point) => point?.price ?? null);
      value.show(x, { ...priceScale(trade), leastSpan: trade.scale / 20 }, [prices]);
      delta.show(x, { format: (slope) => fixed(slope, 2), leastSpan: trade.scale / 1000 }, [
        slopes,
      ]);
    };
    return { sweep, draw };
  };

  return {
    node,
    /** Draws what needs no more prices, and gives the study of the rest. @param {Trade} trade */
    study(trade) {
      drawPayoff(trade);
      const { option, loaded, result } = trade;
      drawChances(option, result.outcomes);
      if (result.outcomes) return valueStudy(trade);
      /** A note's own network gives no chances, so the paths do. @param {AbortSignal} signal */
      const prepare = async (signal) => {
        const { value } = await loaded.inWorker("price", [option, BY_PATHS], signal);
        drawChances(option, value.outcomes);
      };
      return { ...valueStudy(trade), prepare };
    },
    clear() {
      for (const chart of charts) chart.clear();
      clearChances();
    },
  };
}
