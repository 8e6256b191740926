// A book's value: each option's price, the totals, and the Greeks summed by asset, with their downloads.

import { downloadCsv } from "../controls/csv.js";
import { button, h, show } from "../controls/dom.js";
import { figure, figures } from "../controls/figure.js";
import { fixed, significant, withBar } from "../controls/format.js";
import { Job } from "../controls/job.js";
import { resultTable } from "../controls/table.js";
import { isQuoted } from "../form/curves.js";
import { onBooks } from "../pricing/loaded-model.js";
import { stickyChoice } from "../surfaces/sticky.js";
import { optionGreeks } from "./option-greeks.js";

/** @import { AnyBook as Book, BookValue } from "../api/risk.js" */
/** @import { Store } from "../element/store.js" */

/** More rows than this would slow the page. The totals count every one. */
const MOST_ROWS = 500;

/** The most options that one note names. */
const MOST_NAMED = 8;

const OPTION_COLUMNS = "Option,Kind,Strike,Maturity,Method,Quantity,Price,Error bar,Value".split(
  ",",
);

const ASSET_COLUMNS = [
  { label: "Asset", heading: "asset" },
  { label: "Delta", unit: "units", heading: "delta" },
  { label: "Cash delta", unit: "delta × spot", heading: "cash_delta" },
  { label: "Gamma", unit: "delta per 1.00 of spot", heading: "gamma" },
  { label: "Vega", unit: "per vol point", heading: "vega_per_point" },
];

/** @param {Store} store */
export function bookValue(store) {
  const [job, opening] = [new Job(store), new Job(store)];
  const [value, greeks] = [figure("Value"), optionGreeks()];
  const notes = h("ul", { class: "notes", tabindex: 0, "aria-label": "Notes on the options" });
  const options = resultTable(
    "Options in the book",
    OPTION_COLUMNS.map((label) => ({ label })),
    (row) =>
      opening.run("Opening the option…", async (signal) => {
        await openOption(store, row, signal);
        /** @type {ShadowRoot} */ (results.getRootNode()).host.scrollIntoView();
      }),
  );
  const assets = resultTable("Greeks of the book by asset", ASSET_COLUMNS);
  /** @type {{ book: Book, leftOut: number } | undefined} */
  let expected;
  /** The rows of each download. @type {Record<"values" | "greeks", () => import("../controls/csv.js").Cell[][]>} */
  let downloads;
  const results = h(
    "div",
    { class: "book" },
    figures(value, ...greeks.items),
    notes,
    options.node,
    assets.node,
    h(
      "div",
      {},
      button("Download values", () => downloadCsv("book-values.csv", downloads.values())),
    ),
    h(
      "div",
      {},
      button("Download Greeks", () => downloadCsv("book-greeks.csv", downloads.greeks())),
    ),
  );

  /** @param {NonNullable<typeof expected>} read @param {BookValue} valued */
  function draw({ book, leftOut }, valued) {
    const currency = store.book?.market?.currency;
    const bar = `± ${fixed(Math.ceil(100 * valued.errorBar) / 100, 2)}${currency ? ` ${currency}` : ""}`;
    value.set(fixed(valued.value, 2), leftOut > 0 ? `${bar}, with ${leftOut} left out` : bar);
    greeks.set(valued);
    results.classList.toggle("dated", Boolean(currency));
    const total = [
      leftOut > 0 ? "Subtotal" : "Total",
      ...Array(7).fill(""),
      fixed(valued.value, 2),
    ];
    options.set(optionRows(book, valued), total);
    notes.replaceChildren(...noteItems(valued));
    const byAsset = assetGreeks(valued);
    assets.set(
      byAsset.slice(0, MOST_ROWS).map(([name, ...numbers]) => [name, ...numbers.map(significant)]),
    );
    downloads = {
      values: () => valueCells(valued),
      greeks: () => [ASSET_COLUMNS.map(({ heading }) => heading), ...byAsset],
    };
    show(results, true);
  }

  let hasQuotes = false;
  store.watchChanges(
    () => [store.book, store.loaded, store.form.tolerance, store.form.sticky],
    () => {
      const read = expected;
      job.clear();
      opening.clear();
      show(results, false);
      hasQuotes = Boolean(
        store.book?.contents.options.some(
          (option) => "vols" in option && [option.vols].flat().some(isQuoted),
        ) || Object.values(store.book?.market?.assets ?? {}).some(({ vol }) => isQuoted(vol)),
      );
      if (!read || store.book?.contents !== read.book) return;
      job.run("Pricing the book…", async (signal) => {
        const settings = { ...store.reading.settings, market: store.book?.market };
        const valued = await onBooks(store.loaded, "valueBook", [read.book, settings], signal);
        draw(read, valued);
        const isCut = Math.max(valued.options.length, valued.assets.length) > MOST_ROWS;
        return isCut
          ? `The tables stop at ${MOST_ROWS} rows; the totals and the downloads do not.`
          : "";
      });
    },
  );
  return {
    nodes: [stickyChoice(store, () => hasQuotes), job.node, opening.node, results],

    /**
     * Takes what the reader found of the book that the store is about to get.
     * @param {Book} book
     * @param {number} leftOut The count of bad options.
     */
    expect(book, leftOut) {
      expected = { book, leftOut };
    },
  };
}

