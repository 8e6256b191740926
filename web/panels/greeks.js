// The Greeks in a trading desk's units, for each asset and for the option, and their download.

import { downloadCsv } from "../controls/csv.js";
import { button, card, h } from "../controls/dom.js";
import { figures } from "../controls/figure.js";
import { columnFormat, NONE } from "../controls/format.js";
import { resultTable } from "../controls/table.js";
import { isSmile } from "../form/curves.js";
import { assetName } from "../form/form.js";
import { hasQuotes } from "../form/fronts.js";
import { sum } from "../form/level.js";
import { isNote } from "../form/terms.js";
import { percentText } from "../form/typed-number.js";
import { sheetEntries } from "../form/write-sheet.js";
import { smileText } from "../form/write-smiles.js";
import { averageEntries, quoteText } from "../form/write-terms.js";
import { latePart } from "./late-parts.js";
import { inDeskUnits, optionGreeks } from "./option-greeks.js";

/** @import { Cell } from "../controls/csv.js" */
/** @import { Store, Trade } from "../element/store.js" */
/** @import { Option } from "../form/read.js" */
/** @import { Form } from "../form/form.js" */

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

/** @param {Store} store */
export function greeksPanel(store) {
  const table = resultTable("Greeks of each asset", [{ label: "Asset" }, ...ASSET_GREEKS]);
  const totals = optionGreeks();
  const download = button("Download CSV", () => {
    if (store.trade) downloadCsv("deep-basket.csv", csvRows(store.form, store.trade));
  });
  store.watch(() => {
    const { form, trade } = store;
    const columns = ASSET_GREEKS.map(({ of, adds }) => {
      const values = trade && of(trade);
      const format = columnFormat(values ?? []);
      const total = values ? format(sum(values)) : NONE;
      return { cells: form.assets.map((_, at) => format(values?.[at])), total: adds ? total : "" };
    });
    table.set(
      form.assets.map((_, at) => [assetName(form, at), ...columns.map(({ cells }) => cells[at])]),
      ["Total", ...columns.map(({ total }) => total)],
    );
    totals.set(trade?.result);
    download.disabled = !trade;
  });
  const isQuoted = () => hasQuotes(store.form);
  const sticky = latePart(store, h("div"), (late) => late.stickyChoice(store, isQuoted), isQuoted);
  const hasSurface = () => store.form.assets.some(({ surface }) => surface);
  const quotes = latePart(
    store,
    h("div"),
    (late) => late.quotesDownload(store, hasSurface),
    hasSurface,
  );
  return card("Greeks", [quotes, download], table.node, figures(...totals.items), sticky);
}

/**
 * A row for each asset: the inputs as a book holds them, then the results at full precision.
 * @param {Form} form
 * @param {Trade} trade
 */
function csvRows(form, trade) {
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
      rate: quoteCell(option.rate, "values"),
      asset: form.assets.map((_, at) => assetName(form, at)),
      spot: option.spots,
      weight: option.weights,
      vol: option.vols.map((vol) => quoteCell(vol, "values")),
      dividend: option.dividends.map(dividendCell),
      ...correlationColumns(option),
      ...termColumns(option),
      ...sheetColumns(option),
      ...(hasQuotes(form) && form.sticky === "strike" && { sticky: form.sticky }),
      model: form.model,
      method: result.method,
      price: result.price,
      implied_vol: result.impliedVol,
    }),
    ...ASSET_GREEKS.map(
      ({ column, of }) => /** @type {[string, Cell | Cell[]]} */ ([column, of(trade)]),
    ),
    ...inDeskUnits(result),
  ];
  const rows = form.assets.map((_, at) =>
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

/** A column for each term of a barrier or a note, with a note's levels and shares in percent. @param {Option} option */
function sheetColumns(option) {
  /** @param {number} level */
  const text = (level) => (isNote(option) && level > 0 ? `${percentText(level)}%` : String(level));
  const { barrier, "barrier.dates": dates, ...terms } = sheetEntries(option, true, text) ?? {};
  if (dates) terms["barrier.monitoring"] = dates;
  return Object.fromEntries(
    Object.entries(terms).map(([name, text]) => [
      name.replace(".", "_"),
      Number.isNaN(Number(text)) ? text : Number(text),
    ]),
  );
}

/** @param {unknown} quote @param {"values" | "amounts"} key */
const quoteCell = (quote, key) =>
  typeof quote === "number" ? quote : quoteText(quote, key, String);

/** The percent signs tell a curve of yields from cash. @param {Option["dividends"][number]} dividend */
const dividendCell = (dividend) =>
  quoteCell(dividend, "amounts") ??
  quoteText(dividend, "values", (each) => `${percentText(each)}%`);

/** @param {Option} option @returns {Record<string, Cell | Cell[]>} */
function termColumns({ initial, average, exercise, quanto, vols }) {
  const entries = average && averageEntries(average);
  return {
    ...(initial && { initial }),
    ...(entries && {
      average_of: entries.averageOf,
      fixings: entries.fixings,
      average_start: entries.averageStart,
      past_fixings: entries.pastFixings,
    }),
    ...(exercise && {
      exercise: exercise === "american" ? exercise : `${exercise.times.join("; ")};`,
    }),
    ...(vols.some(isSmile) && { smile: vols.map((vol) => smileText(vol, String)) }),
    ...(quanto && {
      quanto_rate: quanto.map((each) => each?.rate),
      quanto_vol: quanto.map((each) => each?.vol),
      quanto_correlation: quanto.map((each) => each?.correlation),
    }),
  };
}
