import type { OptionFields } from "../pkg/fields.js";

/** A list of numbers: an array or a typed array. */
export type Numbers = ArrayLike<number>;

/** A full matrix, one number for every pair, or the correlations between neighbours. */
export type Correlation = number | ArrayLike<Numbers> | { chain: Numbers };

/** Zero rates, or implied volatilities, by years from today. */
export interface Curve {
  times: Numbers;
  values: Numbers;
}

/** An asset's implied volatilities at the option's maturity: 3 to 200, by rising strike in its own price. */
export interface Smile {
  strikes: Numbers;
  values: Numbers;
}

/** Cash dividends by ex-date, in years from today. */
export interface Cash {
  times: Numbers;
  amounts: Numbers;
}

/** The fixings to come are given by `times`, or by `count`. */
export interface Average {
  /** Years from today, rising, and up to the maturity. */
  times?: Numbers;
  /** Even steps that end at the maturity, and begin one step after `start`. */
  count?: number;
  /** Default: 0. */
  start?: number;
  /** The basket's levels that are already fixed. Each counts as one more fixing. */
  past?: Numbers;
  /** With `strike`, the mean takes the strike's place. Default: `price`. */
  of?: "price" | "strike";
}

/** The currency of an asset whose price counts one for one in the option's. */
export interface Quanto {
  /** The interest rate of the asset's own currency. */
  rate: number;
  /** Volatility of the exchange rate, which is the option's currency per unit of the other. */
  vol: number;
  /** Between that exchange rate and the asset. */
  correlation: number;
}

/** When the holder may take the payoff. A Bermudan option may also be exercised at maturity. */
export type Exercise = "european" | "american" | { times: Numbers };

/** Any option. Rates, yields and volatilities are fractions: 0.04 is 4%. */
export interface OptionRecord extends OptionFields {}

/** An option with a strike, in a market of flat numbers. */
export interface BasketOption extends OptionRecord {
  strike: number;
  rate: number;
  vols: number | Numbers;
  dividends?: number | Numbers;
}

/** An option whose volatilities and correlation may be left out. */
export type QuotedOption = Omit<BasketOption, "vols"> & { vols?: number | Numbers };
type QuotedRecord = Omit<OptionRecord, "vols"> & Partial<Pick<OptionRecord, "vols">>;

/** What answered. */
export type Method = "network" | "formula" | "reference";

export interface QuoteSettings {
  /**
   * The error to accept, as a share of the option's size: above 0, and up to 1.
   * Default: 0.0001, one basis point; for a digital or early exercise, 0.001.
   */
  tolerance?: number;
}

export interface PriceSettings extends QuoteSettings {
  /**
   * `auto` (the default) takes the quickest method whose error bar is within the tolerance.
   * `network` is always fast, and gives `out-of-domain` where `auto` would take the reference pricer.
   * `monte-carlo` is a slow, independent check on `reference`.
   */
  method?: "auto" | "network" | "reference" | "monte-carlo";
}

export interface GreeksSettings extends PriceSettings {
  /** Also return the whole matrix of second derivatives. */
  crossGammas?: boolean;
}

export interface Price {
  id?: string;
  /** Present value. */
  price: number;
  /** The exact price is within this of `price` 99 times in 100. Zero for a closed form. */
  errorBar: number;
  /** Null for a contract that has none, such as a spread, and where no time value is left to define it. */
  impliedVol: number | null;
  method: Method;
  /** The estimated error, when the method is `reference`. */
  stdError?: number;
  /** With early exercise: the price without it. */
  europeanPrice?: number;
  /** With early exercise: whether it is allowed today, and waiting is worth no more. */
  exerciseNow?: boolean;
  /** Things the caller should know, such as an error bar that is wider than the tolerance. */
  notes?: string[];
}

/** The paper's models give deltas only: their other Greeks are null. */
export interface Greeks extends Price {
  /** Per unit of each spot. */
  deltas: number[];
  gammas: number[] | null;
  /** Per 1.00 of each volatility. */
  vegas: number[] | null;
  /** Per year of time passing. */
  theta: number | null;
  /** Per 1.00 of rate. */
  rho: number | null;
  /** Per 1.00 added to every correlation between two assets. */
  cega: number | null;
  crossGammas?: number[][];
}

/**
 * A batch's list with its meaning stated, for where its length would fit two. `perAsset` has
 * `assets` numbers. `perOption` has one number per option, or a whole row for each.
 */
