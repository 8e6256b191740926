// Notes and barrier options whose assets each have 7 × 13 quotes, from Gatheral and Jacquier's (2014) SSVI.

import { generator } from "./baskets.js";
import { dailyBarriers, phoenixes } from "./notes.js";

const DAYS = [30, 91, 182, 365, 547, 730, 1095];
const PLACES = Array.from({ length: 13 }, (_, place) => place / 12);

/**
 * SSVI's volatility, to five decimals.
 * @param {number} x the logarithm of strike over forward, times the smile's steepness
 * @param {number} vol the volatility at the forward
 * @param {number} skew from -1 to 1
 */
export function ssvi(x, vol, skew) {
  const share = (1 + skew * x + Math.hypot(x + skew, Math.sqrt(1 - skew ** 2))) / 2;
  return Number((vol * Math.sqrt(share)).toFixed(5));
}

/** `option` with a surface for each flat volatility. `strikesAt(spot, deviation)` gives one expiry's strikes. */
function withSurfaces(option, skew, strikesAt) {
  const times = DAYS.map((days) => days / 365);
  const surface = (vol, asset) => {
    const spot = option.spots[asset];
    const smile = (time) => {
      const forward = spot * Math.exp((option.rate - option.dividends[asset]) * time);
      const strikes = strikesAt(spot, vol * Math.sqrt(time));
      const variance = vol * vol * time;
      const width = variance ** 0.4 * (1 + variance) ** 0.6;
      const values = strikes.map((strike) => ssvi(Math.log(strike / forward) / width, vol, skew));
      return { strikes, values };
    };
    return { times, smiles: times.map(smile) };
  };
  return { ...option, vols: option.vols.map(surface) };
}

/**
 * `count` Phoenix notes at flat volatilities, and the same notes on surfaces.
 * @param {number} count
 */
export function phoenixesOnSurfaces(count) {
  const [flat, { uniform }] = [phoenixes(count, "maturity"), generator(88_172_645)];
  const strikesAt = (spot, deviation) =>
    PLACES.map((place) => spot * Math.exp((6 * place - 3.75) * deviation));
  return { flat, skewed: flat.map((note) => withSurfaces(note, uniform(-0.7, -0.4), strikesAt)) };
}

/**
 * `count` one-year options on one surface, whose barriers are watched continuously. All expiries have the
 * same strikes, as QuantLib's surface needs.
 * @param {number} count
 */
export function barriersOnSurfaces(count) {
  const { uniform } = generator(88_172_645);
  const strikesAt = (spot) => PLACES.map((place) => spot * Math.exp(1.5 * place - 0.9));
  return dailyBarriers(count).map(({ barrier, ...option }) => ({
    ...withSurfaces(option, uniform(-0.7, -0.4), strikesAt),
    barrier: { ...barrier, monitoring: "continuous" },
  }));
}
