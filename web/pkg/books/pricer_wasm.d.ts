/* tslint:disable */
/* eslint-disable */

/**
 * What all the chunks of one batch have in common.
 */
export class WasmBatch {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * `lengths` are the columns', and `layouts` their places in [`Layout`], or 3 for one that is left out.
     * `record` holds all that is no column, and the correlation unless that is a flat column; `flat` is
     * that column if it is no longer than one matrix.
     */
    constructor(count: number, assets: number, lengths: Uint32Array | number[], layouts: Uint8Array | number[], record: Float64Array | number[], flat: Float64Array | number[] | null | undefined, method: number, tolerance: number | null | undefined, greeks: boolean);
    /**
     * Prices one chunk of `count` rows.
     */
    price(pricer: WasmPricer, collector: any, count: number, kind: Float64Array | number[], strike: Float64Array | number[], maturity: Float64Array | number[], rate: Float64Array | number[], spots: Float64Array | number[], weights: Float64Array | number[], vols: Float64Array | number[], dividends: Float64Array | number[], initial: Float64Array | number[], correlation: Float64Array | number[]): void;
    /**
     * The numbers that each column has per option; zero if all options share them.
     */
    widths(): Uint32Array;
}

/**
 * A book whose options have been checked.
 */
export class WasmBook {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Adds one option, and gives a note for each asset to which an earlier option gave another spot.
     */
    add(record: Float64Array | number[], id: string | null | undefined, assets: string[] | null | undefined, quantity: number, currency?: string | null): string[];
    /**
     * For each position, `[notes, currency, exchange rate]`, if the book is in a named market.
     */
    details(): Array<any>;
    /**
     * An empty book. `entries` are the correlations among `names`, row after row; NaN if unknown.
     */
    constructor(names: string[], entries: Float64Array | number[]);
    /**
     * For each point its four shifts, its value, its profit, the value's bar and its move of the correlations to 1.
     */
    scenarios(pricer: WasmPricer, method: number, tolerance: number | null | undefined, spots: Float64Array | number[], vols: Float64Array | number[], correlations: Float64Array | number[], days: Float64Array | number[], correlations_to_one: Float64Array | number[]): Float64Array;
    /**
     * `[valuations, asset names, sums]`. The sums are the value, its bar, theta, rho and cega, and then each
     * asset's delta, gamma, vega and cash delta.
     */
    totals(pricer: WasmPricer, method: number, tolerance?: number | null): Array<any>;
}

/**
 * A book's trades, with their market and the way to price them.
 */
export class WasmHoldings {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * The book, for its totals, a grid of scenarios or its exposure.
     */
    book(): WasmBook;
    /**
     * See [`Question::Explain`].
     */
    explain(pricer: WasmPricer, to: WasmMarket): any;
    /**
     * `trades` are plain objects, and `notes` has a list of texts for each. The `market` and the `correlation` may be undefined.
     */
    constructor(trades: Array<any>, notes: Array<any>, market: any, correlation: any, method: number, tolerance: number | null | undefined, progress: Function);
    /**
     * See [`Question::Risk`].
     */
    risk(pricer: WasmPricer): any;
    /**
     * See [`Question::Scenarios`]. The scenarios are in a `file`, or else in a `list`.
     */
    scenarios(pricer: WasmPricer, reader: WasmReader, file: any, list: any): any;
    /**
     * See [`Question::ValueAtRisk`]. The `history` is a file, which the `reader` has the settings for.
     */
    valueAtRisk(pricer: WasmPricer, reader: WasmReader, history: any, confidence?: number | null, window?: number | null): any;
}

/**
 * A market that has been checked.
 */
export class WasmMarket {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * See [`NamedMarket::fits`].
     */
    fits(): any;
    /**
     * The market in a plain object.
     */
    constructor(market: any);
    /**
     * `{option, assets, currency, notes}`: the option record that a `trade` is on the market's date.
     */
    resolve(trade: any): any;
}

/**
 * The models that have been read so far.
 */
export class WasmModels {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Reads a model file, and gives its family's name if the family answers only beside a model for baskets.
     */
    add(bytes: Uint8Array): string | undefined;
    /**
     * The pricer for all the models, which ends this object.
     */
    intoPricer(): WasmPricer;
    /**
     * No model yet.
     */
    constructor();
}

/**
 * An input of the form, with what a reading needs to know of the rest.
 */
