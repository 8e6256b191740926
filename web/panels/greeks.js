// The Greeks in a desk's units, for each asset and for the option, and their download.

import { downloadCsv } from "../controls/csv.js";
import { button, card } from "../controls/dom.js";
import { figures } from "../controls/figure.js";
import { formatFor, NONE } from "../controls/format.js";
import { resultTable } from "../controls/table.js";
import { sum } from "../sheet/level.js";
import { assetName } from "../sheet/sheet.js";
import { inDeskUnits, optionGreeks } from "./option-greeks.js";

/** @import { Cell } from "../controls/csv.js" */
/** @import { Desk, Trade } from "../element/desk.js" */
/** @import { Option } from "../sheet/read.js" */
/** @import { Sheet } from "../sheet/sheet.js" */

/**
 * `of` gives nothing for a Greek that the model lacks; `adds` marks one that has a total.
 * @type {{
 *   label: string, unit: string, column: string, adds?: true,
 *   of: (trade: Trade) => number[] | undefined,
 * }[]}
 */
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

/** @param {Desk} desk */
export function greeksPanel(desk) {
  const table = resultTable("Greeks of each asset", [{ label: "Asset" }, ...ASSET_GREEKS]);
  const totals = optionGreeks();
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
    totals.set(trade?.result);
    download.disabled = !trade;
  });
  return card("Greeks", [download], table.node, figures(...totals.items));
}

/**
 * A row for each asset: the inputs as a book holds them, then the results at full precision.
 * @param {Sheet} sheet
 * @param {Trade} trade
 */
function csvRows(sheet, trade) {
  const { option, result } = trade;
  /**
   * A list has a cell for each asset; a single cell is repeated.
   * @type {[string, Cell | Cell[]][]}
   */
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
    ...ASSET_GREEKS.map(
      ({ column, of }) => /** @type {[string, Cell | Cell[]]} */ ([column, of(trade)]),
    ),
    ...inDeskUnits(result),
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
