// Options that several tests use.

export const THREE_SHARES = {
  kind: "call",
  payoff: "arithmetic",
  strike: 100,
  maturity: 1,
  rate: 0.04,
  spots: [182.5, 410.2, 96.4],
  weights: [0.2192, 0.0853, 0.2593],
  vols: [0.28, 0.24, 0.45],
  dividends: [0.005, 0.008, 0],
  correlation: 0.55,
};

/** Far outside the domain in which the network is trusted. */
export const WILD = { ...THREE_SHARES, vols: [2.5, 0.3, 1.8], maturity: 10, correlation: 0.1 };

/** Names that a page or a spreadsheet might run. */
export const AWKWARD_NAMES = ['<img src=x onerror="document.title=1">', "=1+1", 'Ørsted, "A" & 株'];

const PAIR = {
  kind: "call",
  payoff: "arithmetic",
  spots: [100, 90],
  weights: [0.5, 0.5],
  strike: 95,
  maturity: 1,
  rate: 0.03,
  vols: [0.3, 0.2],
  dividends: [0.02, 0],
  correlation: 0.5,
};
const { strike, ...NO_STRIKE } = PAIR;

/** One option of each contract, with every default spelt out. */
export const CONTRACTS = {
  spread: { ...PAIR, weights: [-1, 1], strike: -4 },
  average: { ...PAIR, average: { count: 12, start: 0.25, past: [97.5] } },
  averageStrike: { ...NO_STRIKE, kind: "put", average: { times: [0.25, 0.5, 1], of: "strike" } },
  digital: { ...PAIR, kind: "digital-put" },
  worstOf: {
    ...THREE_SHARES,
    payoff: "worst-of",
    weights: [100, 100, 100],
    initial: [180, 400, 99],
  },
  american: { ...PAIR, kind: "put", payoff: "geometric", exercise: "american" },
  bermudan: { ...PAIR, kind: "put", exercise: { times: [0.5] } },
  smile: {
    ...PAIR,
    vols: [{ strikes: [70, 85, 100, 120, 150], values: [0.36, 0.325, 0.3, 0.28, 0.275] }, 0.2],
  },
  terms: {
    ...PAIR,
    weights: [60, 40],
    initial: [98, 93],
    rate: { times: [0.5, 2], values: [0.01, 0.035] },
    vols: [{ times: [0.5, 2], values: [0.33, 0.28] }, 0.2],
    dividends: [0.02, { times: [0.4, 0.9], amounts: [1.1, 1.2] }],
    quanto: [null, { rate: 0.005, vol: 0.1, correlation: -0.3 }],
  },
};

/** The Phoenix of docs/notes.md. */
export const PHOENIX = {
  kind: "note",
  payoff: "worst-of",
  maturity: 3,
  observations: { count: 12 },
  coupon: { amount: 0.025, level: 0.7, memory: true },
  autocall: { level: 1 },
  barrier: { knock: "in", lower: 0.6, monitoring: "maturity" },
  spots: [100, 50, 20],
  vols: [0.25, 0.3, 0.35],
  dividends: [0.02, 0.03, 0.01],
  correlation: 0.55,
  rate: 0.035,
};

export const BARRIER_CALL = {
  ...THREE_SHARES,
  barrier: { knock: "out", lower: 80, monitoring: "daily", rebate: 1 },
};

/**
 * A surface with no arbitrage, in the form of Gatheral and Jacquier's SSVI. It is flat if `skew` is 0.
 * @param {number} spot @param {number} vol At the spot.
 */
export function surfaceOf(spot, vol, skew = 0.8) {
  const [times, shares, tilt] = [[0.25, 1, 3], [0.5, 0.7, 0.85, 1, 1.15, 1.4], -0.7];
  const rounded = (value) => Number(value.toPrecision(4));
  const smileAt = (years) => ({
    strikes: shares.map((share) => rounded(share * spot)),
    values: shares.map((share) => {
      const x = (skew * Math.log(share)) / (vol * Math.sqrt(years));
      return rounded(
        vol * Math.sqrt((1 + tilt * x + Math.hypot(x + tilt, (1 - tilt ** 2) ** 0.5)) / 2),
      );
    }),
  });
  return { times, smiles: times.map(smileAt) };
}

export const SKEWED_PHOENIX = {
  ...PHOENIX,
  vols: PHOENIX.vols.map((vol, at) => surfaceOf(PHOENIX.spots[at], vol)),
};
