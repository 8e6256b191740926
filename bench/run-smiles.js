// Races baskets with smiles against plain Monte Carlo and a flat-volatility Choi price, and prints
// Markdown: `make bench`.

import { smileBaskets } from "./contracts.js";
import { inChromium, python } from "./hosts.js";
import { duration, ratio, rms, table } from "./tables.js";

const { smiles, flat } = smileBaskets(40);
const ours = await inChromium(async (measure) => ({
  usual: await measure("timed", { options: smiles, passes: 9, refits: true }),
  exact: await measure("timed", { options: smiles, settings: { method: "reference" } }),
  sampled: await measure("timed", { options: smiles, settings: { method: "monte-carlo" } }),
}));
const [choi] = Object.values(
  JSON.parse(python("contract_peers.py", [], { "Choi, lambda 4": flat })),
);

const error = rms(ours.usual.prices.map((price, at) => price - ours.exact.prices[at]));
const noise = rms(ours.sampled.results.map(({ stdError }) => stdError));
const row = (name, seconds) => [name, duration(seconds), ratio([seconds], [ours.usual.seconds])];
table(
  ["eight assets with 15 quotes each", "time", "ratio"],
  [
    row(`from the quotes to the price; error ${error.toExponential(1)}`, ours.usual.seconds),
    row("plain Monte Carlo, scaled to that error", ours.sampled.seconds * (noise / error) ** 2),
    row("QuantLib Choi at lambda 4, with no smiles", choi.seconds),
  ],
);
