// The Python package beside QuantLib and PyFENG, on eight-asset market baskets.

import { batchOf, optionAt } from "./baskets.js";
import { python } from "./hosts.js";
import { figure, ratio, rms, spread, table } from "./tables.js";

const [OPTIONS, PEER_OPTIONS] = [2000, 60];
const sample = batchOf(OPTIONS, 8);
const options = Array.from({ length: OPTIONS }, (_, row) => optionAt(sample, row));
const few = options.slice(0, PEER_OPTIONS);

const ask = (...parameters) => JSON.parse(python(...parameters));
const [choi, ju] = ask("peers.py", ["price", "QuantLib Choi, lambda 4", "Ju, in PyFENG"], few);
const [one, two] = [1, 2].map((threads) => ask("in_python.py", ["speeds", threads], options));
const exact = ask("in_python.py", ["exact"], few);
const error = ({ prices }) => rms(exact.map((price, at) => prices[at] - price));

table(
  ["measure", "result"],
  [
    [
      "a batch on one thread, against QuantLib Choi at lambda 4",
      `${ratio(choi.seconds, one.batch)}, with 1/${figure(error(choi) / error(one))} of its error`,
    ],
    ["two threads, against one", ratio(one.batch, two.batch)],
    ["one `price` call, against Ju's formula in PyFENG", ratio(ju.seconds, one.single)],
    [
      "ten million options, beyond their own arrays",
      `${figure(ask("in_python.py", ["memory", 10_000_000], options))} MB`,
    ],
  ],
);
table(
  ["work", "time"],
  Object.entries({
    "a row of a batch": one.batch,
    "on two threads": two.batch,
    "one call, on arrays as PyFENG's is": one.single,
    "one call, on lists": one.lists,
    [choi.name]: choi.seconds,
    [ju.name]: ju.seconds,
  }).map(([name, times]) => [name, spread(times)]),
);
