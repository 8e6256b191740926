// Races notes and barriers against plain Sobol paths, QuantLib and ORE, and prints Markdown: `make bench`.

import { inChromium, python } from "./hosts.js";
import { dailyBarriers, phoenixes } from "./notes.js";
import { duration, figure, ratio, rms, secondsAt, table } from "./tables.js";

const PASSES = 9;
const SOBOL = { peer: "Sobol", powers: [11, 12, 13, 14, 15, 16], runs: 3 };
const FINE_SOBOL = { peer: "Sobol", powers: [20], runs: 2 };
const CONTRACTS = {
  "the Phoenix": {
    options: phoenixes(24, "maturity"),
    fine: FINE_SOBOL,
    peers: { "plain Sobol paths": SOBOL, ORE: { peer: "ORE", powers: [12, 13, 14, 15] } },
  },
  "the Phoenix with a daily barrier": {
    options: phoenixes(24, "daily"),
    fine: FINE_SOBOL,
    peers: {
      "plain Sobol paths, days drawn where they matter": SOBOL,
      "plain Sobol paths, every day drawn": {
        peer: "Sobol, every day",
        powers: [11, 12, 13, 14, 15],
        runs: 2,
      },
    },
  },
  "a daily barrier on one asset": {
    options: dailyBarriers(16),
    fine: { peer: "convolution", powers: [13] },
    peers: {
      "QuantLib MCBarrierEngine": { peer: "MCBarrierEngine", powers: [10, 11, 12, 13, 14] },
    },
  },
};

const rows = { races: [], runs: [], ours: [] };
for (const [contract, { options, fine, peers }] of Object.entries(CONTRACTS)) {
  const [price, greeks] = await inChromium(async (measure) => [
    await measure("timed", { options, passes: PASSES }),
    await measure("timed", { options, passes: PASSES, method: "greeks" }),
  ]);
  const races = Object.entries({ "fine prices": fine, ...peers }).map(([name, race]) => [
    name,
    { ...race, options },
  ]);
  const {
    "fine prices": [finest],
    ...others
  } = JSON.parse(python("note_peers.py", [], Object.fromEntries(races)));

  // The fine price is the mean of two runs, whose difference shows its error; or it is one run with no noise.
  const [one, other = one] = finest.runs;
  const exact = one.map((value, at) => (value + other[at]) / 2);
  const errorOf = (runs) =>
    rms(runs.flatMap((prices) => prices.map((value, at) => value - exact[at])));
  const error = errorOf([price.prices]);
  const held = price.results.filter(
    (result, at) => Math.abs(result.price - exact[at]) <= result.errorBar,
  );
  rows.ours.push([
    contract,
    duration(price.seconds),
    error.toExponential(1),
    `${figure(rms(price.results.map(({ errorBar }) => errorBar)))}, which holds ${held.length} of ${options.length}`,
    `${duration(greeks.seconds)}, ${ratio([greeks.seconds], [price.seconds])}`,
    errorOf([greeks.prices]).toExponential(1),
    finest.runs.length > 1 ? errorOf([one]).toExponential(1) : "no noise",
  ]);
  for (const [peer, measured] of Object.entries(others)) {
    const runs = measured.map(({ power, runs, seconds }) => ({
      power,
      error: errorOf(runs),
      seconds,
    }));
    const seconds = secondsAt(runs, error);
    const isBeyond =
      runs.every((run) => run.error > error) || runs.every((run) => run.error < error);
    const scaling = isBeyond ? "extrapolated" : "interpolated";
    rows.races.push([
      contract,
      peer,
      `${duration(seconds)}, ${scaling}`,
      ratio([seconds], [price.seconds]),
    ]);
    rows.runs.push(
      ...runs.map((run) => [
        contract,
        peer,
        `2^${run.power}`,
        duration(run.seconds),
        run.error.toExponential(1),
      ]),
    );
  }
}

table(
  [
    "contract",
    "price",
    "RMS error",
    "RMS bar",
    "with all Greeks",
    "error with Greeks",
    "error of the fine prices",
  ],
  rows.ours,
);
table(["contract", "other pricer", "its time at deep-basket's error", "ratio"], rows.races);
table(["contract", "other pricer", "paths", "time", "RMS error"], rows.runs);
