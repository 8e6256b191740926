// A book of options, opened from a spreadsheet by picking, dropping or pasting it, with its totals.

import { button, card, h, setText, show } from "../controls/dom.js";
import { figure, figures } from "../controls/figure.js";
import { fileButton } from "../controls/file-button.js";
import { fixed, formatFor, withBar } from "../controls/format.js";
import { Job, pause } from "../controls/job.js";
import { resultTable } from "../controls/table.js";
import { onBooks } from "../pricing/loaded-model.js";
import { readingChoices } from "./book-reading.js";
import { optionGreeks } from "./option-greeks.js";

/** @import { Book, BookValue } from "../api/risk.js" */
/** @import { Store } from "../element/store.js" */

/** More rows than this would slow the page. The totals count every one. */
const MOST_ROWS = 500;

/** The most options that one note names. */
const MOST_NAMED = 8;

const EXAMPLE = `id,quantity,kind,strike,maturity,rate,correlation,asset,spot,weight,vol,dividend
TECH-C,5000,call,100,1,4%,0.55,Alder Systems,182.5,0.2192,28%,0.5%
TECH-C,,,,,,,Birch Software,410.2,0.0853,24%,0.8%
TECH-C,,,,,,,Cedar Chips,96.4,0.2593,45%,0
TECH-P,-2000,put,90,0.5,4%,0.55,Alder Systems,182.5,0.274,28%,0.5%
TECH-P,,,,,,,Cedar Chips,96.4,0.5187,45%,0
BIRCH-P,400,put,400,2,4%,,Birch Software,410.2,1,24%,0.8%`;

/** @param {Store} store */
export function bookPanel(store) {
  const reading = new Job(store);
  const choices = readingChoices(read);
  /** The book is this file or, without one, the text in `rows`. @type {File | undefined} */
  let file;

  function read() {
    reading.clear();
    store.useBook(null);
    if (!file && !rows.value.trim()) return;
    const name = file?.name ?? "the book";
    reading.run(`Reading ${name}…`, async (signal) => {
      await pause();
      /** An xlsx file is a zip archive. @param {File} each */
      const contentsOf = async (each) => {
        const [bytes, start] = await Promise.all([each.arrayBuffer(), each.slice(0, 4).text()]);
        return start === "PK\x03\x04"
          ? onBooks(store.loaded, "openWorkbook", [bytes], signal)
          : bytes;
      };
      const [given, settings] = [
        file ? await contentsOf(file) : rows.value,
        await choices.settings(contentsOf),
      ];
      // Whatever stops the description stops the reading too, which reports it.
      const columns = await onBooks(store.loaded, "describeBook", [given, settings], signal).catch(
        () => null,
      );
      signal.throwIfAborted();
      choices.showColumns(columns);
      const call = onBooks(store.loaded, "readBook", [given, settings], signal);
      store.useBook({ name, contents: await call.catch(choices.askAbout) });
    });
  }

  /**
   * A choice that settled one book is not taken on trust for the next.
   * @param {File | string} book
   */
  function open(book) {
    [file, rows.value] = typeof book === "string" ? [undefined, book] : [book, ""];
    choices.reset();
    read();
  }

  const rows = h("textarea", {
    rows: 4,
    wrap: "off",
    spellcheck: "false",
    "aria-label": "The book as text",
    placeholder:
      "Drop a CSV or xlsx file on this panel, or paste it here.\nIt has one row for each asset.",
    paste: () => choices.reset(),
    input: () => {
      file = undefined;
      read();
    },
  });
  const tools = [
    fileButton("Open a spreadsheet…", open),
    button("Example book", () => open(EXAMPLE)),
    button("Close book", () => open("")),
  ];
  const node = card("Book", tools, rows, reading.node, choices.node, ...valuation(store));
  node.addEventListener("dragover", (event) => event.preventDefault());
  node.addEventListener("drop", (event) => {
    event.preventDefault();
    const dropped = event.dataTransfer?.files[0] ?? event.dataTransfer?.getData("text/plain");
    if (dropped) open(dropped);
  });
  return node;
}

/** @param {Store} store */
function valuation(store) {
  const job = new Job(store);
  const [value, greeks] = [figure("Value"), optionGreeks()];
  const about = h("p", { class: "notice", role: "status" });
  const notes = h("ul", { class: "notes", tabindex: 0, "aria-label": "Notes on the options" });
  const options = resultTable(
    "Options in the book",
    ["Option", "Kind", "Strike", "Years", "Method", "Quantity", "Price", "Error bar", "Value"].map(
      (label) => ({
        label,
      }),
    ),
  );
  const assets = resultTable("Greeks of the book by asset", [
    { label: "Asset" },
    { label: "Delta", unit: "units" },
    { label: "Gamma", unit: "delta per 1.00 of spot" },
    { label: "Vega", unit: "per vol point" },
  ]);
  const results = h(
    "div",
    { class: "book" },
    figures(value, ...greeks.items),
    notes,
    options.node,
    assets.node,
  );

  store.watchChanges(
    () => [store.book, store.loaded, store.form.tolerance],
    () => {
      const { book } = store;
      job.clear();
      show(results, false);
      setText(about, book ? describe(book.name, book.contents) : "");
      if (!book) return;
      job.run("Pricing the book…", async (signal) => {
        const settings = { tolerance: store.reading.tolerance };
        const valued = await onBooks(store.loaded, "valueBook", [book.contents, settings], signal);
        value.set(fixed(valued.value, 2), `± ${fixed(Math.ceil(100 * valued.errorBar) / 100, 2)}`);
        greeks.set(valued);
        options.set(optionRows(book.contents, valued), [
          "Total",
          ...Array(7).fill(""),
          fixed(valued.value, 2),
        ]);
        notes.replaceChildren(...noteItems(valued));
        assets.set(assetRows(valued));
        show(results, true);
        const cut = Math.max(valued.options.length, valued.assets.length) > MOST_ROWS;
        return cut ? `The tables stop at ${MOST_ROWS} rows; the totals do not.` : "";
      });
    },
  );
  return [about, job.node, results];
}

/** @param {string} name @param {Book} book */
const describe = (name, { options, warnings = [] }) =>
  [`Options in ${name}: ${fixed(options.length, 0)}.`, ...warnings].join("\n");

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

/** @param {BookValue} valued */
function assetRows(valued) {
  const assets = valued.assets.slice(0, MOST_ROWS);
  const numbers = assets.map(({ delta, gamma, vega }) => [delta, gamma, vega / 100]);
  const formats = [0, 1, 2].map((column) => formatFor(numbers.map((row) => row[column])));
  return assets.map(({ asset }, at) => [
    asset,
    ...formats.map((format, column) => format(numbers[at][column])),
  ]);
}