export class WasmPaste {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Tells the reader what the form holds. The arguments are the members of [`Basket`].
     */
    describe(names: string[], spots: Float64Array | number[], has_shares: boolean, is_extreme: boolean, has_percent_strikes: boolean, as_of: string): void;
    /**
     * The input that edits `entry`, of this `asset` if it is an asset's, in this `row` and `column` of a table if
     * it stands in one. An entry that holds no field and no list is the asset's surface, or else the correlations.
     */
    constructor(entry: string, asset: number | null | undefined, row: number | null | undefined, column: number);
    /**
     * `[change, refusal, remarks, hints, questions, columns, meanings, whether there are dates]`, with either a change
     * or a refusal. Each of the `keys` has one of the user's `answers`. `web/paste/reader.js` names the parts.
     */
    read(text: string, keys: string[], answers: string[]): any;
}

/**
 * A pricer with its model.
 */
export class WasmPricer {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Layers, width, and 1 for a `spread` model; then, for a `paper` model, its assets, its payoff's place in the choices, and its ranges.
     */
    describe(): Float64Array;
    /**
     * See [`Pricer::implied_correlation`].
     */
    impliedCorrelation(record: Float64Array | number[], price: number, tolerance?: number | null): number;
    /**
     * The option at each strike or, if not `strikes`, each factor on its spots.
     */
    ladder(collector: any, record: Float64Array | number[], strikes: boolean, rungs: Float64Array | number[], method: number, tolerance: number | null | undefined, greeks: boolean): void;
    /**
     * From a model file.
     */
    constructor(bytes: Uint8Array);
    /**
     * `[value, error bar]`: see [`Pricer::solve_for`].
     */
    solve(record: Float64Array | number[], term: string, price: number, method: number, tolerance?: number | null): Float64Array;
    /**
     * The price, implied volatility (or NaN), source, standard error, the notes' length, the error
     * bar, the European price (or NaN), and either whether to exercise now or the length of the outcomes; then the Greeks and
     * cross gammas that `detail` (0, 1 or 2) asks for; then a note's chance of a loss, life, and chances of each call and
     * coupon; then the notes, one to a line, in UTF-16.
     */
    value(record: Float64Array | number[], method: number, tolerance: number | null | undefined, detail: number): Float64Array;
}

/**
 * The settings for one book.
 */
export class WasmReader {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * `[market, report]`, from downloaded files, a `base` market or undefined, and the `choices` that [`Choices::read`] takes.
     */
    buildMarket(chains: Array<any>, rates: any, history: any, base: any, choices: any): Array<any>;
    /**
     * Takes the correlations from a file of their own.
     */
    correlate(contents: any): void;
    /**
     * `[columns, meanings]`. A column is its heading, meaning, unit, first cell, and what that is read as.
     */
    describe(contents: any): Array<any>;
    /**
     * A reader with these settings. Each of the `headings` has one of the `meanings`.
     */
    constructor(as_of: string | null | undefined, date_order: string | null | undefined, decimal: string | null | undefined, sheet: string | null | undefined, headings: string[], meanings: string[]);
    /**
     * Takes the volatilities of the assets that an option chain quotes from that chain.
     */
    quote(contents: any): void;
    /**
     * The market in some `files`, as a plain object.
     */
    readMarket(files: Array<any>): any;
    /**
     * `[rows, warnings, names, correlations, faults]`. A row is an option, its notes and its currency. The first bad option is
     * thrown; but with `lists_faults`, each is listed and left out, and so is each trade that the market cannot price.
     */
    read(contents: any, lists_faults: boolean): Array<any>;
    /**
     * Reads the rows that have no spot as trades for a named `market`, whose date is then today's.
     */
    useMarket(market: any): void;
}

/**
 * A simulation of exposure under way.
 */
export class WasmSimulation {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * See [`Simulation::dates`].
     */
    dates(): number;
    /**
     * `scalars` are the paths, dates, seed, horizon, hazard rate, recovery, other correlation and
     * the ends of the correlation's range; NaN if left out. `vol_ends` has two numbers for each of
     * `vol_names`, or for all assets if there is no name.
     */
    constructor(pricer: WasmPricer, book: WasmBook, method: number, tolerance: number | null | undefined, scalars: Float64Array | number[], quantiles: Float64Array | number[] | null | undefined, vol_names: string[], vol_ends: Float64Array | number[]);
    /**
     * `[rows, quantiles, repricings, those by the reference, notes]`. A date's row is its time, then
     * a value and an error for expected and discounted exposure, each quantile, and any CVA.
     */
    outcome(): Array<any>;
    /**
     * See [`Simulation::step`].
     */
    step(): void;
}

