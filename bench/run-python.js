// The Python package beside QuantLib and PyFENG, on eight-asset market baskets.

import { batchOf, optionsOf } from "./baskets.js";
import { python } from "./hosts.js";
import { figure, ratio, rms, spread, table } from "./tables.js";

const [OPTIONS, PEER_OPTIONS] = [2000, 60];
const options = optionsOf(batchOf(OPTIONS, 8));
const few = options.slice(0, PEER_OPTIONS);

const ask = (...parameters) => JSON.parse(python(...parameters));
const [choi] = ask("peers.py", ["price", "QuantLib Choi, lambda 4"], few);
const own = ask("in_python.py", ["speeds"], options);
const exact = ask("in_python.py", ["exact"], few);
const error = ({ prices }) => rms(exact.map((price, at) => prices[at] - price));

table(
  ["measure", "result"],
  [
    [
      "a batch on one thread, against QuantLib Choi at lambda 4",
      `${ratio(choi.seconds, own.one)}, with 1/${figure(error(choi) / error(own))} of its error`,
    ],
    ["two threads, against one", ratio(own.one, own.two)],
    ["one `price` call, against Ju's formula in PyFENG", ratio(own.ju, own.arrays)],
    [
      "ten million options, beyond their own arrays",
      `${figure(ask("in_python.py", ["memory", 10_000_000], options))} MB`,
    ],
  ],
);
table(
  ["work", "time"],
  Object.entries({
    "a row of a batch": own.one,
    "on two threads": own.two,
    "one call, on arrays as PyFENG's is": own.arrays,
    "one call, on lists": own.lists,
    [choi.name]: choi.seconds,
    "Ju, in PyFENG": own.ju,
  }).map(([name, times]) => [name, spread(times)]),
);
