// Races spreads and averages against QuantLib, and prints Markdown: `make bench`.

import { batchOf, optionsOf } from "./baskets.js";
import { averagesOf, spreadsOf } from "./contracts.js";
import { inChromium, python } from "./hosts.js";
import { duration, figure, median, ratio, rms, table } from "./tables.js";

const [spreads, weekly] = [optionsOf(spreadsOf(300)), averagesOf(60, 1, 52)];
const { times, byReference, bytes, exact } = await inChromium(async (measure) => ({
  ...(await measure("contractSpeeds")),
  exact: new Map([
    [spreads, await measure("prices", spreads)],
    [weekly, await measure("prices", weekly)],
  ]),
}));

const races = {
  "Choi, lambda 10": spreads,
  "Deng-Li-Zhou": spreads,
  "ChoiAsianEngine, 2^13 nodes": weekly,
};
const peers = JSON.parse(python("contract_peers.py", [], races));
const [choi] = JSON.parse(
  python("peers.py", ["price", "QuantLib Choi, lambda 4"], optionsOf(batchOf(60, 8))),
);
const error = (options, prices = exact.get(options).usual) =>
  rms(prices.map((price, at) => price - exact.get(options).reference[at].price));
const asian = peers["ChoiAsianEngine, 2^13 nodes"];

table(
  ["measure", "result"],
  [
    [
      "the cost of a batch of three-asset spreads, against three-asset baskets",
      ratio(times.spreads, times.baskets),
    ],
    ["its rows that need the reference pricer", `${figure(100 * byReference)}%`],
    [
      "one asset with 52 fixings, against QuantLib's `ChoiAsianEngine`",
      `${ratio([asian.seconds], times.weekly)}, with 1/${figure(error(weekly, asian.prices) / error(weekly))} of its error`,
    ],
    [
      "the cost of ten assets with 252 fixings and all Greeks, against one eight-asset Choi price",
      ratio(times.daily, choi.seconds),
    ],
    ["the wasm's memory after all of these", `${figure(bytes / 1e6)} MB`],
  ],
);
table(
  ["contract", "pricer", "per price", "RMS error"],
  [
    ["three-asset spreads", spreads, times.spreads],
    ["one asset, 52 fixings", weekly, times.weekly],
  ].flatMap(([contract, options, seconds]) => [
    [contract, "deep-basket", duration(median(seconds)), error(options).toExponential(1)],
    ...Object.entries(peers)
      .filter(([name]) => races[name] === options)
      .map(([name, peer]) => [
        "",
        `QuantLib ${name}`,
        duration(peer.seconds),
        error(options, peer.prices).toExponential(1),
      ]),
  ]),
);
