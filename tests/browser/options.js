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