/**
 * The basket's [`Contract::level`] and [`Contract::size`]. `initial` may be empty.
 */
export function basketLevels(payoff: string, weights: Float64Array | number[], initial: Float64Array | number[], spots: Float64Array | number[]): Float64Array;

/**
 * Throws what pricing the record would throw for its fields.
 */
export function checkOption(record: Float64Array | number[]): void;

/**
 * The promise of a model's bytes, unless the response's head already shows that it holds none.
 * JS starts the request, so that the model and this module download side by side.
 */
export function downloadModel(response: Response): Promise<any>;

/**
 * See [`pricer::implied_vol`].
 */
export function impliedVol(record: Float64Array | number[], price: number): number;

/**
 * Whether `text` is a dividend that marks its asset as a future.
 */
export function isFuture(text: string): boolean;

/**
 * A panic ends in a trap, which says only `unreachable`.
 */
export function keep_panic_messages(): void;

/**
 * The number that stands for a kind in a batch; zero for text that names no kind.
 */
export function kindCode(text: string): number;

/**
 * The entries of a list, as a spreadsheet's cell is read, one to a line. With `timed`, a tab stands
 * between an entry's time and its value.
 */
export function listEntries(text: string, timed: boolean): string;

/**
 * Whether `count` shares that add up to `total` make a whole, give or take their rounding.
 */
export function makeAWhole(total: number, count: number): boolean;

/**
 * The text of a `market`'s file, as the command line writes it.
 */
export function marketText(market: any): string;

/**
 * The valid matrix nearest to the record's `correlation`, row after row.
 */
export function nearestCorrelation(record: Float64Array | number[]): Float64Array;

/**
 * What the option in `record` pays if its basket stays at each of the `levels`.
 */
export function payoffs(record: Float64Array | number[], levels: Float64Array | number[]): Float64Array;

/**
 * The days from 1970 to the date in `text`; NaN if it holds none, or could be read as two.
 */
export function readDay(text: string): number;

/**
 * The numbers that a typed `text` may be: none, one, or two.
 */
export function readNumber(text: string): Float64Array;

/**
 * Throws the error for a key that is not among `known`, which are separated by spaces.
 */
export function refuseKey(key: string, known: string): void;

/**
 * `[fields, [most assets, most fixings], methods, sources, the word for a future, the terms that can be solved for, the choices of sticky]`. A field is `[name, type, required, help, limits, choices]`.
 */
export function tables(): Array<any>;

/**
 * The message and place of the last panic, once.
 */
export function takePanic(): string | undefined;

/**
 * The units held for these `weights`, which are shares of a basket worth `level`. `spots` may be left out.
 */
