/* tslint:disable */
/* eslint-disable */

/**
 * What all the blocks of one batch have in common.
 */
export class BatchLayout {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * `lengths` are the columns'. `record` holds the payoff, and the correlation unless that is a
     * flat column; `flat` is that column if it is no longer than one matrix.
     */
    constructor(count: number, assets: number, lengths: Uint32Array | number[], record: Float64Array | number[], flat: Float64Array | number[] | null | undefined, method: number, tolerance: number | null | undefined, greeks: boolean);
    /**
     * Prices one block of `count` rows.
     */
    price(engine: Engine, sink: any, count: number, sign: Float64Array | number[], strike: Float64Array | number[], maturity: Float64Array | number[], rate: Float64Array | number[], spots: Float64Array | number[], weights: Float64Array | number[], vols: Float64Array | number[], dividends: Float64Array | number[], correlation: Float64Array | number[]): void;
    /**
     * The numbers that each column has per option; zero if all options share them.
     */
    widths(): Uint32Array;
}

/**
 * A pricer with its model.
 */
export class Engine {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Layers and width; then, for a `paper` model, its assets, 1 if geometric, and its ranges.
     */
    describe(): Float64Array;
    /**
     * See [`Pricer::implied_correlation`].
     */
    impliedCorrelation(record: Float64Array | number[], price: number, tolerance?: number | null): number;
    /**
     * The option at each strike or, if not `strikes`, each factor on its spots.
     */
    ladder(sink: any, record: Float64Array | number[], strikes: boolean, rungs: Float64Array | number[], method: number, tolerance: number | null | undefined, greeks: boolean): void;
    /**
     * From a model file.
     */
    constructor(bytes: Uint8Array);
    /**
     * The price, implied volatility (or NaN), source, standard error, a bit for each note, and the
     * error bar; then the Greeks and cross gammas that `detail` (0, 1 or 2) asks for.
     */
    value(record: Float64Array | number[], method: number, tolerance: number | null | undefined, detail: number): Float64Array;
}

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
 * The valid matrix nearest to the record's `correlation`, row after row.
 */
export function nearestCorrelation(record: Float64Array | number[]): Float64Array;

/**
 * The text of each note, in the order of their numbers.
 */
export function noteTexts(): Array<any>;

/**
 * Throws the error for a key that is not among `known`, which are separated by spaces.
 */
export function refuseKey(key: string, known: string): void;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_batchlayout_free: (a: number, b: number) => void;
    readonly __wbg_engine_free: (a: number, b: number) => void;
    readonly batchlayout_new: (a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number, i: number, j: number, k: number, l: number) => [number, number, number];
    readonly batchlayout_price: (a: number, b: number, c: any, d: number, e: number, f: number, g: number, h: number, i: number, j: number, k: number, l: number, m: number, n: number, o: number, p: number, q: number, r: number, s: number, t: number, u: number, v: number) => [number, number];
    readonly batchlayout_widths: (a: number) => [number, number];
    readonly downloadModel: (a: any) => [number, number, number];
    readonly engine_describe: (a: number) => [number, number];
    readonly engine_impliedCorrelation: (a: number, b: number, c: number, d: number, e: number, f: number) => [number, number, number];
    readonly engine_ladder: (a: number, b: any, c: number, d: number, e: number, f: number, g: number, h: number, i: number, j: number, k: number) => [number, number];
    readonly engine_new: (a: any) => [number, number, number];
    readonly engine_value: (a: number, b: number, c: number, d: number, e: number, f: number, g: number) => [number, number, number, number];
    readonly impliedVol: (a: number, b: number, c: number) => [number, number, number];
    readonly nearestCorrelation: (a: number, b: number) => [number, number, number, number];
    readonly noteTexts: () => any;
    readonly refuseKey: (a: number, b: number, c: number, d: number) => [number, number];
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __externref_table_dealloc: (a: number) => void;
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
