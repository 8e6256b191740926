// An invented market and a book of options and a note on it. A real dashboard has its own feed in their place.

export const ASSETS = [
  { name: "Alder Systems", spot: 182.5, vol: 0.28, dividend: 0.02 },
  { name: "Birch Software", spot: 410.2, vol: 0.24, dividend: 0.025 },
  { name: "Cedar Chips", spot: 96.4, vol: 0.4, dividend: 0.005 },
];

export const WEIGHTS = [0.2192, 0.0853, 0.2593];

/** @type {{ kind: "call" | "put", strike: number, maturity: number, quantity: number }[]} */
export const BOOK = [
  { kind: "call", strike: 100, maturity: 1, quantity: 5000 },
  { kind: "call", strike: 120, maturity: 1, quantity: -5000 },
  { kind: "put", strike: 90, maturity: 0.5, quantity: 2000 },
  { kind: "put", strike: 80, maturity: 2, quantity: -3000 },
];

/** A three-year Phoenix on the worst of the assets, which the shipped model `phoenix` was trained for. */
export const NOTE = {
  name: "3y Phoenix",
  quantity: 200,
  terms: /** @type {const} */ ({
    kind: "note",
    payoff: "worst-of",
    maturity: 3,
    observations: { count: 12 },
    coupon: { amount: 0.025, level: 0.7, memory: true },
    autocall: { level: 1 },
    barrier: { knock: "in", lower: 0.6, monitoring: "maturity" },
  }),
  initial: [190, 400, 105],
};

/** Moves every spot a little, at random. */
export function tick() {
  for (const asset of ASSETS) asset.spot *= 1 + 0.01 * asset.vol * (Math.random() - 0.5);
}
