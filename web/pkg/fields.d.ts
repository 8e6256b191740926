// Written by scripts/fields.js from the tables in pricer-wasm. Do not edit.
import type { Autocall, Average, Barrier, Cash, Correlation, Coupon, Curve, Exercise, Numbers, Quanto, Redemption, Schedule, Smile, Surface } from "../api/types.js";

export interface OptionFields {
  /** Any text, given back unchanged. */
  id?: string;
  /** Default: `call`. A digital pays 1 if the level ends above, or below, the strike. A note has no strike. */
  kind?: "call" | "put" | "digital-call" | "digital-put" | "note";
  /** On `sum weight × spot` (the default), `product spot ^ weight`, or the largest or smallest `weight × spot`. */
  payoff?: "arithmetic" | "geometric" | "best-of" | "worst-of";
  /** In the basket's currency; negative only where a weight is. Required, unless an average takes its place. */
  strike?: number;
  /** Years to expiry. */
  maturity: number;
  /** Continuously compounded, per year; or a curve of zero rates. */
  rate: number | Curve;
  /** Each asset's price today. */
  spots: Numbers;
  /** Units held of each asset, negative if it is short. Default: `1 / assets` each; 1 for best-of and worst-of. */
  weights?: Numbers;
  /** Per square root of a year; or implied volatilities by expiry, by strike, or by both. */
  vols: number | Curve | Smile | Surface | ArrayLike<number | Curve | Smile | Surface>;
  /** Continuous yields, per year, or a curve of those; cash by ex-date; or "future", for a price with no drift. Default: 0. */
  dividends?: number | Curve | Cash | "future" | ArrayLike<number | Curve | Cash | "future">;
  /** Between the assets' returns. Required above one asset. */
  correlation?: Correlation;
  /** One reference level per asset: the payoff sees `spot / initial`. */
  initial?: Numbers;
  /** The payoff sees the mean of the basket over these fixings. */
  average?: Average;
  /** Per asset: null, or the currency of an asset whose price counts one for one. */
  quanto?: ArrayLike<Quanto | null>;
  /** Default: `european`. Or `american`, or the times of a Bermudan option. */
  exercise?: Exercise;
  /** A barrier on the level: `knock`, `lower`, `upper`, `monitoring`, `rebate` and `touched`. */
  barrier?: Barrier;
  /** A note's face value. Default: 100. */
  notional?: number;
  /** The dates on which a note reads its level, the last of which is the maturity. Default: the maturity alone. */
  observations?: Schedule;
  /** A note's coupons: `amount`, `level`, `memory` and `missed`. */
  coupon?: Coupon;
  /** A note's automatic call: `level` and `premium`. */
  autocall?: Autocall;
  /** What a note that was never called pays at maturity: `participation`, `above`, `bonus`, `strike`, `gearing`, `floor` and `cap`. */
  redemption?: Redemption;
  /** The issuer's spread, which is added to the rate at which a note's payments are discounted. Default: 0. */
  funding?: number;
  /** Years from each of a note's observations to its payment. Default: 0. */
  settlement?: number;
}

export const FIELDS: ["id","kind","payoff","strike","maturity","rate","spots","weights","vols","dividends","correlation","initial","average","quanto","exercise","barrier","notional","observations","coupon","autocall","redemption","funding","settlement"];
export const LIMITS: {"strike":[-1e+100,1e+100],"maturity":[0,100],"rate":[-1,1],"spots":[1e-100,1e+100],"weights":[-1e+100,1e+100],"vols":[0,5],"dividends":[-1,1],"correlation":[-1,1],"initial":[1e-100,1e+100],"average":[0,100],"exercise":[0,100],"notional":[1e-100,1e+100],"observations":[0,100],"funding":[-1,1],"settlement":[0,1]};
export const CHOICES: {"kind":["call","put","digital-call","digital-put","note"],"payoff":["arithmetic","geometric","best-of","worst-of"]};
export const MAX_ASSETS: 1000;
export const MAX_FIXINGS: 4000;
export const FUTURE: "future";
export const METHOD_CHOICES: ["auto","network","reference","monte-carlo"];
export const STICKY_CHOICES: ["moneyness","strike"];
export const SOURCES: ["network","formula","reference"];
export const SOLVABLE: ["strike","maturity","rate","spots","weights","vols","dividends","correlation","initial","notional","funding","settlement","barrier.lower","barrier.upper","barrier.rebate","coupon.amount","coupon.level","coupon.missed","autocall.level","autocall.premium","redemption.participation","redemption.above","redemption.bonus","redemption.strike","redemption.gearing","redemption.floor","redemption.cap"];
