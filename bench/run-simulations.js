// Races worst-ofs and early exercise against QuantLib, and prints Markdown: `make bench`.

import { optionsOf } from "./baskets.js";
import { americanPuts, americansOf, BEST_OF_CALL, worstOfs } from "./contracts.js";
import { inChromium, python } from "./hosts.js";
import { duration, figure, median, ratio, rms, table } from "./tables.js";

/** QuantLib takes half a minute for each American basket, so it prices only the first few. */
const RACED_BASKETS = 5;

const [worst, best, puts] = [worstOfs(40), [BEST_OF_CALL.option], americanPuts(500)];
const [shares, raced] = [optionsOf(americansOf(2000)), puts.slice(0, RACED_BASKETS)];
const bySimulation = { method: "reference", tolerance: 2e-4 };
const ours = await inChromium(async (measure) => ({
  ...(await measure("quickSpeeds", shares.length)),
  puts: await measure("eachTimed", puts),
  worst: await measure("timed", { options: worst }),
  exactWorst: await measure("timed", { options: worst, settings: { method: "reference" } }),
  raced: await measure("timed", { options: raced }),
  exactRaced: await measure("timed", { options: raced, settings: bySimulation }),
  best: await measure("timed", { options: best, passes: 2 }),
}));
const races = {
  "QdFpAmericanEngine, high precision": shares,
  "QdFpAmericanEngine, fast": shares,
  "MCEuropeanBasketEngine, 2^17": worst,
  "MCAmericanBasketEngine, 50 steps": raced,
  "MCAmericanBasketEngine, 9 steps": best,
};
const [exact, fast, sobol, american, bermudan] = Object.values(
  JSON.parse(python("contract_peers.py", [], races)),
);

const error = ({ prices }, exact) => rms(prices.map((price, at) => price - exact.prices[at]));
const row = (contract, seconds, own, peer, exact) => [
  contract,
  `${duration(seconds)}, error ${error(own, exact).toExponential(1)}`,
  `${duration(peer.seconds)}, error ${error(peer, exact).toExponential(1)}`,
  ratio([peer.seconds], [seconds]),
];
const { times, exactRaced } = ours;
const mean = ours.puts.reduce((total, time) => total + time) / puts.length;
table(
  ["contract", "deep-basket", "QuantLib", "ratio"],
  [
    row("American options on one share, in a batch", median(times.americans), ours, fast, exact),
    row("American puts on five assets, mean", mean, ours.raced, american, exactRaced),
    row(
      "American puts on five assets, median",
      median(ours.puts),
      ours.raced,
      american,
      exactRaced,
    ),
    row(
      "worst of five; ours with all Greeks",
      median(times.five),
      ours.worst,
      sobol,
      ours.exactWorst,
    ),
    row("Bermudan call on the best of five", ours.best.seconds, ours.best, bermudan, {
      prices: [BEST_OF_CALL.value],
    }),
  ],
);
table(
  ["with all Greeks", "time", "cost, against a three-asset spread"],
  [
    ["a worst-of on three assets", times.three],
    ["a worst-of on five assets", times.five],
  ].map(([name, own]) => [name, duration(median(own)), ratio(own, times.spreads)]),
);
const widest = Math.max(...exactRaced.results.map(({ errorBar }) => errorBar));
console.log(`\nThe slowest American put took ${duration(Math.max(...ours.puts))}.`);
console.log(`The American puts' errors are from prices with bars of up to ${figure(widest)}.`);
