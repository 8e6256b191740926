// Seeded Phoenix notes and daily barrier options, each in a market of its own.

import { generator } from "./baskets.js";

/**
 * `count` copies of the three-year Phoenix of `docs/notes.md`, with this `monitoring` of its barrier.
 * A pricer with fixed points repeats its error in one market, so each copy has its assets in another
 * order, and its spots, volatilities and correlation moved a little.
 * @param {number} count
 * @param {"maturity" | "daily"} monitoring
 */
export function phoenixes(count, monitoring) {
  const { uniform } = generator(2_463_534_242);
  return Array.from({ length: count }, (_, row) => {
    const order = [0, 1, 2].map((asset) => ((1 + (row % 2)) * asset + row) % 3);
    const [initial, correlation] = [
      order.map((asset) => [100, 50, 20][asset]),
      uniform(0.45, 0.65),
    ];
    return {
      ...{
        kind: "note",
        payoff: "worst-of",
        maturity: 3,
        observations: { count: 12 },
        rate: 0.035,
      },
      coupon: { amount: 0.025, level: 0.7, memory: true },
      autocall: { level: 1 },
      barrier: { knock: "in", lower: 0.6, monitoring },
      initial,
      spots: initial.map((level) => level * uniform(0.95, 1.05)),
      vols: order.map((asset) => [0.25, 0.3, 0.35][asset] + uniform(-0.03, 0.03)),
      dividends: order.map((asset) => [0.02, 0.03, 0.01][asset]),
      correlation: order.map((one) => order.map((other) => (one === other ? 1 : correlation))),
    };
  });
}

/**
 * `count` one-year options on one asset near 100, whose barriers are watched daily. Four kinds take turns.
 * @param {number} count
 */
export function dailyBarriers(count) {
  const { uniform } = generator(2_463_534_242);
  const kinds = [
    ["call", { knock: "out", lower: 90 }],
    ["call", { knock: "out", upper: 130 }],
    ["put", { knock: "in", lower: 75 }],
    ["put", { knock: "out", upper: 110 }],
  ];
  return Array.from({ length: count }, (_, row) => ({
    ...{ kind: kinds[row % 4][0], strike: 100, maturity: 1, rate: 0.035, dividends: [0.02] },
    barrier: { ...kinds[row % 4][1], monitoring: "daily" },
    spots: [uniform(95, 105)],
    vols: [uniform(0.2, 0.35)],
  }));
}
