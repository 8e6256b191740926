import type { ErrorKind, LoadSettings, Pricer } from "./types.js";

export type * from "./types.js";

/** Loads a model, and the wasm if this is the first call. */
export function load(settings?: LoadSettings): Promise<Pricer>;

/** The names of the shipped models. */
export const MODELS: readonly string[];

/** What a batch's `methods` index. */
export const METHODS: readonly ["failed", "network", "formula", "reference"];

/** What every call throws for input that it cannot price. */
export class PricingError extends Error {
  constructor(kind: ErrorKind, field: string, message: string);
  kind: ErrorKind;
  /** The record's field, such as `vols`. The message gives the index. */
  field: string;
  toJSON(): { kind: ErrorKind; field: string; message: string };
}
