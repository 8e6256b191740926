// Races the pricer against its peers, and prints Markdown: `make bench`. docs/speed.md has the method.

import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { load } from "deep-basket";
import { CHECKOUT } from "../tests/browser/serve.js";
import { batchOf, optionsOf } from "./baskets.js";
import { built, inChromium, python } from "./hosts.js";
import { duration, figure, median, ratio, rms, spread, table } from "./tables.js";

const PEER_OPTIONS = 60;
const { width, layers } = (await load()).model;

/** Also gives the package's files that a first price fetched. */
const measureAll = (options) =>
  inChromium(async (measure, site, version) => {
    const first = [];
    while (first.length < 5) first.push(await measure("firstPrice"));
    const files = [...new Set(site.requests)].filter((path) => path.startsWith("/web/"));
    const { inputs, weights } = await measure("marketNetwork");
    python("peers.py", ["network", inputs, width, layers, join(built, "network.onnx")], weights);
    const [speeds, prices] = [await measure("speeds", inputs), await measure("prices", options)];
    const [tails, scaling] = [await measure("tails"), await measure("scaling")];
    return { version, inputs, first, files, ...speeds, prices, ...tails, scaling };
  });

const options = optionsOf(batchOf(PEER_OPTIONS, 8));
const { version, inputs, first, files, times, byReference, prices, slowest, tight, scaling } =
  await measureAll(options);

const error = (found) => rms(found.map((price, i) => price - prices.reference[i].price));
const pricers = [
  { name: "deep-basket, batch", seconds: times.batch, error: error(prices.usual) },
  {
    name: "deep-basket, reference",
    seconds: [prices.seconds],
    error: rms(prices.reference.map(({ stdError }) => stdError)),
  },
  ...JSON.parse(python("peers.py", ["price"], options)).map((peer) => ({
    ...peer,
    error: error(peer.prices),
  })),
];
python(
  "peers.py",
  ["plot", join(built, "speed.png")],
  pricers.map((each) => ({ ...each, seconds: median(each.seconds) })),
);

const [ours, choi] = [pricers[0], pricers.find(({ name }) => name.endsWith("lambda 4"))];
const onnx = Object.keys(times)
  .filter((name) => name.startsWith("onnx "))
  .toSorted((a, b) => median(times[a]) - median(times[b]))[0];
const multiplyAdds = width * (inputs + 4 * layers * (inputs + width) + 1);
const sizes = files.map(
  (path) => gzipSync(readFileSync(join(CHECKOUT, path)), { level: 9 }).length,
);

console.log(
  `Chromium ${version} on ${cpus()[0].model}, one thread. The plot is speed.png in ${process.argv[2]}.`,
);
table(
  ["measure", "result"],
  [
    [
      "batch, against QuantLib Choi at lambda 4",
      `${ratio(choi.seconds, times.batch)}, with 1/${figure(choi.error / ours.error)} of its error`,
    ],
    ['the cost of that batch, against `method: "network"`', ratio(times.batch, times.network)],
    ["its rows that need the reference pricer", `${figure(100 * byReference)}%`],
    ["the slowest of 10,000 single calls, against one Choi price", ratio([slowest], choi.seconds)],
    [
      "a row of 500 assets, against one of 50, matrix shared",
      ratio(times["assets 500"], times["assets 50"]),
    ],
    ["batch, against onnxruntime-web on the network alone", ratio(times[onnx], times.batch)],
    ["one `price` call, against one onnxruntime-web call", ratio(times.onnxSingle, times.single)],
    [
      "the forward pass, against the machine's peak",
      `${figure((100 * multiplyAdds * median(times.peak)) / median(times.kernel))}%`,
    ],
    ["SIMD, against the same code without it", ratio(times.scalar, times.batch)],
    ["the cost of all Greeks, against the price alone", ratio(times.greeks, times.batch)],
    ["wasm, default models and JS, gzipped", `${figure(sizes.reduce((a, b) => a + b) / 1000)} KB`],
  ],
);
table(
  ["pricer", "per price", "RMS error"],
  pricers.map(({ name, seconds, error }) => [
    name,
    seconds.length > 1 ? spread(seconds) : duration(seconds[0]),
    error.toExponential(1),
  ]),
);
table(
  ["work", "time"],
  [
    ...Object.entries({
      "batch with all Greeks": times.greeks,
      "batch without SIMD": times.scalar,
      "one rung of a ladder": times.ladder,
      "one `price` call": times.single,
      "one `greeks` call": times.singleGreeks,
      "the forward pass alone": times.kernel,
      [`onnxruntime-web, ${onnx.slice(5)} rows at a time`]: times[onnx],
      "onnxruntime-web, one call": times.onnxSingle,
      ...Object.fromEntries(
        [2, 20, 50, 500].map((assets) => [`batch, ${assets} assets`, times[`assets ${assets}`]]),
      ),
      "from load to first price, on loopback": first,
    }).map(([name, each]) => [name, spread(each)]),
    ["the slowest single call", duration(slowest)],
    [
      "one call at `tolerance: 1e-5`, on a clock of 0.1 ms",
      `median ${duration(median(tight))}, mean ${duration(tight.reduce((a, b) => a + b) / tight.length)}`,
    ],
    ["1,000 multiply-adds at the peak", spread(times.peak.map((time) => time * 1000))],
  ],
);
table(
  ["scale", "time", "wasm memory"],
  scaling.map(({ name, seconds, bytes }) => [name, duration(seconds), `${figure(bytes / 1e6)} MB`]),
);
