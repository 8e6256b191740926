import type { Market, MarketMethods, ReportMethods, Trade } from "./reports.js";
import type { Bytes, Greeks, Numbers, OptionRecord, PriceSettings, Range } from "./types.js";

/** An option held in a book. */
export interface Position extends OptionRecord {
  /** Options held; negative if sold. Default: 1. */
  quantity?: number;
  /** One name per spot. Options that give one name hold one asset; without names they share none. */
  assets?: string[];
}

/** Plain data: it can be edited, saved, and posted to a worker. */
export interface Book<Held = Position> {
  /** Options that carry their own market; or trades, for a call that is given a `market`. */
  options: Held[];
  /** Correlations by asset name, also between the assets of different options. Null is unknown. */
  correlation?: { assets: string[]; matrix: (number | null)[][] };
  /** What the reader wants known, such as a column that it did not use. */
  warnings?: string[];
  /** By id: what an option's result should say of how it was read. */
  notes?: Record<string, string[]>;
  /** By id: the currency of an option's price. A book that has two has no total. */
  currencies?: Record<string, string>;
}

export type AnyBook = Book<Position | Trade>;

/** An xlsx file, opened. It is plain data, and stands for the file wherever one is read. */
export interface Workbook {
  /** The names of the workbook's sheets. */
  sheets: string[];
  /** In a form that is private, and may change with any release. */
  cells: Uint8Array;
}

export interface BookColumns {
  /** In the file's order. `meaning` is null for a column that is not used. */
  columns: {
    heading: string;
    meaning: string | null;
    unit: string;
    first: string;
    readAs: string;
  }[];
  /** What `ReadSettings.columns` may say that a column holds. */
  meanings: string[];
}

/** When a file needs one of these, the error's `field` is its name. */
export interface ReadSettings {
  /** Today's date, such as `2026-12-21`, for a book with expiry dates. */
  asOf?: string;
  /** For dates such as 03/04/2027. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** For numbers such as 1,250. */
  decimal?: "point" | "comma";
  /** For bytes that are neither UTF-8 nor UTF-16. Default: `windows-1252`, with a warning. */
  encoding?: string;
  /** A second file: a correlation matrix headed by asset names, or a list of pairs. */
  correlation?: string | Bytes | Workbook;
  /** An option chain, with a row for each asset, expiry and strike. Its quotes replace those assets' volatilities. */
  smiles?: string | Bytes | Workbook;
  /** With a named market, rows that have no spot are read as trades, which keep their dates. */
  market?: Market;
  /** The worksheet, where a workbook holds several books. */
  sheet?: string;
  /** What columns hold, by heading or number: `{ Yield: "dividend (%)", "#3": "ignore" }`. */
  columns?: Record<string, string>;
}

/** Quantity × each Greek, summed over the options that hold the asset. */
export interface AssetGreeks {
  asset: string;
  delta: number;
  gamma: number;
  vega: number;
  /** Delta × spot. */
  cashDelta: number;
}

export interface BookSettings extends PriceSettings {
  /** The market of the book's trades. Every total is then in its currency. */
  market?: Market;
}

export interface BookValue {
  /** In the book's order. The price, its bar and the Greeks are those of one option; `value` is quantity × price. */
  options: (Greeks & {
    quantity: number;
    value: number;
    /** In a named market: the currency of `price` and `value`, and the value in the market's. */
    currency?: string;
    baseValue?: number;
  })[];
  /** In order of first appearance. */
  assets: AssetGreeks[];
  value: number;
  /** The error bar of `value`: each option's bar times the size of its quantity, summed. */
  errorBar: number;
  theta: number;
  rho: number;
  cega: number;
}

/**
 * The axes of a grid. An axis left out is not shocked; with none at all, spots move by up to 20%
 * and volatilities by five points.
 */
export interface ScenarioSettings extends BookSettings {
  /** Relative moves of every spot: -0.1 is a fall of 10%. */
  spotShifts?: Numbers;
  /** Added to every volatility: 0.05 is five points. */
  volShifts?: Numbers;
  /** Added to every correlation between two assets of an option. */
  correlationShifts?: Numbers;
  /** Shares of the way to 1 that every correlation moves. No matrix refuses such a move. */
  correlationToOne?: Numbers;
  /** Days passing, at 365 a year. */
  days?: Numbers;
}

export interface Scenario {
  spotShift: number;
  volShift: number;
  correlationShift: number;
  /** If that axis was given. */
  correlationToOne?: number;
  days: number;
  value: number;
  /** The error bar of `value`, as in `BookValue`. */
  errorBar: number;
  /** `value` less the book's value today. */
  pnl: number;
}

export interface ExposureSettings extends BookSettings {
  /** Default: 10,000. */
  paths?: number;
  /** Even steps to the horizon. Today is added, and so are the options' expiries. Default: 50. */
  dates?: number;
  /** In years. Default: the last expiry. */
  horizon?: number;
  /** The levels of potential future exposure. Default: 0.95 and 0.99. */
  quantiles?: Numbers;
  /** The counterparty's defaults per year. Without it there is no `cva`. */
  hazardRate?: number;
  /** The share of a claim that is recovered. Default: 0.4. */
  recovery?: number;
  /** A whole number below 2³². Default: 0. */
  seed?: number;
  /** For the pairs of assets whose correlation the book does not give; errors ask for it by `field`. */
  otherCorrelation?: number;
  /** Each path draws each asset's volatility from this range, or from the range under its name. */
  volRange?: Range | Record<string, Range>;
  /** Each path draws one correlation for every pair from this range. */
  correlationRange?: Range;
  /** Called after each date with the share that is done. What it throws ends the run. */
  onProgress?: (done: number) => void;
}

/** One estimate per date, and its standard error. */
export interface Profile {
  values: number[];
  stdErrors: number[];
}

/** Exposure is the book's netted value where that is positive, and otherwise zero. */
export interface Exposure {
  /** Years from today, starting with 0. */
  times: number[];
  expected: Profile;
  /** Expected exposure in today's money. */
  discounted: Profile;
  potential: (Profile & { quantile: number })[];
  cva?: { value: number; stdError: number };
  /** How many option prices were worked out, and how many of them by the reference pricer. */
  repricings: number;
  byReference: number;
  notes: string[];
}

/** A book with one bad option has no total, so each of these throws; the message says where. */
export interface BookMethods extends MarketMethods, ReportMethods {
  /** The first call loads the wasm module that reads xlsx. */
  openWorkbook(file: Bytes): Promise<Workbook>;
  /** Reads JSON, JSON Lines, or a spreadsheet with one row per asset: the text or bytes of CSV or TSV, or a workbook. */
  readBook<Settings extends ReadSettings>(
    file: string | Bytes | Workbook,
    settings?: Settings,
  ): Book<Settings extends { market: Market } ? Trade : Position> & { warnings: string[] };
  /** How `readBook` reads each column. It answers for a book with bad options too. */
  describeBook(file: string | Bytes | Workbook, settings?: ReadSettings): BookColumns;
  /** Each option's value and Greeks, and the totals. */
  valueBook(book: AnyBook, settings?: BookSettings): BookValue;
  /** One entry per point of the grid. Spots vary fastest, then volatilities, days, correlations. */
  scenarios(book: AnyBook, settings?: ScenarioSettings): Scenario[];
  /** Simulates the assets jointly, and reprices the book on every path and date. */
  exposure(book: AnyBook, settings?: ExposureSettings): Exposure;
}
