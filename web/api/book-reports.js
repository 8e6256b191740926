// The pricer's methods for named markets, and for the day's reports on a book.

import { marketText, WasmMarket } from "../pkg/books/pricer_wasm.js";
import { freeing, withHoldings } from "./book.js";
import { READ_KEYS, withReader } from "./book-reader.js";
import { checkKeys, wrongType } from "./error.js";
import { PRICE_KEYS } from "./settings.js";

/** @import { WasmHoldings, WasmPricer } from "../pkg/books/pricer_wasm.js" */
/** @import { MarketMethods, ReportMethods } from "./reports.js" */
/** @import { AnyBook as Book } from "./risk.js" */

const REPORT_KEYS = ["market", "onProgress", ...PRICE_KEYS];
const FILE_KEYS = READ_KEYS.filter((key) => key !== "sheet");
const CHOICE_KEYS = "currency rate couponsPerYear assets spots expiry exercise window".split(" ");

/** @param {string} name */
const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** @param {object} object @param {(value: any) => unknown} change */
const withCamelKeys = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [camelCase(key), change(value)]));

/**
 * A report from the wasm, with the names of its tables and columns in camel case.
 * @param {object} report
 * @returns {any}
 */
function inCamelCase(report) {
  /** @param {object | string} row */
  const renamed = (row) => (typeof row === "string" ? row : withCamelKeys(row, (cell) => cell));
  return withCamelKeys(report, (table) =>
    Array.isArray(table) ? table.map(renamed) : renamed(table),
  );
}

/** @param {object} settings @param {string[]} keys */
const picked = (settings, keys) =>
  Object.fromEntries(Object.entries(settings).filter(([key]) => keys.includes(key)));

/**
 * The report that `ask` makes of a book.
 * @param {Book} book
 * @param {any} settings
 * @param {string[]} keys Those that this report takes, beside the ones that all take.
 * @param {(holdings: WasmHoldings) => object} ask
 */
function report(book, settings, keys, ask) {
  checkKeys("settings", settings, [...keys, ...REPORT_KEYS]);
  return inCamelCase(withHoldings(book, settings, ask));
}

/** @param {WasmPricer} wasm @returns {ReportMethods} */
export const reportMethods = (wasm) => ({
  risk: (book, settings = {}) => report(book, settings, [], (holdings) => holdings.risk(wasm)),

  explain: (book, settings) =>
    report(book, settings, ["to"], (holdings) => {
      if (settings.to === undefined) throw wrongType("to", undefined, "the later market");
      return freeing(new WasmMarket(settings.to), (to) => holdings.explain(wasm, to));
    }),

  valueAtRisk: (book, settings) =>
    report(book, settings, ["history", "confidence", "window", ...FILE_KEYS], (holdings) => {
      const { history, confidence, window } = settings;
      if (typeof (confidence ?? 0) !== "number")
        throw wrongType("confidence", confidence, "a number");
      if (window !== undefined && window >>> 0 !== window)
        throw wrongType("window", window, "a whole number of days");
      return withReader(picked(settings, FILE_KEYS), (reader, named) =>
        holdings.valueAtRisk(wasm, reader, named("history", history), confidence, window),
      );
    }),

  namedScenarios: (book, scenarios, settings = {}) =>
    report(book, settings, FILE_KEYS, (holdings) =>
      withReader(picked(settings, FILE_KEYS), (reader, named) => {
        const file = Array.isArray(scenarios) ? undefined : named("scenarios", scenarios);
        return holdings.scenarios(wasm, reader, file, file ? undefined : scenarios);
      }),
    ),
});

/** @type {MarketMethods} */
export const marketMethods = {
  readMarket(files, settings = {}) {
    checkKeys("settings", settings, FILE_KEYS);
    return withReader(settings, (reader, named) =>
      reader.readMarket([files ?? null].flat().map((file) => named("market", file))),
    );
  },

  buildMarket(settings) {
    const files = ["chains", "rates", "history", "market"];
    checkKeys("settings", settings, [...files, ...CHOICE_KEYS, ...FILE_KEYS]);
    const { chains = [], rates, history, market: base } = settings;
    return withReader(picked(settings, FILE_KEYS), (reader, named, warnings) => {
      const [market, found] = reader.buildMarket(
        [chains].flat().map((chain) => named("chain", chain)),
        named("rates", rates),
        named("history", history),
        base,
        picked(settings, CHOICE_KEYS),
      );
      return { market, report: inCamelCase({ ...found, notes: [...warnings, ...found.notes] }) };
    });
  },

  marketFits: (market) => freeing(new WasmMarket(market), (checked) => checked.fits()),

  resolveTrade: (trade, market) =>
    freeing(new WasmMarket(market), (checked) => checked.resolve(trade)),
};

/** The text of a market's file. The page offers it as a download. @param {object} market */
export const marketFile = (market) => marketText(market);
