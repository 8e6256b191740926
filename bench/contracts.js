// Seeded spreads and averages, on the market baskets of `baskets.js`.

import { batchOf, optionAt } from "./baskets.js";

/**
 * `count` three-asset spreads, as `priceBatch` takes them. One asset of each basket is turned short,
 * and the strike keeps its distance from the forward in standard deviations.
 */
export function spreadsOf(count) {
  const batch = batchOf(count, 3);
  const moments = ({ weights, spots, vols, dividends, correlation, rate, maturity }) => {
    const forwards = weights.map((weight, i) => weight * spots[i] * Math.exp((rate - dividends[i]) * maturity));
    const risks = forwards.map((forward, i) => forward * vols[i]);
    const variance = correlation.flatMap((row, i) => row.map((entry, j) => entry * risks[i] * risks[j]));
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
  const batch = batchOf(count, assets);
  return Array.from({ length: count }, (_, row) => {
    const option = optionAt(batch, row);
    return { ...option, strike: 100 * (option.strike / 100) ** 0.55, average: { count: fixings } };
  });
}
