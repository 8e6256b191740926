// Races notes and barriers against plain Sobol paths, QuantLib and ORE, and prints Markdown: `make bench`.

import { inChromium, python } from "./hosts.js";
import { dailyBarriers, phoenixes } from "./notes.js";
import { duration, figure, ratio, rms, secondsAt, table } from "./tables.js";

const PASSES = 4;

/** Each peer is run with these `powers` of two of paths, and with as many seeds as `runs`. */
const SOBOL = { peer: "Sobol", powers: [12, 14, 16, 18], runs: 2 };
const EVERY_DAY = { peer: "Sobol, every day", powers: [11, 13, 15], runs: 2 };
const ORE = { peer: "ORE", powers: [12, 13, 14, 15] };
const QUANTLIB = { peer: "MCBarrierEngine", powers: [10, 11, 12, 13, 14] };
const FINE_SOBOL = { peer: "Sobol", powers: [20], runs: 2 };

const CONTRACTS = {
  "the Phoenix": {
    options: phoenixes(24, "maturity"),
    peers: { fine: FINE_SOBOL, "plain Sobol paths": SOBOL, "ORE's scripted trade": ORE },
  },
  "the Phoenix with a daily barrier": {
    options: phoenixes(24, "daily"),
    peers: {
      fine: FINE_SOBOL,
      "plain Sobol paths": SOBOL,
      "plain Sobol paths, every day drawn": EVERY_DAY,
    },
  },
  "a daily barrier on one asset": {
    options: dailyBarriers(16),
    peers: {
      fine: { peer: "convolution", powers: [13] },
      "QuantLib's `MCBarrierEngine`": QUANTLIB,
    },
  },
};

const rows = { ours: [], races: [] };
for (const [contract, { options, peers }] of Object.entries(CONTRACTS)) {
  const [price, greeks] = await inChromium(async (measure) => [
    await measure("priced", { options, method: "price" }, PASSES),
    await measure("priced", { options, method: "greeks" }, PASSES),
  ]);
  const races = Object.entries(peers).map(([name, race]) => [name, { ...race, options }]);
  const { fine, ...others } = JSON.parse(python("note_peers.py", [], Object.fromEntries(races)));

  // The fine price is the mean of two runs, whose difference shows its error; or it is one run with no noise.
  const [one, other = one] = fine[0].runs;
  const exact = one.map((value, at) => (value + other[at]) / 2);
  const errorOf = (runs) =>
    rms(runs.flatMap((prices) => prices.map((value, at) => value - exact[at])));
  const [error, seconds] = [errorOf([price.prices]), price.seconds / options.length];
  const held = price.prices.filter((value, at) => Math.abs(value - exact[at]) <= price.bars[at]);
  console.error(`${contract}: ${held.length} of ${options.length} error bars hold`);
  console.error(`${contract}: the fine prices have a sampling error of ${figure(errorOf([one]))}`);
  rows.ours.push([
    contract,
    duration(seconds),
    error.toFixed(3),
    rms(price.bars).toFixed(3),
    ratio([greeks.seconds], [price.seconds]),
  ]);
  for (const [peer, measured] of Object.entries(others)) {
    const runs = measured.map((run) => ({ ...run, error: errorOf(run.runs) }));
    const [longest, atOurError] = [runs.at(-1), secondsAt(runs, error)];
    rows.races.push([
      contract,
      peer,
      `2^${longest.power} paths, ${duration(longest.seconds)}, error ${longest.error.toFixed(3)}`,
      duration(atOurError),
      ratio([atOurError], [seconds]),
    ]);
  }
}

table(
  [
    "contract",
    "time per price",
    "RMS error",
    "RMS error bar",
    "time with all Greeks, over that of the price",
  ],
  rows.ours,
);
table(
  [
    "contract",
    "other pricer",
    "its longest run",
    "its time at deep-basket's error",
    "that time, over deep-basket's",
  ],
  rows.races,
);