/**
 * Shows one of the book's options in the Option view. Undo brings back the option that was there.
 * @param {Store} store @param {number} row @param {AbortSignal} signal
 */
async function openOption(store, row, signal) {
  if (!store.book) return;
  const { contents, market } = store.book;
  const { assets = [], quantity, ...own } = contents.options[row];
  const trade = /** @type {import("../api/reports.js").Trade} */ (contents.options[row]);
  const found = market && (await onBooks(store.loaded, "resolveTrade", [trade, market], signal));
  store.showView("option");
  store.setOption(() => found?.option ?? own, assets);
  if (found?.notes.length)
    store.notices.set("option", `In the market of ${market?.date}, ${found.notes.join("; ")}.`);
}

/** @param {Book} book @param {BookValue} valued */
function optionRows(book, valued) {
  return valued.options
    .slice(0, MOST_ROWS)
    .map(({ method, quantity, price, errorBar, value, currency, baseValue = value }, at) => {
      const { id = String(at + 1), kind = "call", strike, maturity } = book.options[at];
      const terms = [
        id,
        kind,
        String(strike ?? (kind === "note" ? "" : "average")),
        typeof maturity === "string" ? maturity : fixed(maturity, 2),
        method,
      ];
      const [shown, bar] = withBar(price, errorBar, Math.max(Math.abs(strike ?? 0), price));
      return [
        ...terms,
        String(quantity),
        currency ? `${shown} ${currency}` : shown,
        bar,
        fixed(baseValue, 2),
      ];
    });
}

/**
 * One item for each note, after the options that have it.
 * @param {BookValue} valued
 */
function noteItems({ options }) {
  const pairs = options.flatMap(({ id, notes = [] }) => notes.map((note) => ({ id, note })));
  return [...Map.groupBy(pairs, ({ note }) => note)].slice(0, MOST_ROWS).map(([note, noted]) => {
    const ids = noted.slice(0, MOST_NAMED).map(({ id }) => id);
    const more = noted.length > MOST_NAMED ? ` and ${noted.length - MOST_NAMED} more` : "";
    return h("li", {}, h("b", {}, `${ids.join(", ")}${more}: `), `${note}.`);
  });
}

/** Every option's result, at full precision. @param {BookValue} valued */
const valueCells = ({ options }) => [
  [
    "id",
    "quantity",
    "price",
    "error_bar",
    "value",
    "method",
    "note",
    ...(options[0]?.currency ? ["currency", "base_value"] : []),
  ],
  ...options.map(
    ({ id, quantity, price, errorBar, value, method, notes = [], currency, baseValue }) => [
      id,
      quantity,
      price,
      errorBar,
      value,
      method,
      notes.join(". "),
      ...(currency ? [currency, baseValue] : []),
    ],
  ),
];

/**
 * A row of `ASSET_COLUMNS` for each asset.
 * @param {BookValue} valued
 * @returns {[string, ...number[]][]}
 */
const assetGreeks = ({ assets }) =>
  assets.map(({ asset, delta, cashDelta, gamma, vega }) => [
    asset,
    delta,
    cashDelta,
    gamma,
    vega / 100,
  ]);
