import type { OptionFields, SOLVABLE } from "../pkg/fields.js";

/** A list of numbers: an array or a typed array. */
export type Numbers = ArrayLike<number>;

/** A full matrix, one number for every pair, or the correlations between neighbours. */
export type Correlation = number | ArrayLike<Numbers> | { chain: Numbers };

/** Zero rates, yields or implied volatilities, by years from today. */
export interface Curve {
  times: Numbers;
  values: Numbers;
}

/** One implied volatility for each strike of a smile. Null is no quote. */
export type Quotes = ArrayLike<number | null>;

/**
 * An asset's implied volatilities at one expiry, which is the option's maturity unless the smile is in a surface.
 * It needs `values`, or `bids` and `asks`, or all three.
 */
export interface Smile {
  /** 3 to 2,000, rising, in the asset's own price. */
  strikes: Numbers;
  values?: Quotes;
  /** The fit stays between the bids and the asks where it can. */
  bids?: Quotes;
  asks?: Quotes;
}

/** An asset's smiles at several expiries. If any asset has a surface, volatility is local. */
export interface Surface {
  /** 1 to 100 expiries, rising, in years from today. */
  times: Numbers;
  /** One for each time. Each has its own strikes. */
  smiles: ArrayLike<Smile>;
}

/** What a smile or a surface holds as its asset's spot moves: its volatility at each `strike / forward`, or at each strike. */
export type Sticky = "moneyness" | "strike";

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

/** Rising years from today, or a number of even steps that end at the maturity. */
export type Schedule = { times: Numbers } | { count: number };

/** A barrier on the level. It needs `lower`, `upper` or both, in the units of the level. */
export interface Barrier {
  /** Required on an option. A note's barrier is a knock-in. */
  knock?: "in" | "out";
  lower?: number;
  upper?: number;
  /** Default: `continuous`, where to reach the barrier is a touch. On dates, the level must be beyond it. */
  monitoring?: "continuous" | "daily" | "maturity" | Schedule;
  /** Paid at the touch of a knock-out, or at maturity if a knock-in was never touched. */
  rebate?: number;
  /** Whether the barrier was touched before today. */
  touched?: boolean;
}

/** A note's coupons. Amounts are shares of the notional, and a list has one number for each observation. */
export interface Coupon {
  amount: number | Numbers;
  /** The coupon is paid at this level and above it. Default: 0. */
  level?: number | Numbers;
  /** Whether a coupon that is paid brings the missed ones with it. */
  memory?: boolean;
  /** With memory, what is owed from before today. */
  missed?: number;
}

/** A note's automatic call. A list has one entry for each observation. */
export interface Autocall {
  /** The note ends at this level and above it. Null is a date with no call. */
  level: number | ArrayLike<number | null>;
  /** What a call pays beyond the notional, as a share of the notional. */
  premium?: number | Numbers;
}

/**
 * A note that was never called pays `1 + participation × max(P - above, 0)` of its notional at the last level `P`.
 * An untouched barrier adds `bonus`; otherwise `gearing × max(strike - P, 0)` is taken away. The whole is held between
 * `floor` and `cap`.
 */
export interface Redemption {
  /** Default: 0. */
  participation?: number;
  /** Default: 1. */
  above?: number;
  /** Default: 0. */
  bonus?: number;
  /** Default: 1. */
  strike?: number;
  /** Default: 1 / `strike`. */
  gearing?: number;
  /** Default: 0. */
  floor?: number;
  /** Default: none. */
  cap?: number;
}

/** What a note will do, under the pricing measure. */
export interface Outcomes {
  /** For each observation, the chance that it calls the note. */
  autocall: number[];
  /** For each observation, the chance that it pays a coupon. */
  coupon: number[];
  /** The chance that less than the notional is repaid. */
  loss: number;
  /** The mean time until the call or the maturity, in years. */
  life: number;
}

/** The name of a term that `solve` finds, such as `coupon.amount`. */
export type SolvableTerm = (typeof SOLVABLE)[number];

/** A term's value at which a contract has a given price. */
export interface Solution {
  value: number;
  /** The exact value is within this of `value` 99 times in 100. */
  errorBar: number;
}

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
   * Default: 0.0001, one basis point; for a digital, early exercise, a barrier or a note, 0.001.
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
  /** Bears on the Greeks, and on every price at another spot. Default: `moneyness`. */
  sticky?: Sticky;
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
  /** For a note. */
  outcomes?: Outcomes;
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
 * Curves, smiles, surfaces, cash dividends, `average`, `exercise`, `quanto` and the terms of a barrier or a note are given
 * once for all.
 */
export interface Batch
  extends Pick<
    OptionRecord,
    | "barrier"
    | "notional"
    | "observations"
    | "coupon"
    | "autocall"
    | "redemption"
    | "funding"
    | "settlement"
  > {
  count: number;
  assets: number;
  kind?: BasketOption["kind"] | ArrayLike<NonNullable<BasketOption["kind"]>>;
  payoff?: BasketOption["payoff"];
  /** Left out for notes, and where an average takes its place. */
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
  family: "american" | "market" | "note" | "paper" | "spread";
  layers: number;
  width: number;
  /** Present for the `paper` family, which also needs equal weights and no dividends. */
  domain?: PaperDomain;
}

export type Bytes = ArrayBuffer | ArrayBufferView;

export interface LoadSettings {
  /**
   * One of `MODELS` (default `market`), a URL, or a model file's bytes; or a list of those. A note's model answers for
   * its note. All else goes to the first other model, or to `market`.
   */
  model?: string | URL | Bytes | readonly (string | URL | Bytes)[];
  /** The wasm module is instantiated once, by the first call that succeeds. */
  wasm?: string | URL | Bytes | WebAssembly.Module;
  /** The larger wasm module, which is loaded for books, for a note's model and for a list of models. */
  booksWasm?: string | URL | Bytes | WebAssembly.Module;
}

/** Calls are synchronous, return values that the caller owns, and throw `PricingError`. */
export interface Pricer {
  /** The model, or the first in a list of models. */
  readonly model: ModelInfo;
  price(option: OptionRecord, settings?: PriceSettings): Price;
  greeks(option: OptionRecord, settings?: GreeksSettings): Greeks;
  priceBatch(batch: Batch, settings?: BatchSettings): BatchResult;
  /** One basket at many strikes or levels, sharing the work that they have in common. */
  ladder(option: OptionRecord, rungs: Rungs, settings?: BatchSettings): BatchResult;
  impliedVol(option: QuotedRecord, price: number): number;
  /** The one correlation for every pair that gives this price. */
  impliedCorrelation(option: OptionRecord, price: number, settings?: QuoteSettings): number;
  /** The number for a term, or for every entry of the term's list, that gives this price. */
  solve(
    option: Partial<OptionRecord>,
    term: SolvableTerm,
    price: number,
    settings?: PriceSettings,
  ): Solution;
  /** The valid correlation matrix nearest to this one. */
  nearestCorrelation(matrix: ArrayLike<Numbers>): number[][];
}
