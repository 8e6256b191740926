// The Greeks in a desk's units, for each asset and for the option, and their download.

import { downloadCsv } from "../controls/csv.js";
import { button, card } from "../controls/dom.js";
import { figure, figures } from "../controls/figure.js";
import { formatFor, NONE } from "../controls/format.js";
import { resultTable } from "../controls/table.js";
import { DAYS_PER_YEAR } from "../sheet/fields.js";
import { sum } from "../sheet/level.js";
import { assetName } from "../sheet/sheet.js";

/** @import { Cell } from "../controls/csv.js" */
/** @import { Desk, Trade } from "../element/desk.js" */
/** @import { Option } from "../sheet/read.js" */
/** @import { Sheet } from "../sheet/sheet.js" */

/**
 * `of` gives nothing for a Greek that the model lacks.
 * @template Value
 * @typedef {{ label: string, unit: string, column: string, of: (trade: Trade) => Value | null | undefined }} Greek
 */

/** @type {(Greek<number[]> & { adds?: true })[]} */
const ASSET_GREEKS = [
  { label: "Delta", unit: "units", column: "delta", of: ({ result }) => result.deltas },
  {
    label: "Cash delta",
    unit: "delta × spot",
    column: "cash_delta",
    adds: true,
    of: ({ result, option }) => result.deltas.map((delta, at) => delta * option.spots[at]),
  },
  {
    label: "Gamma",
    unit: "delta per 1%",
    column: "gamma_per_1pct",
    of: ({ result, option }) => result.gammas?.map((gamma, at) => (gamma * option.spots[at]) / 100),
  },
  {
    label: "Vega",
    unit: "per vol point",
    column: "vega_per_point",
    adds: true,
    of: ({ result }) => result.vegas?.map((vega) => vega / 100),
  },
];

/** @type {Greek<number>[]} */
const OPTION_GREEKS = [
  {
    label: "Theta",
    unit: "per calendar day",
    column: "theta_per_day",
    of: ({ result: { theta } }) => theta && theta / DAYS_PER_YEAR,
  },
  {
    label: "Rho",
    unit: "per basis point",
    column: "rho_per_bp",
    of: ({ result: { rho } }) => rho && rho / 10_000,
  },
  {
    label: "Cega",
    unit: "per +0.01 correlation",
    column: "cega_per_point",
    of: ({ result: { cega } }) => cega && cega / 100,
  },
];

/** @param {Desk} desk */
export function greeksPanel(desk) {
  const table = resultTable("Greeks of each asset", [{ label: "Asset" }, ...ASSET_GREEKS]);
  const totals = OPTION_GREEKS.map(({ label, unit }) => figure(label, unit));
  const download = button("Download CSV", () => {
    if (desk.trade) downloadCsv("deep-basket.csv", csvRows(desk.sheet, desk.trade));
  });
  desk.watch(() => {
    const { sheet, trade } = desk;
    const columns = ASSET_GREEKS.map(({ of, adds }) => {
      const values = trade && of(trade);
      const format = formatFor(values ?? []);
      const total = values ? format(sum(values)) : NONE;
      return { cells: sheet.assets.map((_, at) => format(values?.[at])), total: adds ? total : "" };
    });
    table.set(
      sheet.assets.map((_, at) => [assetName(sheet, at), ...columns.map(({ cells }) => cells[at])]),
      ["Total", ...columns.map(({ total }) => total)],
    );
    for (const [at, { of }] of OPTION_GREEKS.entries()) {
      const value = (trade && of(trade)) ?? null;
      totals[at].set(formatFor([value])(value));
    }
    download.disabled = !trade;
  });
  return card("Greeks", [download], table.node, figures(...totals));
}

/**
 * A row for each asset: the inputs as a book holds them, then the results at full precision.
 * @param {Sheet} sheet @param {Trade} trade
 */
function csvRows(sheet, trade) {
  const { option, result } = trade;
  /** A list has a cell for each asset; a single cell is repeated. @type {[string, Cell | Cell[]][]} */
  const columns = [
    ...Object.entries({
      id: option.id ?? "option",
      kind: option.kind,
      payoff: option.payoff,
      strike: option.strike,
      maturity: option.maturity,
      rate: option.rate,
      asset: sheet.assets.map((_, at) => assetName(sheet, at)),
      spot: option.spots,
      weight: option.weights,
      vol: option.vols,
      dividend: option.dividends,
      ...correlationColumns(option),
      model: sheet.model,
      method: result.method,
      price: result.price,
      implied_vol: result.impliedVol,
    }),
    ...[...ASSET_GREEKS, ...OPTION_GREEKS].map(
      ({ column, of }) => /** @type {[string, Cell | Cell[]]} */ ([column, of(trade)]),
    ),
  ];
  const rows = sheet.assets.map((_, at) =>
    columns.map(([, cells]) => (Array.isArray(cells) ? cells[at] : cells)),
  );
  return [columns.map(([heading]) => heading), ...rows];
}

/** @param {Option} option @returns {Record<string, Cell | Cell[]>} */
function correlationColumns({ correlation }) {
  if (typeof correlation !== "object") return { correlation };
  if ("chain" in correlation) return { chain_to_next: correlation.chain };
  return Object.fromEntries(correlation.map((row, at) => [`matrix_${at + 1}`, row]));
}
