// The measurements that run in Chromium. Every time is in seconds per unit of work.

import { batchOf, optionAt, optionsOf, sharingMatrix } from "./baskets.js";
import { americansOf, averagesOf, spreadsOf, worstOfs } from "./contracts.js";

export * from "./note-networks.js";

const ROUNDS = 9;
const ASSETS = 8;
const COUNT = 20_000;

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/**
 * Times every `[units, work]` once per round, so that a slow moment falls on all of them alike.
 * The first two rounds warm the compiler up.
 */
async function race(entries) {
  const times = Object.fromEntries(Object.keys(entries).map((name) => [name, []]));
  for (let round = -2; round < ROUNDS; round++) {
    for (const [name, [units, work]] of Object.entries(entries)) {
      const time = (await seconds(work)) / units;
      if (round >= 0) times[name].push(time);
    }
  }
  return times;
}

/** The package in `folder`, with its wasm's own exports. */
async function build(folder) {
  const pricer = await (await import(`${folder}/api/exports.js`)).load();
  const bindings = await import(`${folder}/pkg/pricer_wasm.js`);
  return { pricer, bindings, memory: (await bindings.default()).memory };
}

/** onnxruntime-web on one thread: a function from a number of rows to a run on that many. */
async function onnxRuntime(inputs) {
  const ort = await import("/node_modules/onnxruntime-web/dist/ort.wasm.min.mjs");
  ort.env.wasm.numThreads = 1;
  const session = await ort.InferenceSession.create("/built/network.onnx");
  return (rows) => {
    const values = Float32Array.from(
      { length: rows * inputs.length },
      (_, at) => inputs[at % inputs.length],
    );
    const x = new ort.Tensor("float32", values, [rows, inputs.length]);
    return async () => Object.values(await session.run({ x }))[0].data[0];
  };
}

const repeated = (times, run) => async () => {
  for (let i = 0; i < times; i++) await run();
};

export async function firstPrice() {
  const option = optionAt(batchOf(1, ASSETS), 0);
  return seconds(async () => (await (await import("/web/api/index.js")).load()).price(option));
}

async function marketModel({ bindings }) {
  const file = await fetch("/web/pkg/models/market.bin");
  return new bindings.WasmPricer(new Uint8Array(await file.arrayBuffer()));
}

/** The market model's number of inputs, and its weights. */
export async function marketNetwork() {
  const simd = await build("/built/simd");
  const wasm = await marketModel(simd);
  return {
    inputs: simd.bindings.networkInputs(wasm),
    weights: [...simd.bindings.networkWeights(wasm)],
  };
}

export async function speeds(inputCount) {
  const [{ pricer }, simd, scalar] = [
    await build("/web"),
    await build("/built/simd"),
    await build("/built/scalar"),
  ];
  const wasm = await marketModel(simd);
  const inputs = Float32Array.from({ length: inputCount }, (_, i) => 0.3 * Math.sin(i));
  const onRows = await onnxRuntime(inputs);
  const gap = Math.abs((await onRows(1)()) - simd.bindings.forwardPasses(wasm, inputs, 16));
  if (!(gap < 1e-4)) throw new Error(`onnxruntime's network differs from ours by ${gap}`);

  const batch = batchOf(COUNT, ASSETS);
  const network = { method: "network" };
  const options = Array.from({ length: 4000 }, (_, row) => optionAt(batch, row));
  const spotFactors = Float64Array.from({ length: 4000 }, (_, rung) => 0.8 + rung / 10_000);
  const onnxBatches = [64, 256, 1024, 4096].map((rows) => [
    `onnx ${rows}`,
    [16_384, repeated(16_384 / rows, onRows(rows))],
  ]);
  const sizes = [
    [2, 40_000],
    [20, 2000],
    [50, 3200],
    [500, 64],
  ].map(([assets, count]) => {
    const sized = (assets < 50 ? batchOf : sharingMatrix)(count, assets);
    return [`assets ${assets}`, [count, () => pricer.priceBatch(sized)]];
  });
  const times = await race({
    batch: [COUNT, () => pricer.priceBatch(batch)],
    network: [COUNT, () => pricer.priceBatch(batch, network)],
    greeks: [COUNT, () => pricer.priceBatch(batch, { greeks: true })],
    scalar: [COUNT, () => scalar.pricer.priceBatch(batch)],
    single: [options.length, () => options.map((option) => pricer.price(option))],
    singleGreeks: [options.length, () => options.map((option) => pricer.greeks(option))],
    ladder: [spotFactors.length, () => pricer.ladder(options[0], { spotFactors })],
    kernel: [64_000, () => simd.bindings.forwardPasses(wasm, inputs, 64_000)],
    peak: [72e7, () => simd.bindings.multiplyAdds(72e7, 1)],
    onnxSingle: [1000, repeated(1000, onRows(1))],
    ...Object.fromEntries([...onnxBatches, ...sizes]),
  });
  return { times, byReference: pricer.priceBatch(batch, network).errors.length / COUNT };
}

