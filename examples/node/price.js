// Prices a basket option in Node: `node examples/node/price.js`.

import { load, PricingError } from "deep-basket";

const pricer = await load();

const option = {
  strike: 100,
  maturity: 1,
  rate: 0.04,
  spots: [182.5, 410.2, 96.4],
  weights: [0.2192, 0.0853, 0.2593],
  vols: [0.28, 0.24, 0.45],
  dividends: [0.005, 0.008, 0],
  correlation: 0.55,
};

const { price, method, deltas } = pricer.greeks(option);
console.log(`price ${price.toFixed(4)}, by the ${method}`);
console.log(`deltas ${deltas.map((delta) => delta.toFixed(4)).join(", ")}`);
console.log(
  `a quote of 12 implies a correlation of ${pricer.impliedCorrelation(option, 12).toFixed(3)}`,
);

try {
  pricer.price({ ...option, vols: 20 });
} catch (error) {
  if (!(error instanceof PricingError)) throw error;
  console.log(`refused (${error.kind}): ${error.message}`);
}
