// European options on one asset alone, whose implied volatilities are the fit of that asset's quotes.

import { isQuoted } from "../form/curves.js";

/** @import { Trade } from "../element/store.js" */
/** @import { Option } from "../form/read.js" */

/**
 * An option that is out of the money, on one of the option's assets.
 * @param {Option} option @param {number} at @param {number} strike
 * @returns {Option}
 */
export const alone = ({ maturity, rate, spots, vols, dividends }, at, strike) => ({
  ...{ kind: strike < spots[at] ? "put" : "call", payoff: "arithmetic", strike, maturity, rate },
  ...{ spots: [spots[at]], weights: [1], vols: [vols[at]], dividends: [dividends[at]] },
});

/**
 * The trade's volatilities, with each smile or surface replaced by its volatility at today's spot and the maturity.
 * @param {Trade} trade @param {AbortSignal} signal
 */
export const flatVols = ({ option, loaded }, signal) =>
  Promise.all(
    option.vols.map(async (vol, at) => {
      if (!isQuoted(vol)) return vol;
      const priced = await loaded.inWorker("price", [alone(option, at, option.spots[at])], signal);
      return priced.value.impliedVol ?? 0;
    }),
  );