/** Spreads beside baskets, and averages; then the wasm's memory. */
export async function contractSpeeds() {
  const { pricer, memory } = await build("/web");
  const [baskets, spreads] = [batchOf(COUNT, 3), spreadsOf(COUNT)];
  const [weekly, daily] = [averagesOf(1000, 1, 52), averagesOf(20, 10, 252)];
  const times = await race({
    baskets: [COUNT, () => pricer.priceBatch(baskets)],
    spreads: [COUNT, () => pricer.priceBatch(spreads)],
    weekly: [weekly.length, () => weekly.map((option) => pricer.price(option))],
    daily: [daily.length, () => daily.map((option) => pricer.greeks(option))],
  });
  const byReference = pricer.priceBatch(spreads, { method: "network" }).errors.length / COUNT;
  return { times, byReference, bytes: memory.buffer.byteLength };
}

/** A batch of American options, with its first prices; and worst-ofs beside spreads, all with their Greeks. */
export async function quickSpeeds(count) {
  const { pricer } = await build("/web");
  const batch = americansOf(COUNT);
  const withGreeks = (options) => [options.length, () => options.map((own) => pricer.greeks(own))];
  const times = await race({
    americans: [COUNT, () => pricer.priceBatch(batch)],
    spreads: withGreeks(optionsOf(spreadsOf(2000))),
    three: withGreeks(worstOfs(2000, 3)),
    five: withGreeks(worstOfs(400)),
  });
  return { times, prices: [...pricer.priceBatch(batch).prices.subarray(0, count)] };
}

/** The time of each of `options` by itself. A quick one is repeated, since the clock is coarse. */
export async function eachTimed(options) {
  const { pricer } = await build("/web");
  const timeOf = (option) => {
    const start = performance.now();
    for (let calls = 1; ; calls++) {
      pricer.price(option);
      if (performance.now() - start > 4) return (performance.now() - start) / 1000 / calls;
    }
  };
  options.slice(0, 50).forEach(timeOf);
  return options.map(timeOf);
}

/** The calls of `unseen` in this page. */
let moves = 0;

/** `options` at a rate that no earlier call had, so that the pricer cannot use a fit that it has kept. */
function unseen(options) {
  moves += 1;
  return options.map((option) => ({ ...option, rate: option.rate + moves * 1e-8 }));
}

/** The results of `options` by `method`, and its least time in `passes`. With `refits`, each pass fits anew. */
export async function timed({ options, method = "price", settings, passes = 1, refits = false }) {
  const { pricer } = await build("/web");
  let [results, least] = [[], Infinity];
  for (let pass = 0; pass < passes; pass++) {
    const given = refits ? unseen(options) : options;
    const time = await seconds(() => {
      results = given.map((option) => pricer[method](option, settings));
    });
    least = Math.min(least, time / options.length);
  }
  return { results, prices: results.map(({ price }) => price), seconds: least };
}

/** The package that `priced` has loaded in this page. */
let loaded;

/** The prices and error bars of `options`, with default settings. The caller takes the time. */
export async function priced({ options, method, refits = false }) {
  loaded ??= await build("/web");
  const results = (refits ? unseen(options) : options).map((option) =>
    loaded.pricer[method](option),
  );
  return {
    prices: results.map(({ price }) => price),
    bars: results.map(({ errorBar }) => errorBar),
  };
}

/** The time of each of `options` by itself. Of two passes the quicker counts, as the first warms up. */
function oneByOne(pricer, options, settings) {
  const timeOf = (option) => {
    const start = performance.now();
    pricer.price(option, settings);
    return (performance.now() - start) / 1000;
  };
  const first = options.map(timeOf);
  return options.map((option, at) => Math.min(first[at], timeOf(option)));
}

/** The slowest of 10,000 default calls on up to 20 assets, and 2,000 calls at a tenth of the tolerance. */
export async function tails() {
  const { pricer } = await build("/web");
  const rows = (count, assets) => optionsOf(batchOf(count, assets, 97 + assets));
  const mixed = [2, 3, 4, 5, 6, 8, 10, 12, 15, 20].flatMap((assets) => rows(1000, assets));
  return {
    slowest: Math.max(...oneByOne(pricer, mixed)),
    tight: oneByOne(pricer, rows(2000, ASSETS), { tolerance: 1e-5 }),
  };
}

/** The default and the reference prices of `options`, with the latter's time and error. */
export async function prices(options) {
  const { pricer } = await build("/web");
  let reference;
  const time = await seconds(() => {
    reference = options.map((option) => pricer.price(option, { method: "reference" }));
  });
  return {
    usual: options.map((option) => pricer.price(option).price),
    reference,
    seconds: time / options.length,
  };
}

/** The time and the wasm's memory after one million options and after ten, then for 1,000 assets. */
export async function scaling() {
  const { pricer, memory } = await build("/web");
  const { strike, correlation, ...basket } = optionAt(batchOf(1, ASSETS), 0);
  const results = [];
  const record = async (name, work) =>
    results.push({ name, seconds: await seconds(work), bytes: memory.buffer.byteLength });
  for (const count of [1e6, 1e7]) {
    const strikes = Float64Array.from(
      { length: count },
      (_, row) => strike * (0.9 + (0.2 * row) / count),
    );
    const batch = { ...basket, count, assets: ASSETS, strike: strikes, correlation };
    await record(`${count.toLocaleString("en")} options`, () => pricer.priceBatch(batch));
  }
  const wide = optionAt(sharingMatrix(1, 1000), 0);
  for (const method of ["auto", "reference"]) {
    await record(`1,000 assets by \`${method}\``, () => pricer.price(wide, { method }));
    await record("the same with Greeks", () => pricer.greeks(wide, { method }));
  }
  return results;
}
