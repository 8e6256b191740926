// What each report shows. A click on a figure lists the trades that make it, with the largest first.

import { h } from "../controls/dom.js";
import { figure, figures } from "../controls/figure.js";
import { histogram, waterfall } from "./bars.js";
import { amountFormat, labelOf, noteList, reportTable } from "./table.js";

/** @import { ExplainReport, Report, RiskReport, Row, VarReport } from "../api/reports.js" */

/** The parts of a profit, in the order of their steps. */
const PARTS = "time spots vols rates dividends correlations currencies newTrades unexplained".split(
  " ",
);

/** The measure in `buckets` of each column that sums them. @type {Record<string, string>} */
const MEASURES = {
  cashDelta: "cash_delta",
  cashGamma: "cash_gamma",
  vegaPerPoint: "vega_per_point",
  dividendPerBp: "dividend_per_bp",
  rhoPerBp: "rho_per_bp",
  fxPer1pct: "fx_per_1pct",
  cegaPerPoint: "cega_per_point",
};

/** @param {Row} total @param {string[]} keys */
function headline(total, keys) {
  const each = keys.map((key) => {
    const [made, amount] = [figure(labelOf(key)), Number(total[key])];
    made.set(amountFormat([amount])(amount), String(total.currency ?? ""));
    return made;
  });
  return figures(...each);
}

/** @param {string} title @param {Row[]} rows @param {Parameters<typeof reportTable>[1]} settings */
function filled(title, rows, settings) {
  const table = reportTable(title, settings);
  table.set(rows);
  return table.node;
}

/** @param {{ notes: string[], trades: Row[] }} report */
function notesOf({ notes, trades }) {
  const list = noteList("Notes on the report");
  list.set(notes, trades);
  return list.node;
}

/** The table of the trades behind the figure that was last picked. */
function drivers() {
  const table = reportTable("Trades behind the figure", { file: "trades-behind" });
  /** @param {string} title @param {Row[]} rows @param {string} key @param {boolean} [isAsked] */
  function list(title, rows, key, isAsked = true) {
    const byTrade = [...Map.groupBy(rows, ({ id }) => id)];
    const sums = byTrade.map(([id, own]) => ({
      id,
      amount: own.reduce((sum, row) => sum + Number(row[key]), 0),
    }));
    const ranked = sums
      .filter(({ amount }) => amount !== 0)
      .sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount));
    table.set(ranked, `Trades behind ${title}`);
    if (isAsked) table.node.scrollIntoView({ block: "nearest" });
  }
  return { node: table.node, list };
}

const HINT = "Click a figure to see the trades behind it, or a heading to sort by it.";

/** @param {...Node} parts */
const pair = (...parts) => h("div", { class: "parts" }, ...parts);

/** @param {RiskReport} report */
export function riskView(report) {
  const behind = drivers();
  /** @param {Row} row @param {string} measure @param {string} [tenor] @param {boolean} [isAsked] */
  function pick(row, measure, tenor, isAsked) {
    const name = row.asset ?? row.currency;
    /** @param {Row} own */
    const isOwn = (own) =>
      own.measure === MEASURES[measure] &&
      own.name === name &&
      own.other === row.other &&
      (!tenor || own.tenor === tenor);
    const title = `${labelOf(measure).toLowerCase()}: ${[name, row.other, tenor].filter(Boolean).join(", ")}`;
    behind.list(title, report.buckets.filter(isOwn), "amount", isAsked);
  }
  /** @param {string} measure @returns {(row: Row, tenor: string) => void} */
  const byTenor = (measure) => (row, tenor) => pick(row, measure, tenor);
  const [largest] = report.assets.toSorted(
    (a, b) => Math.abs(Number(b.cashDelta)) - Math.abs(Number(a.cashDelta)),
  );
  if (largest) pick(largest, "cashDelta", undefined, false);
  const all = reportTable("Every bucket of every trade", { file: "risk-buckets" });
  all.set(report.buckets);
  return [
    headline(report.total, [
      "value",
      "cashDelta",
      "cashGamma",
      "vegaPerPoint",
      "rhoPerBp",
      "thetaPerDay",
    ]),
    h("p", { class: "help" }, HINT),
    pair(
      filled("By asset", report.assets, { file: "risk-assets", pick }),
      filled("Vega per point, by expiry", report.vega, {
        file: "risk-vega",
        isShaded: true,
        pick: byTenor("vegaPerPoint"),
      }),
      behind.node,
      filled("By pair", report.correlations, { file: "risk-correlations", pick }),
      filled("By currency", report.currencies, { file: "risk-currencies", pick }),
      filled("Rho per bp, by time", report.rho, {
        file: "risk-rho",
        isShaded: true,
        pick: byTenor("rhoPerBp"),
      }),
    ),
    filled("By trade", report.trades, { file: "risk-trades" }),
    h("details", {}, h("summary", {}, "All buckets"), all.node),
    notesOf(report),
  ];
}

