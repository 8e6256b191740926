import type { AnyBook, ReadSettings, Workbook } from "./risk.js";
import type { Bytes, Numbers, OptionRecord, PriceSettings, Smile } from "./types.js";

/** Years from the market's date, or a date such as `2027-03-04`. */
export type Time = number | string;

export interface DatedCurve {
  times: Time[];
  values: Numbers;
}

export interface MarketAsset {
  spot?: number;
  vol?: number | DatedCurve | Smile | { times: Time[]; smiles: Smile[] };
  /** A yield, a curve of yields, cash by ex-date, or `"future"`. Default: 0. */
  dividend?: number | DatedCurve | { times: Time[]; amounts: Numbers } | "future";
  /** Default: the market's. */
  currency?: string;
  /** The correlation with the `fx` spot of the asset's currency, or with that of each currency named. */
  fx_correlation?: number | Record<string, number>;
}

/** A named, dated market, with the keys of its JSON file. */
export interface Market {
  version?: 1;
  date: string;
  /** The currency of totals and of `fx`, and the default for assets and trades. */
  currency: string;
  /** Continuous zero rates, by currency. */
  rates?: Record<string, number | DatedCurve>;
  /** The price of each other currency, and its volatility for quanto assets. */
  fx?: Record<string, number | { spot: number; vol?: number }>;
  assets?: Record<string, MarketAsset>;
  correlation?: number | { assets: string[]; matrix: (number | null)[][] };
  /** By asset, and then by date. */
  closes?: Record<string, Record<string, number>>;
  holidays?: string[];
}

/** Where a date goes that is no business day. */
export type Roll = "following" | "modified-following" | "preceding" | "none";

/** A frequency such as `"quarterly"`, dates, a count of even steps, or a frequency with its settings. */
export type DatedSchedule =
  | string
  | { times: Time[]; roll?: Roll }
  | { count: number; start?: Time }
  | { every: string; start?: string; roll?: Roll };

type OfMarket = "spots" | "vols" | "dividends" | "rate" | "correlation" | "quanto";
type WithTimes = "maturity" | "observations" | "exercise" | "average" | "barrier";

/** An option record that names its assets, and leaves their prices to a market. */
export interface Trade extends Omit<OptionRecord, OfMarket | WithTimes> {
  assets: string[];
  maturity: Time;
  /** The day whose closes are the trade's `initial`, and from which its schedules count. */
  start?: string;
  /** Default: the market's. An asset of another currency is quanto. */
  currency?: string;
  quantity?: number;
  observations?: DatedSchedule;
  exercise?: DatedSchedule;
  average?: string | (Exclude<DatedSchedule, string> & { of?: "price" | "strike"; past?: Numbers });
  barrier?: Omit<NonNullable<OptionRecord["barrier"]>, "monitoring"> & {
    monitoring?: DatedSchedule;
  };
}

type Contents = string | Bytes | Workbook;

/** A file's contents, perhaps with the name that messages call it by. */
export type NamedFile = Contents | { name: string; contents: Contents };

export type FileSettings = Pick<
  ReadSettings,
  "asOf" | "dateOrder" | "decimal" | "encoding" | "columns"
>;

/** The flags of `deep-basket market`. */
export interface BuildSettings extends FileSettings {
  asOf: string;
  chains?: NamedFile | NamedFile[];
  rates?: NamedFile;
  rate?: number;
  couponsPerYear?: number;
  history?: NamedFile;
  window?: number;
  /** A market that gives what no download does. */
  market?: Market;
  currency?: string;
  assets?: string[];
  spots?: number[];
  expiry?: string;
  exercise?: "european" | "american";
}

/** One row of a report's table. The manual lists each table's columns. */
export type Row = Record<string, number | string>;

/** A report's tables by name, and what to know of them all. */
export type Report<Tables extends string> = Record<Tables, Row[]> & { notes: string[] };

/** One expiry of a surface. Each list has an entry for each strike. */
export interface Fit {
  asset: string;
  expiry: string;
  forward: number;
  strikes: number[];
  fit: number[];
  values?: (number | null)[];
  bids?: (number | null)[];
  asks?: (number | null)[];
}

export interface MarketMethods {
  /** Reads a market's JSON, or the sheets or CSV files of its parts, and checks it. */
  readMarket(files: NamedFile | NamedFile[], settings?: FileSettings): Market;
  /** Builds a market from option chains, par yields and a price history. */
  buildMarket(settings: BuildSettings): {
    market: Market;
    report: Report<"assets" | "rates" | "expiries" | "leftOut">;
  };
  /** The fit of each of a market's surfaces, beside its quotes. */
  marketFits(market: Market): Fit[];
  /** The option record that a trade is on the market's date. It throws for a trade that has ended. */
  resolveTrade(
    trade: Trade,
    market: Market,
  ): { option: OptionRecord; assets: string[]; currency: string; notes: string[] };
}

export interface ReportSettings extends PriceSettings {
  market?: Market;
  /** Called after each trade with the share that is done. What it throws ends the work. */
  onProgress?: (done: number) => void;
}

/** One number for all, or numbers by name, in which `"*"` stands for all the others. */
export type ByName = number | Record<string, number>;

/** One scenario, with the keys of its JSON file. */
export interface NamedScenario {
  name: string;
  /** Relative moves. */
  spots?: ByName;
  fx?: ByName;
  /** Amounts that are added. */
  vols?: ByName;
  dividends?: ByName;
  rates?: ByName;
  correlations?: number | { assets?: [string, string]; shift: number }[];
  /** The share of the way to 1 that each correlation moves. */
  correlation_to_one?: number;
  days?: number;
}

export type RiskReport = { total: Row } & Report<
  "assets" | "vega" | "currencies" | "rho" | "correlations" | "trades" | "buckets"
>;
export type ExplainReport = { total: Row } & Report<"trades" | "values">;
export type VarReport = { total: Row } & Report<"trades" | "worst" | "days">;

/** Every amount is in the market's currency. */
export interface ReportMethods {
  /** The Greeks by asset, tenor, currency and pair: for each trade, and in total. */
  risk(book: AnyBook, settings?: ReportSettings): RiskReport;
  /** The change in value from `market` to the later market `to`, in parts. */
  explain(book: AnyBook, settings: ReportSettings & { market: Market; to: Market }): ExplainReport;
  /** Historical value at risk and expected shortfall. The defaults are 0.99 and 500 days. */
  valueAtRisk(
    book: AnyBook,
    settings: ReportSettings &
      FileSettings & { history: NamedFile; confidence?: number; window?: number },
  ): VarReport;
  /** The book's value, and each trade's profit, in each scenario of a list or a file. */
  namedScenarios(
    book: AnyBook,
    scenarios: NamedScenario[] | NamedFile,
    settings?: ReportSettings & FileSettings,
  ): Report<"scenarios" | "trades">;
}
