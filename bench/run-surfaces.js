// Races notes on surfaces against flat ones, and barriers on a surface against QuantLib, and prints
// Markdown: `make bench`. Every time includes the fit.

import { inChromium, python } from "./hosts.js";
import { barriersOnSurfaces, phoenixesOnSurfaces } from "./surfaces.js";
import { duration, figure, ratio, rms, table } from "./tables.js";

const PASSES = 5;
const [notes, barriers] = [phoenixesOnSurfaces(24), barriersOnSurfaces(16)];

const ours = await inChromium(async (measure) => {
  const timed = async (options) => {
    const found = await measure("priced", { options, method: "price", refits: true }, PASSES);
    return { ...found, seconds: found.seconds / options.length };
  };
  return {
    flat: await timed(notes.flat),
    skewed: await timed(notes.skewed),
    barriers: await timed(barriers),
    fine: await measure("timed", { options: barriers, settings: { tolerance: 1e-6 } }),
  };
});

const noteRow = (name, { seconds, bars }) => [
  name,
  duration(seconds),
  rms(bars).toFixed(3),
  ratio([seconds], [ours.flat.seconds]),
];
table(
  ["the Phoenix", "time per price", "RMS error bar", "ratio"],
  [noteRow("at flat volatilities", ours.flat), noteRow("on three surfaces", ours.skewed)],
);

// The two pricers fill the gaps between quotes differently, so each error is taken from its own pricer's limit.
const distance = (prices, others) => rms(prices.map((price, at) => price - others[at]));
const { fine, ...peers } = JSON.parse(python("surface_peers.py", [], barriers));
console.error(`the two pricers' limits differ by ${figure(distance(fine, ours.fine.prices))} RMS`);
const barrierRow = (name, { prices, seconds }, limit) => [
  name,
  duration(seconds),
  distance(prices, limit).toExponential(1),
  ratio([seconds], [ours.barriers.seconds]),
];
table(
  ["a barrier on one surface", "time per price", "RMS error", "ratio"],
  [
    barrierRow("deep-basket", ours.barriers, ours.fine.prices),
    ...Object.entries(peers).flatMap(([name, runs]) =>
      runs.map((run) => barrierRow(`QuantLib's \`${name}\`, size ${run.size}`, run, fine)),
    ),
  ],
);
