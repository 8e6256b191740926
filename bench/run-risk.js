// Value at risk on a book of European baskets, spreads and averages, beside QuantLib and beside batches.

import { generator } from "./baskets.js";
import { python } from "./hosts.js";
import { duration, figure, median, ratio, rms, spread, table } from "./tables.js";

const [TRADES, DAYS, ASSETS, RATE] = [1000, 500, 40, 0.04];
/** QuantLib prices this many trades of each kind once, and its time is scaled to the whole work. */
const SAMPLE = 30;
const PEERS = {
  basket: "Choi, lambda 4",
  spread: "Choi, lambda 4",
  average: "ChoiAsianEngine, 2^13 nodes",
};

const { uniform } = generator(29);
const list = (length, item) => Array.from({ length }, (_, at) => item(at));
const whole = (low, high) => Math.floor(uniform(low, high + 1));
const shares = list(ASSETS, (at) => ({
  name: `S${at}`,
  spot: uniform(20, 300),
  vol: uniform(0.12, 0.5),
  dividend: uniform(0, 0.04),
  loading: uniform(0.4, 0.9),
}));
const matrix = (some) =>
  some.map((one) => some.map((other) => (one === other ? 1 : one.loading * other.loading)));

/** A trade of a `kind`, and the same option with its own market. */
function draw(kind, at) {
  const count = { basket: whole(2, 8), spread: whole(2, 3), average: 1 }[kind];
  const first = whole(0, ASSETS - 1);
  const some = list(count, (place) => shares[(first + 3 * place) % ASSETS]);
  const worth = (place) => (kind !== "spread" ? 100 / count : place ? -90 / (count - 1) : 100);
  const terms = {
    kind: uniform() < 0.5 ? "call" : "put",
    weights: some.map(({ spot }, place) => worth(place) / spot),
    strike: kind === "spread" ? uniform(0, 20) : uniform(80, 120),
    maturity: uniform(0.1, 3),
    ...(kind === "average" && { average: { count: uniform() < 0.5 ? 12 : 52 } }),
  };
  const [spots, vols, dividends] = ["spot", "vol", "dividend"].map((key) =>
    some.map((share) => share[key]),
  );
  return {
    kind,
    trade: { id: `T${at}`, assets: some.map(({ name }) => name), ...terms },
    option: { ...terms, spots, vols, dividends, correlation: matrix(some), rate: RATE },
  };
}

const drawn = list(TRADES, (at) => draw(Object.keys(PEERS)[at % 3], at));
const input = {
  market: {
    date: "2027-01-04",
    currency: "USD",
    rates: { USD: RATE },
    assets: Object.fromEntries(shares.map(({ name, loading, ...inputs }) => [name, inputs])),
    correlation: { assets: shares.map(({ name }) => name), matrix: matrix(shares) },
  },
  trades: drawn.map(({ trade }) => trade),
  options: drawn.map(({ option }) => option),
};
const ask = (...parameters) => JSON.parse(python("daily_risk.py", parameters, input));
const own = ask("var");
const peers = Object.entries(PEERS).map(([kind, peer]) => {
  const places = list(TRADES, (at) => at).filter((at) => drawn[at].kind === kind);
  const sample = { [peer]: places.slice(0, SAMPLE).map((at) => drawn[at].option) };
  const { prices, seconds } = JSON.parse(python("contract_peers.py", [], sample))[peer];
  const gap = rms(prices.map((price, at) => price - own.prices[places[at]]));
  return { kind, peer, seconds, gap, total: seconds * places.length * DAYS };
});
const theirs = peers.reduce((sum, { total }) => sum + total, 0);
const [small, large] = ask("scale");

table(
  ["measure", "result"],
  [
    ["value at risk, against QuantLib", ratio([theirs], own.var)],
    ["its cost, against batches of as many rows", ratio(own.var, own.batches)],
    ["its memory, for 1,000 trades and 500 days", `${figure(ask("memory", 1, 500))} MB`],
    ["its memory, for 1,000 trades and 5,000 days", `${figure(ask("memory", 1, 5000))} MB`],
    ["its memory, for 10,000 trades and 500 days", `${figure(ask("memory", 10, 500))} MB`],
    ["its memory, for 10,000 trades and 5,000 days", `${figure(ask("memory", 10, 5000))} MB`],
    ["the prices of 3,000 trades of every kind, against 300", ratio(large, small)],
  ],
);
table(
  ["work", "time", "RMS difference from our price"],
  [
    ["value at risk", spread(own.var), ""],
    ["one repricing in it", duration(median(own.var) / TRADES / DAYS), ""],
    ...peers.map(({ kind, peer, seconds, gap }) => [
      `one ${kind}, by ${peer}`,
      duration(seconds),
      gap.toExponential(1),
    ]),
  ],
);
