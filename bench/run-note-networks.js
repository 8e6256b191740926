// Races the Phoenix's own network against deep-basket's paths, and prints Markdown: `make bench`.

import { inChromium } from "./hosts.js";
import { duration, ratio, table } from "./tables.js";

/** The first pass also loads the package and draws the states. */
const PASSES = 4;

/** The tolerance at which the paths' RMS error is about the network's. */
const LIKE_TOLERANCE = 8e-4;

const CALLS = { greeks: "single calls with all Greeks", batch: "batches of prices" };
const STATES = { answered: "those that the network answers", all: "all" };

const rows = await inChromium(async (measure) => {
  const race = async (name, ...settings) => {
    const runs = [];
    for (const own of settings) runs.push(await measure(name, own, PASSES));
    const [network, paths] = runs.map(({ seconds, count }) => seconds / count);
    return [duration(network), duration(paths), ratio([paths], [network])];
  };
  const found = [];
  for (const [states, chosen] of Object.entries(STATES)) {
    for (const [call, made] of Object.entries(CALLS)) {
      const settings = ["network", "paths"].map((pricer) => ({ pricer, states, call }));
      found.push([made, chosen, ...(await race("phoenixStates", ...settings))]);
    }
  }
  const [byNetwork, byPaths] = await measure("phoenixErrors", { tolerance: LIKE_TOLERANCE });
  console.error(`RMS errors: ${byNetwork} by the network, and ${byPaths} by the exposure's paths`);
  const exposure = await race(
    "phoenixExposure",
    { pricer: "network", paths: 10_000 },
    { pricer: "paths", paths: 128, tolerance: LIKE_TOLERANCE },
  );
  return [...found, ["exposure, for each path and date", "all", ...exposure]];
});

table(["work", "states", "with the model", "by paths", "the paths' time, over the model's"], rows);