export type Stated = { perAsset: Numbers } | { perOption: Numbers };

/**
 * Options of one size. Each numeric field is given once for all, or once per option, row after row.
 * Curves, smiles, cash dividends, `average`, `exercise` and `quanto` are given once for all.
 */
export interface Batch {
  count: number;
  assets: number;
  kind?: BasketOption["kind"] | ArrayLike<NonNullable<BasketOption["kind"]>>;
  payoff?: BasketOption["payoff"];
  /** Left out where an average takes its place. */
  strike?: number | Numbers;
  maturity: number | Numbers;
  rate: number | Numbers | Curve;
  /** `assets` numbers, or `count × assets`. */
  spots: number | Numbers | Stated;
  weights?: Numbers | Stated;
  /** One number, `assets` numbers, `count × assets`, or one per option. */
  vols: OptionRecord["vols"] | Stated;
  dividends?: OptionRecord["dividends"] | Stated;
  initial?: Numbers | Stated;
  average?: Average;
  exercise?: Exercise;
  quanto?: OptionRecord["quanto"];
  /** Any single option's form; or, flat, `assets²` numbers, `count × assets²`, or one per option. */
  correlation?: Correlation | Numbers | { perOption: Numbers };
}

export interface BatchSettings extends PriceSettings {
  greeks?: boolean;
}

export type ErrorKind =
  "invalid-input" | "limit" | "no-solution" | "out-of-domain" | "unsupported" | "bad-model";

export interface RowError {
  index: number;
  kind: ErrorKind;
  field: string;
  message: string;
}

/** One entry per option, or `assets` entries for a per-asset Greek. NaN marks a missing value. */
export interface BatchResult {
  prices: Float64Array;
  errorBars: Float64Array;
  impliedVols: Float64Array;
  /** Indices into `METHODS`. A row marked `failed` has an entry in `errors`. */
  methods: Uint8Array;
  /** Zero unless the reference pricer answered. */
  stdErrors: Float64Array;
  errors: RowError[];
  notes: { index: number; message: string }[];
  deltas?: Float64Array;
  gammas?: Float64Array;
  vegas?: Float64Array;
  thetas?: Float64Array;
  rhos?: Float64Array;
  cegas?: Float64Array;
}

/** Strikes to put in place of the option's own, or factors by which to multiply every spot. */
export type Rungs = { strikes: Numbers } | { spotFactors: Numbers };

export type Range = [low: number, high: number];

/** What a model of the paper's kind covers. Spots are for a strike of 100, and scale with it. */
export interface PaperDomain {
  assets: number;
  payoff: "arithmetic" | "geometric";
  spot: Range;
  maturity: Range;
  rate: Range;
  vol: Range;
  /** Between neighbours (arithmetic), or one for every pair (geometric, with one volatility too). */
  correlation: Range;
}

export interface ModelInfo {
  family: "market" | "paper" | "spread";
  layers: number;
  width: number;
  /** Present for the `paper` family, which also needs equal weights and no dividends. */
  domain?: PaperDomain;
}

export type Bytes = ArrayBuffer | ArrayBufferView;

export interface LoadSettings {
  /** One of `MODELS` (default `market`), a URL, or a model file's bytes. */
  model?: string | URL | Bytes;
  /** The wasm module is instantiated once, by the first call that succeeds. */
  wasm?: string | URL | Bytes | WebAssembly.Module;
}

/** Calls are synchronous, return values that the caller owns, and throw `PricingError`. */
export interface Pricer {
  readonly model: ModelInfo;
  price(option: OptionRecord, settings?: PriceSettings): Price;
  greeks(option: OptionRecord, settings?: GreeksSettings): Greeks;
  priceBatch(batch: Batch, settings?: BatchSettings): BatchResult;
  /** One basket at many strikes or levels, sharing the work that they have in common. */
  ladder(option: OptionRecord, rungs: Rungs, settings?: BatchSettings): BatchResult;
  impliedVol(option: QuotedRecord, price: number): number;
  /** The one correlation for every pair that gives this price. */
  impliedCorrelation(option: OptionRecord, price: number, settings?: QuoteSettings): number;
  /** The valid correlation matrix nearest to this one. */
  nearestCorrelation(matrix: ArrayLike<Numbers>): number[][];
}