export function unitsHeld(weights: Float64Array | number[], level: number, spots?: Float64Array | number[] | null): Float64Array;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_wasmbatch_free: (a: number, b: number) => void;
    readonly __wbg_wasmbook_free: (a: number, b: number) => void;
    readonly __wbg_wasmholdings_free: (a: number, b: number) => void;
    readonly __wbg_wasmmarket_free: (a: number, b: number) => void;
    readonly __wbg_wasmmodels_free: (a: number, b: number) => void;
    readonly __wbg_wasmpaste_free: (a: number, b: number) => void;
    readonly __wbg_wasmpricer_free: (a: number, b: number) => void;
    readonly __wbg_wasmreader_free: (a: number, b: number) => void;
    readonly __wbg_wasmsimulation_free: (a: number, b: number) => void;
    readonly basketLevels: (a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number) => [number, number, number, number];
    readonly checkOption: (a: number, b: number) => [number, number];
    readonly downloadModel: (a: any) => [number, number, number];
    readonly impliedVol: (a: number, b: number, c: number) => [number, number, number];
    readonly isFuture: (a: number, b: number) => number;
    readonly keep_panic_messages: () => void;
    readonly kindCode: (a: number, b: number) => number;
    readonly listEntries: (a: number, b: number, c: number) => [number, number];
    readonly makeAWhole: (a: number, b: number) => number;
    readonly marketText: (a: any) => [number, number];
    readonly nearestCorrelation: (a: number, b: number) => [number, number, number, number];
    readonly payoffs: (a: number, b: number, c: number, d: number) => [number, number, number, number];
    readonly readDay: (a: number, b: number) => number;
    readonly readNumber: (a: number, b: number) => [number, number];
    readonly refuseKey: (a: number, b: number, c: number, d: number) => [number, number];
    readonly tables: () => any;
    readonly takePanic: () => [number, number];
    readonly unitsHeld: (a: number, b: number, c: number, d: number, e: number) => [number, number];
    readonly wasmbatch_new: (a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number, i: number, j: number, k: number, l: number, m: number, n: number) => [number, number, number];
    readonly wasmbatch_price: (a: number, b: number, c: any, d: number, e: number, f: number, g: number, h: number, i: number, j: number, k: number, l: number, m: number, n: number, o: number, p: number, q: number, r: number, s: number, t: number, u: number, v: number, w: number, x: number) => [number, number];
    readonly wasmbatch_widths: (a: number) => [number, number];
    readonly wasmbook_add: (a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number, i: number, j: number) => [number, number, number, number];
    readonly wasmbook_details: (a: number) => any;
    readonly wasmbook_new: (a: number, b: number, c: number, d: number) => [number, number, number];
    readonly wasmbook_scenarios: (a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number, i: number, j: number, k: number, l: number, m: number, n: number, o: number) => [number, number, number, number];
    readonly wasmbook_totals: (a: number, b: number, c: number, d: number, e: number) => [number, number, number];
    readonly wasmholdings_book: (a: number) => [number, number, number];
    readonly wasmholdings_explain: (a: number, b: number, c: number) => [number, number, number];
    readonly wasmholdings_new: (a: any, b: any, c: any, d: any, e: number, f: number, g: number, h: any) => [number, number, number];
    readonly wasmholdings_risk: (a: number, b: number) => [number, number, number];
    readonly wasmholdings_scenarios: (a: number, b: number, c: number, d: any, e: any) => [number, number, number];
    readonly wasmholdings_valueAtRisk: (a: number, b: number, c: number, d: any, e: number, f: number, g: number) => [number, number, number];
    readonly wasmmarket_fits: (a: number) => [number, number, number];
    readonly wasmmarket_new: (a: any) => [number, number, number];
    readonly wasmmarket_resolve: (a: number, b: any) => [number, number, number];
    readonly wasmmodels_add: (a: number, b: any) => [number, number, number, number];
    readonly wasmmodels_intoPricer: (a: number) => [number, number, number];
    readonly wasmmodels_new: () => number;
    readonly wasmpaste_describe: (a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number, i: number, j: number) => void;
    readonly wasmpaste_new: (a: number, b: number, c: number, d: number, e: number) => number;
    readonly wasmpaste_read: (a: number, b: number, c: number, d: number, e: number, f: number, g: number) => any;
    readonly wasmpricer_describe: (a: number) => [number, number];
    readonly wasmpricer_impliedCorrelation: (a: number, b: number, c: number, d: number, e: number, f: number) => [number, number, number];
    readonly wasmpricer_ladder: (a: number, b: any, c: number, d: number, e: number, f: number, g: number, h: number, i: number, j: number, k: number) => [number, number];
    readonly wasmpricer_new: (a: any) => [number, number, number];
    readonly wasmpricer_solve: (a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number, i: number) => [number, number, number, number];
    readonly wasmpricer_value: (a: number, b: number, c: number, d: number, e: number, f: number, g: number) => [number, number, number, number];
    readonly wasmreader_buildMarket: (a: number, b: any, c: any, d: any, e: any, f: any) => [number, number, number];
    readonly wasmreader_correlate: (a: number, b: any) => [number, number];
    readonly wasmreader_describe: (a: number, b: any) => [number, number, number];
    readonly wasmreader_new: (a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number, i: number, j: number, k: number, l: number) => [number, number, number];
    readonly wasmreader_quote: (a: number, b: any) => [number, number];
    readonly wasmreader_read: (a: number, b: any, c: number) => [number, number, number];
    readonly wasmreader_readMarket: (a: number, b: any) => [number, number, number];
    readonly wasmreader_useMarket: (a: number, b: any) => [number, number];
    readonly wasmsimulation_dates: (a: number) => number;
    readonly wasmsimulation_new: (a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number, i: number, j: number, k: number, l: number, m: number) => [number, number, number];
    readonly wasmsimulation_outcome: (a: number) => any;
    readonly wasmsimulation_step: (a: number) => [number, number];
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __externref_drop_slice: (a: number, b: number) => void;
    readonly __wbindgen_start: () => void;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
