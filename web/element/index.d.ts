import type { Market, Trade } from "../api/reports.js";
import type { ErrorKind, Greeks, OptionRecord, Sticky } from "../api/types.js";

/** Every input as it was typed, in plain JSON. Keep it whole: only `version` is yours to read. */
export interface SavedState {
  version: number;
}

export interface DeepBasketError {
  /** `internal` is a failure that no input caused, such as a worker that did not start. */
  kind: ErrorKind | "internal";
  field: string;
  message: string;
}

/** `<deep-basket>`. Each property but `result` is also an attribute; `option`, `names` and `market` as JSON. */
export declare class DeepBasketElement extends HTMLElement {
  /** The option that `result` is for, with the user's edits; null while there is no price. */
  get option(): OptionRecord | null;
  /** A trade, which has `assets` and no `spots`, is priced in `market`. */
  set option(option: OptionRecord | Trade | string | null);
  /** A named market. A new one prices again the book, and the option if the market has all of its `names`. */
  get market(): Market | null;
  set market(market: Market | string | null);
  /** The assets' names, in the option's order. */
  get names(): string[];
  set names(names: readonly string[] | string | null);
  /** One of `MODELS`, or the URL of a model file. Default: `market`. */
  get model(): string;
  set model(model: string | null);
  /** The error to accept, as a share of the option's size. Null for the default. */
  get tolerance(): number | null;
  set tolerance(tolerance: number | string | null);
  /** What a smile or a surface holds as its asset's spot moves. Default: `moneyness`. */
  get sticky(): Sticky;
  set sticky(sticky: Sticky | null);
  /** The panels on show, by name, with spaces between. */
  get panels(): string;
  set panels(panels: string | null);
  /** In the units of `pricer.greeks`; null while there is no price. */
  get result(): Greeks | null;
  save(): SavedState;
  /** Throws a `PricingError`, and changes nothing, if `state` is damaged or from a newer release. */
  restore(state: SavedState): void;
  /** Takes back the last change to the inputs, whether a user or a program made it. */
  undo(): void;
  /** Makes again the change that `undo` last took back. */
  redo(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "deep-basket": DeepBasketElement;
  }

  /** Both events bubble, and cross shadow roots. */
  interface GlobalEventHandlersEventMap {
    "deep-basket-result": CustomEvent<Greeks>;
    "deep-basket-error": CustomEvent<DeepBasketError>;
  }
}
