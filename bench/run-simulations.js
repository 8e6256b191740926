// Races worst-ofs and early exercise against QuantLib's simulations, and prints Markdown: `make bench`.

import { AMERICAN_PUTS, BEST_OF_CALL, worstOfs } from "./contracts.js";
import { inChromium, python } from "./hosts.js";
import { duration, figure, ratio, rms, secondsAt, table } from "./tables.js";

const POWERS = [12, 13, 14, 15, 16, 17];
const [worst, best] = [worstOfs(40), [BEST_OF_CALL.option]];
const ours = await inChromium(async (measure) => ({
  worst: await measure("timed", { options: worst, method: "greeks", passes: 9 }),
  exactWorst: await measure("timed", { options: worst, settings: { method: "reference" } }),
  american: await measure("timed", { options: AMERICAN_PUTS, passes: 2 }),
  exactAmerican: await measure("timed", { options: AMERICAN_PUTS, settings: { tolerance: 1e-4 } }),
  best: await measure("timed", { options: best, passes: 2 }),
}));
const races = {
  ...Object.fromEntries(POWERS.map((power) => [`MCEuropeanBasketEngine, 2^${power}`, worst])),
  "MCAmericanBasketEngine, 50 steps": AMERICAN_PUTS,
  "MCAmericanBasketEngine, 9 steps": best,
};
const peers = Object.values(JSON.parse(python("contract_peers.py", [], races)));
const [american, bermudan] = peers.splice(-2);

const error = ({ prices }, exact) => rms(prices.map((price, at) => price - exact.prices[at]));
const widest = ({ results }) => Math.max(...results.map(({ errorBar }) => errorBar));

const runs = peers.map((peer) => ({ error: error(peer, ours.exactWorst), seconds: peer.seconds }));
const worstError = error(ours.worst, ours.exactWorst);
const row = (contract, own, peer, exact, peerError = error(peer, exact)) => [
  contract,
  `${duration(own.seconds)}, error ${error(own, exact).toExponential(1)}, bar ${figure(widest(own))}`,
  `${duration(peer.seconds)}, error ${peerError.toExponential(1)}`,
  ratio([peer.seconds], [own.seconds]),
];
table(
  ["contract", "deep-basket", "QuantLib", "ratio"],
  [
    row(
      "worst of five; ours with all Greeks",
      ours.worst,
      { seconds: secondsAt(runs, worstError) },
      ours.exactWorst,
      worstError,
    ),
    row("American put on five assets", ours.american, american, ours.exactAmerican),
    row("Bermudan call on the best of five", ours.best, bermudan, { prices: [BEST_OF_CALL.value] }),
  ],
);
console.log(
  `\nThe American puts' errors are from prices with bars of up to ${figure(widest(ours.exactAmerican))}.`,
);
