// In the browser: the Phoenix by its own network and by paths, over seeded states of its whole life.

import { generator } from "./baskets.js";

const TERMS = {
  kind: "note",
  payoff: "worst-of",
  autocall: { level: 1 },
  barrier: { knock: "in", lower: 0.6, monitoring: "maturity" },
  initial: [1, 1, 1],
};
const [VOLS, DIVIDENDS] = [
  [0.25, 0.3, 0.35],
  [0.02, 0.03, 0.01],
];

/** A batch has one schedule, so the states lie on this many moments. Each moment has this many markets. */
const [MOMENTS, MARKETS] = [24, 400];

/** The paths price only this many markets of each moment. */
const MARKETS_BY_PATHS = 8;

/** For each moment, the note and its markets. The markets fill the model's ranges. */
function moments() {
  const { uniform } = generator(521_288_629);
  const normal = () =>
    Math.sqrt(-2 * Math.log(1 - uniform(0, 1))) * Math.cos(uniform(0, 2 * Math.PI));
  return Array.from({ length: MOMENTS }, (_, moment) => {
    const maturity = (3 * (moment + uniform(0.01, 1))) / MOMENTS;
    const count = Math.ceil(4 * maturity);
    const times = Array.from({ length: count }, (_, at) => maturity - (count - 1 - at) / 4);
    const missed = 0.025 * Math.floor(Math.max(uniform(-1, 1), 0) * (13 - count));
    const coupon = { amount: 0.025, level: 0.7, memory: true, missed };
    const market = () => {
      const [vols, correlation] = [
        VOLS.map((vol) => vol + uniform(-0.1, 0.1)),
        uniform(0.35, 0.75),
      ];
      const [years, common] = [3.6 - maturity, Math.sqrt(correlation) * normal()];
      const spot = (vol) =>
        Math.exp(
          vol * Math.sqrt(years) * (common + Math.sqrt(1 - correlation) * normal()) - 0.03 * years,
        );
      const dividends = DIVIDENDS.map((dividend) => dividend + uniform(-0.01, 0.01));
      return { spots: vols.map(spot), vols, dividends, correlation, rate: uniform(0.015, 0.055) };
    };
    const note = { ...TERMS, maturity, observations: { times }, coupon };
    return { note, markets: Array.from({ length: MARKETS }, market) };
  });
}

function batchOf(note, markets) {
  const column = (field) => ({
    perOption: Float64Array.from(markets.flatMap((each) => each[field])),
  });
  const columns = ["spots", "vols", "dividends", "correlation"].map((field) => [
    field,
    column(field),
  ]);
  const rate = column("rate").perOption;
  const initial = { perAsset: note.initial };
  return {
    ...note,
    ...Object.fromEntries(columns),
    initial,
    rate,
    count: markets.length,
    assets: 3,
  };
}

/** What this page has loaded and drawn. */
let prepared;

/** The options and the batches of this page's one measurement. */
let inputs;

async function prepare() {
  const { load } = await import("/web/api/load-books.js");
  const [paths, network] = [await load(), await load({ model: "phoenix" })];
  const all = moments();
  const answered = all.map(({ note, markets }) => {
    const { methods } = network.priceBatch(batchOf(note, markets), { method: "network" });
    return { note, markets: markets.filter((_, row) => methods[row] > 0) };
  });
  return { pricers: { paths, network }, states: { all, answered } };
}

/**
 * Prices the `states` (`all` or `answered`) by the `pricer` (`network` or `paths`), in single calls with all Greeks or in
 * batches of prices. The caller takes the time.
 */
export async function phoenixStates({ pricer: name, states, call }) {
  prepared ??= await prepare();
  const pricer = prepared.pricers[name];
  // The inputs are made in the first pass, so that the later passes time the pricer alone.
  inputs ??= prepared.states[states].map(({ note, markets: every }) => {
    const markets = name === "paths" ? every.slice(0, MARKETS_BY_PATHS) : every;
    const options = markets.map((market) => ({ ...note, ...market }));
    return { options, batch: batchOf(note, markets) };
  });
  for (const { options, batch } of inputs) {
    if (call === "greeks") for (const option of options) pricer.greeks(option);
    else pricer.priceBatch(batch);
  }
  return { count: inputs.reduce((count, { options }) => count + options.length, 0) };
}

/** The Phoenix's exposure on 50 steps. The paths that reprice it aim at a `tolerance`. */
export async function phoenixExposure({ pricer, paths, tolerance }) {
  prepared ??= await prepare();
  const note = {
    ...TERMS,
    maturity: 3,
    observations: { count: 12 },
    rate: 0.035,
    correlation: 0.55,
  };
  const coupon = { amount: 0.025, level: 0.7, memory: true };
  const options = [{ ...note, coupon, spots: [1, 1, 1], vols: VOLS, dividends: DIVIDENDS }];
  const settings = pricer === "paths" ? { paths, tolerance, method: "reference" } : { paths };
  const { repricings, byReference } = prepared.pricers[pricer].exposure({ options }, settings);
  return { count: repricings, byReference };
}

/** The RMS error of the network's prices, and of the paths' at a `tolerance`, against much finer paths. */
export async function phoenixErrors({ tolerance }) {
  prepared ??= await prepare();
  const { paths, network } = prepared.pricers;
  const errors = prepared.states.all.flatMap(({ note, markets }) =>
    markets.slice(0, MARKETS_BY_PATHS).map((market) => {
      const option = { ...note, ...market };
      const fine = paths.price(option, { tolerance: 1e-4 }).price;
      return [network.price(option).price - fine, paths.price(option, { tolerance }).price - fine];
    }),
  );
  return [0, 1].map(
    (side) => Math.hypot(...errors.map((pair) => pair[side])) / Math.sqrt(errors.length),
  );
}
