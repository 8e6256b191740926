// Profit and loss over a grid of moves in spots and volatilities, by full repricing in a worker.

import { card, h, scroller, setText } from "../controls/dom.js";
import { formatFor } from "../controls/format.js";
import { afterFirstPrice, Job, pause } from "../controls/job.js";
import { settingFields } from "../controls/settings.js";
import { RULES } from "../form/fields.js";
import { movePoint, roundedText } from "../form/typed-number.js";
import { faultOf } from "../pricing/fault.js";
import { onBooksUnasked } from "../pricing/loaded-model.js";

/** @import { Scenario } from "../api/risk.js" */
/** @import { Store } from "../element/store.js" */
/** @import { Subject } from "./holdings.js" */

/** Each row's and column's share of the largest move. */
const SPOT_STEPS = [-1, -0.5, -0.25, 0, 0.25, 0.5, 1];
const VOL_STEPS = [1, 0.5, 0, -0.5, -1];

/** The falls that are tried, where a volatility is too low for the one that was asked for. */
const SMALLER_FALLS = [0.2, 0.1, 0.05, 0.02, 0.01, 0.002, 0];

/** @param {Store} store @param {Subject} subject */
export function scenariosPanel(store, subject) {
  const job = new Job(store, subject);
  const caption = h("span", { class: "unit" });
  const table = h("table", { class: "matrix grid" });
  const settings = settingFields(store, subject, job, {
    spotMove: { label: "Spots", unit: "± %", rule: { ...RULES.share, high: 99 } },
    volMove: { label: "Volatilities", unit: "± points", rule: RULES.share },
    correlationMove: { label: "Correlations", unit: "added", rule: RULES.correlation },
    daysOn: { label: "Time passing", unit: "days", rule: RULES.amount },
  });
  store.watchChanges(
    () => [...subject.key(), ...settings.texts()],
    () => {
      const [held, values] = [subject.holdings(), settings.read()];
      job.clear();
      table.replaceChildren();
      setText(caption, held ? `Profit and loss of ${held.name}` : "");
      if (!held || !values) return;
      const grid = {
        spotShifts: SPOT_STEPS.map((step) => step * values.spotMove),
        correlationShifts: [values.correlationMove],
        days: [values.daysOn],
        ...store.reading.settings,
        market: held.market,
      };
      job.runUnasked("Repricing…", async (signal) => {
        await Promise.all([pause(), afterFirstPrice()]);
        /** @param {number[]} volShifts */
        const reprice = (volShifts) =>
          onBooksUnasked(
            store.loaded,
            "scenarios",
            [held.contents, { ...grid, volShifts }],
            signal,
          );
        const { scenarios, fall } = await withLargestFall(values.volMove, reprice);
        table.replaceChildren(...gridRows(scenarios));
        if (fall === values.volMove) return;
        const points = (/** @type {number} */ move) => roundedText(movePoint(move, 2));
        const instead = fall > 0 ? `stops at ${points(fall)}` : "has rises only";
        return `Some volatility cannot fall by ${points(values.volMove)} points, so the grid ${instead}.`;
      });
    },
  );
  const result = h("div", { class: "outcome" }, job.node, scroller("Scenario grid", table));
  return card("Scenarios", [caption], settings.node, result);
}

/**
 * The grid in which volatilities rise by `move`, and fall by as much of it as they all can.
 * @param {number} move
 * @param {(volShifts: number[]) => Promise<Scenario[]>} reprice
 */
async function withLargestFall(move, reprice) {
  let refusal;
  for (const fall of [move, ...SMALLER_FALLS.filter((fall) => fall < move)]) {
    const steps = VOL_STEPS.filter((step) => step >= 0 || fall > 0);
    try {
      const shifts = steps.map((step) => step * (step < 0 ? fall : move));
      return { scenarios: await reprice([...new Set(shifts)]), fall };
    } catch (error) {
      if (faultOf(error).field !== "volShifts") throw error;
      refusal = error;
    }
  }
  throw refusal;
}

/** @param {number} fraction */
const signedPoints = (fraction) =>
  `${fraction > 0 ? "+" : ""}${roundedText(movePoint(fraction, 2))}`;

/** @param {Scenario[]} scenarios Spots vary fastest. */
function gridRows(scenarios) {
  const pnls = scenarios.map(({ pnl }) => pnl);
  const [format, largest] = [formatFor(pnls), Math.max(...pnls.map(Math.abs)) || 1];
  /** @param {Scenario} scenario */
  const cell = ({ pnl }) => {
    const node = h("td", { class: pnl < 0 ? "shaded negative" : "shaded" }, format(pnl));
    node.style.setProperty("--strength", String(Math.abs(pnl) / largest));
    return node;
  };
  const rows = Array.from({ length: scenarios.length / SPOT_STEPS.length }, (_, at) =>
    scenarios.slice(at * SPOT_STEPS.length, (at + 1) * SPOT_STEPS.length),
  );
  const spots = rows[0].map(({ spotShift }) =>
    h("th", { scope: "col" }, `${signedPoints(spotShift)}%`),
  );
  const lines = rows.map((row) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, `Vol ${signedPoints(row[0].volShift)}`),
      ...row.map(cell),
    ),
  );
  return [
    h("thead", {}, h("tr", {}, h("th", { scope: "row" }, "Spots"), ...spots)),
    h("tbody", {}, ...lines),
  ];
}
