// Seeded spreads, averages, worst-ofs and smiles, on the market baskets of `baskets.js`; and options
// with early exercise.

import { batchOf, optionAt, optionsOf } from "./baskets.js";
import { ssvi } from "./surfaces.js";

/**
 * `count` three-asset spreads, as `priceBatch` takes them. One asset of each basket is turned short,
 * and the strike keeps its distance from the forward in standard deviations.
 */
export function spreadsOf(count) {
  const batch = batchOf(count, 3);
  const moments = ({ weights, spots, vols, dividends, correlation, rate, maturity }) => {
    const forwards = weights.map(
      (weight, i) => weight * spots[i] * Math.exp((rate - dividends[i]) * maturity),
    );
    const risks = forwards.map((forward, i) => forward * vols[i]);
    const variance = correlation.flatMap((row, i) =>
      row.map((entry, j) => entry * risks[i] * risks[j]),
    );
    return [sum(forwards), Math.sqrt(sum(variance) * maturity)];
  };
  for (let row = 0; row < count; row++) {
    const basket = optionAt(batch, row);
    const [forward, deviation] = moments(basket);
    const worth = basket.weights.map((weight, i) => weight * basket.spots[i]);
    const [short, ratio] = [row % 3, 0.5 + 0.5 * ((row * 0.618_034) % 1)];
    const scale = (i) => (i === short ? (-100 * ratio) / worth[i] : 100 / (100 - worth[short]));
    const weights = basket.weights.map((weight, i) => (row % 2 ? -1 : 1) * weight * scale(i));
    const [moved, width] = moments({ ...basket, weights });
    batch.weights.set(weights, 3 * row);
    batch.strike[row] = moved + (width * forward * Math.log(basket.strike / forward)) / deviation;
  }
  return batch;
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** `count` options on the mean of `fixings` even fixings, each as far from the money as its basket's. */
export function averagesOf(count, assets, fixings) {
  return optionsOf(batchOf(count, assets)).map((option) => ({
    ...option,
    strike: 100 * (option.strike / 100) ** 0.55,
    average: { count: fixings },
  }));
}

/** `count` puts and calls on the worst of some performances, each of 100 today. */
export function worstOfs(count, assets = 5) {
  return optionsOf(batchOf(count, assets)).map((option, row) => {
    const weights = option.spots.map((spot) => 100 / spot);
    return { ...option, payoff: "worst-of", weights, strike: 100 - 5 * (row % 5) };
  });
}

const five = (value) => Array(5).fill(value);
const flat = (value) => five(0).map((_, row) => five(value).with(row, 1));

/** `count` American calls and puts on one share, as `priceBatch` takes them. */
export const americansOf = (count) => ({ ...batchOf(count, 1), exercise: "american" });

/** `count` American puts on baskets of five. */
export const americanPuts = (count) =>
  optionsOf(batchOf(count, 5)).map((option) => ({ ...option, kind: "put", exercise: "american" }));

/** Andersen and Broadie's (2004). Its value is the middle of Becker, Cheridito and Jentzen's (2019) interval. */
export const BEST_OF_CALL = {
  option: {
    ...{ kind: "call", payoff: "best-of", strike: 100, maturity: 3, rate: 0.05 },
    ...{
      spots: five(100),
      weights: five(1),
      vols: five(0.2),
      dividends: five(0.1),
      correlation: flat(0),
    },
    exercise: { times: Array.from({ length: 9 }, (_, date) => (date + 1) / 3) },
  },
  value: 26.156,
};

/**
 * `count` eight-asset baskets whose assets each have 15 quotes, from Gatheral and Jacquier's (2014) SSVI,
 * and the same baskets without them.
 */
export function smileBaskets(count) {
  const flat = optionsOf(batchOf(count, 8));
  const distances = Array.from({ length: 15 }, (_, place) => (place - 7) / 2);
  const smiles = flat.map((option) => ({
    ...option,
    vols: option.vols.map((vol, i) => {
      const { spots, dividends, rate, maturity } = option;
      const skew = -0.7 + 0.1 * i;
      const growth = (distance) =>
        (rate - dividends[i]) * maturity + distance * vol * Math.sqrt(maturity);
      return {
        strikes: distances.map((distance) => spots[i] * Math.exp(growth(distance))),
        values: distances.map((distance) => ssvi(0.6 * distance, vol, skew)),
      };
    }),
  }));
  return { smiles, flat };
}
