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

/** @import { Book, BookValue } from "../api/risk.js" */
/** @import { Store } from "../element/store.js" */

/** More rows than this would slow the page. The totals count every one. */
const MOST_ROWS = 500;

/** The most options that one note names. */
const MOST_NAMED = 8;

const OPTION_COLUMNS = "Option,Kind,Strike,Years,Method,Quantity,Price,Error bar,Value".split(",");

const ASSET_COLUMNS = [
  { label: "Asset", heading: "asset" },
  { label: "Delta", unit: "units", heading: "delta" },
  { label: "Cash delta", unit: "delta × spot", heading: "cash_delta" },
  { label: "Gamma", unit: "delta per 1.00 of spot", heading: "gamma" },
  { label: "Vega", unit: "per vol point", heading: "vega_per_point" },
];

/** @param {Store} store */
export function bookValue(store) {
  const job = new Job(store);
  const [value, greeks] = [figure("Value"), optionGreeks()];
  const notes = h("ul", { class: "notes", tabindex: 0, "aria-label": "Notes on the options" });
  const options = resultTable(
    "Options in the book",
    OPTION_COLUMNS.map((label) => ({ label })),
  );
  const assets = resultTable("Greeks of the book by asset", ASSET_COLUMNS);
  /** @type {{ book: Book, places: Float64Array[], leftOut: number } | undefined} */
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
  function draw({ book, places, leftOut }, valued) {
    const bar = `± ${fixed(Math.ceil(100 * valued.errorBar) / 100, 2)}`;
    value.set(fixed(valued.value, 2), leftOut > 0 ? `${bar}, with ${leftOut} left out` : bar);
    greeks.set(valued);
    const total = [
      leftOut > 0 ? "Subtotal" : "Total",
      ...Array(7).fill(""),
      fixed(valued.value, 2),
    ];
    options.set(optionRows(book, valued), total);
    notes.replaceChildren(...noteItems(valued));
    const byAsset = assetGreeks(book, places, valued);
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
      show(results, false);
      hasQuotes = Boolean(
        store.book?.contents.options.some(({ vols }) => [vols].flat().some(isQuoted)),
      );
      if (!read || store.book?.contents !== read.book) return;
      job.run("Pricing the book…", async (signal) => {
        const { settings } = store.reading;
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
    nodes: [stickyChoice(store, () => hasQuotes), job.node, results],

    /**
     * Takes what the reader found of the book that the store is about to get.
     * @param {Book} book
     * @param {Float64Array[]} places For each option, its assets' places in the book.
     * @param {number} leftOut The count of bad options.
     */
    expect(book, places, leftOut) {
      expected = { book, places, leftOut };
    },
  };
}

/** @param {Book} book @param {BookValue} valued */
function optionRows(book, valued) {
  return valued.options
    .slice(0, MOST_ROWS)
    .map(({ method, quantity, price, errorBar, value }, at) => {
      const { id = String(at + 1), kind = "call", strike, maturity } = book.options[at];
      const terms = [id, kind, String(strike ?? "average"), fixed(maturity, 2), method];
      return [
        ...terms,
        String(quantity),
        ...withBar(price, errorBar, Math.max(Math.abs(strike ?? 0), price)),
        fixed(value, 2),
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
  ["id", "quantity", "price", "error_bar", "value", "method", "note"],
  ...options.map(({ id, quantity, price, errorBar, value, method, notes = [] }) => [
    id,
    quantity,
    price,
    errorBar,
    value,
    method,
    notes.join(". "),
  ]),
];

/**
 * A row of `ASSET_COLUMNS` for each asset. A cash delta takes each option's own spot.
 * @param {Book} book
 * @param {Float64Array[]} places
 * @param {BookValue} valued
 * @returns {[string, ...number[]][]}
 */
function assetGreeks(book, places, { options, assets }) {
  const cash = assets.map(() => 0);
  for (const [at, { quantity, deltas }] of options.entries()) {
    for (const [own, place] of places[at].entries())
      cash[place] += quantity * deltas[own] * book.options[at].spots[own];
  }
  return assets.map(({ asset, delta, gamma, vega }, at) => [
    asset,
    delta,
    cash[at],
    gamma,
    vega / 100,
  ]);
}
