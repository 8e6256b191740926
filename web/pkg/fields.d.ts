// Written by scripts/fields.js from the tables in pricer-wasm. Do not edit.
import type { Average, Cash, Correlation, Curve, Numbers, Quanto } from "../api/types.js";

export interface OptionFields {
  /** Any text, given back unchanged. */
  id?: string;
  /** Default: `call`. A digital pays 1 if the level ends above, or below, the strike. */
  kind?: "call" | "put" | "digital-call" | "digital-put";
  /** On `sum weight × spot` (the default), or on `product spot ^ weight`. */
  payoff?: "arithmetic" | "geometric";
  /** In the basket's currency; negative only where a weight is. Required, unless an average takes its place. */
  strike?: number;
  /** Years to expiry. */
  maturity: number;
  /** Continuously compounded, per year; or a curve of zero rates. */
  rate: number | Curve;
  /** Each asset's price today. */
  spots: Numbers;
  /** Units held of each asset, negative if it is short. Default: `1 / assets` each. */
  weights?: Numbers;
  /** Per square root of a year; or curves of implied volatilities by expiry. */
  vols: number | Curve | ArrayLike<number | Curve>;
  /** Continuous yields, per year; or cash by ex-date. Default: 0. */
  dividends?: number | Cash | ArrayLike<number | Cash>;
  /** Between the assets' returns. Required above one asset. */
  correlation?: Correlation;
  /** One reference level per asset: the payoff sees `spot / initial`. */
  initial?: Numbers;
  /** The payoff sees the mean of the basket over these fixings. */
  average?: Average;
  /** Per asset: null, or the currency of an asset whose price counts one for one. */
  quanto?: ArrayLike<Quanto | null>;
}

export const FIELDS: ["id","kind","payoff","strike","maturity","rate","spots","weights","vols","dividends","correlation","initial","average","quanto"];
export const LIMITS: {"strike":[-1e+100,1e+100],"maturity":[0,100],"rate":[-1,1],"spots":[1e-100,1e+100],"weights":[-1e+100,1e+100],"vols":[0,5],"dividends":[-1,1],"correlation":[-1,1],"initial":[1e-100,1e+100],"average":[0,100]};
export const CHOICES: {"kind":["call","put","digital-call","digital-put"],"payoff":["arithmetic","geometric"]};
export const MAX_ASSETS: 1000;
export const MAX_FIXINGS: 4000;
export const METHOD_CHOICES: ["auto","network","reference","monte-carlo"];
export const SOURCES: ["network","formula","reference"];
export const NOTES: ["the correlation matrix is positive semi-definite only up to its rounding; it was priced as given","the error bar is wider than the tolerance; the price is good only to that bar","vols was read as one number per asset, but would fit one per option too; give { perAsset } or { perOption }","dividends was read as one number per asset, but would fit one per option too; give { perAsset } or { perOption }","correlation was read as one matrix, but would fit one number per option too; give a list of rows, or { perOption }"];