/**
 * A payment only turns a part of its trade's value into money, so the waterfall and its profit leave the payments out.
 * @param {ExplainReport} report
 */
export function explainView(report) {
  const [{ total }, behind] = [report, drivers()];
  const trades = report.trades.map(({ id, pnl, ...parts }) => ({
    id,
    profit: Number(pnl) - Number(parts.payments),
    ...parts,
    changeInValue: pnl,
  }));
  /** @type {Row} */
  const whole = { ...total, profit: total.pnlWithPayments, received: 0 - Number(total.payments) };
  /** @param {string} key @param {boolean} [isAsked] */
  const pick = (key, isAsked) => behind.list(labelOf(key).toLowerCase(), trades, key, isAsked);
  const parts = [...PARTS, "profit"].map((key) => ({
    label: labelOf(key),
    amount: Number(whole[key]),
    pick: () => pick(key),
  }));
  pick("profit", false);
  return [
    headline(whole, ["profit", "valueBefore", "valueAfter", "received"]),
    h(
      "p",
      { class: "help" },
      `The profit is the change in value, plus the money received. ${HINT}`,
    ),
    pair(
      h("section", {}, h("h3", {}, `From ${total.from} to ${total.to}`), waterfall(parts)),
      behind.node,
    ),
    filled("By trade", trades, { file: "explain-trades" }),
    notesOf(report),
  ];
}

/** @param {VarReport} report */
export function varView(report) {
  const { total, days } = report;
  const trades = report.trades.toSorted(
    (a, b) => Number(b.expectedShortfall) - Number(a.expectedShortfall),
  );
  const about = `${total.days} days, from ${total.firstDate} to ${total.lastDate}. The value at risk is the loss with the moves of ${total.varDate}.`;
  return [
    headline(total, ["var", "expectedShortfall", "value"]),
    h("p", { class: "help" }, about),
    histogram(
      days.map(({ pnl }) => Number(pnl)),
      Number(total.var),
    ),
    pair(
      filled("Each trade's share", trades, { file: "var-trades" }),
      filled("The worst days", report.worst, { file: "var-worst" }),
    ),
    h("details", {}, h("summary", {}, "All days"), filled("Every day", days, { file: "var-days" })),
    notesOf(report),
  ];
}

/** @param {Report<"scenarios" | "trades">} report */
export function scenariosView(report) {
  const behind = drivers();
  /** @param {Row} row @param {string} [_key] @param {boolean} [isAsked] */
  const pick = ({ scenario }, _key, isAsked) =>
    behind.list(
      `the profit in “${scenario}”`,
      report.trades.filter((own) => own.scenario === scenario),
      "pnl",
      isAsked,
    );
  pick(report.scenarios[0], "pnl", false);
  return [
    h("p", { class: "help" }, HINT),
    pair(filled("By scenario", report.scenarios, { file: "scenarios", pick }), behind.node),
    notesOf(report),
  ];
}
