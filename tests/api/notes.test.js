// Barrier options and notes, through the JS package.

import assert from "node:assert/strict";
import test from "node:test";
import { load, PricingError } from "deep-basket";
import { load as loadBooks } from "deep-basket/books";
import { PHOENIX } from "../browser/options.js";

const pricer = await load();

/** Haug (1998), p. 72, has 6.7924 at this strike, and 4.8759 at 110. */
const KNOCK_OUT = {
  spots: [100],
  vols: 0.25,
  dividends: 0.04,
  rate: 0.08,
  maturity: 0.5,
  strike: 100,
  barrier: { knock: "out", lower: 95, rebate: 3 },
};

const near = (found, expected, tolerance) =>
  assert.ok(
    Math.abs(found - expected) <= tolerance,
    `${found} is not within ${tolerance} of ${expected}`,
  );
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const withCoupon = (changes) => ({ ...PHOENIX, coupon: { ...PHOENIX.coupon, ...changes } });
const atLevel = (level) => ({
  ...PHOENIX,
  initial: PHOENIX.spots,
  spots: PHOENIX.spots.map((spot) => spot * level),
});

function assertRefused(call, kind, field, message) {
  assert.throws(call, (error) => {
    assert.ok(error instanceof PricingError, error);
    assert.deepEqual([error.kind, error.field], [kind, field], error.message);
    assert.match(error.message, message);
    return true;
  });
}

test("a note has outcomes, and a barrier option has none", () => {
  const { price, errorBar, outcomes } = pricer.price(PHOENIX);
  near(price, 90.55, errorBar + 0.02);
  const { autocall, coupon, loss, life } = outcomes;
  assert.deepEqual([autocall.length, coupon.length], [12, 12]);
  assert.ok(coupon[0] > autocall[0] && 0.1 < loss && loss < 1 - sum(autocall));
  near(life, 3 - sum(autocall.map((chance, at) => chance * (2.75 - 0.25 * at))), 1e-9);
  const option = pricer.price(KNOCK_OUT);
  near(option.price, 6.7924, 1e-4);
  assert.ok(!("outcomes" in option));
});

test("the Greeks, the cross gammas, the outcomes and the notes of one result stay apart", () => {
  const note = { ...PHOENIX, dividends: [0.02, 0.03, 0.2] };
  const [found, plain] = [pricer.greeks(note, { crossGammas: true }), pricer.price(note)];
  assert.match(found.notes[0], /dividend yield of 0\.2/);
  assert.deepEqual(
    found.crossGammas.map((row, at) => row[at]),
    found.gammas,
  );
  for (const key of ["loss", "life"]) near(found.outcomes[key], plain.outcomes[key], 0.02);
  const { prices } = pricer.ladder(note, { spotFactors: [0.99, 1.01] }, { tolerance: 2e-4 });
  const hedge = sum(found.deltas.map((delta, at) => 0.01 * delta * note.spots[at]));
  near(hedge, (prices[1] - prices[0]) / 2, 0.01);
  assert.ok(found.vegas.every((vega) => vega < 0) && found.cega > 0);
});

test("flags are booleans, lists may be typed, and null is a date with no call", () => {
  const { price } = pricer.price(PHOENIX);
  assert.ok(pricer.price(withCoupon({ memory: false })).price < price - 0.5);
  assert.equal(pricer.price(withCoupon({ amount: new Float64Array(12).fill(0.025) })).price, price);
  const level = [null, null, ...Array(10).fill(1)];
  const { autocall } = pricer.price({ ...PHOENIX, autocall: { level } }).outcomes;
  assert.ok(autocall[0] === 0 && autocall[1] === 0 && autocall[2] > 0.1);
  for (const [changes, message] of [
    [{ memory: 1 }, /coupon\.memory is the number 1/],
    [{ amount: true }, /coupon\.amount is true/],
    [{ amount: [0.02, 0.03] }, /a list of 2.*12 observations/],
  ])
    assertRefused(() => pricer.price(withCoupon(changes)), "invalid-input", "coupon", message);
});

test("a solved term gives back the price, and the option may leave the term out", () => {
  const { value, errorBar } = pricer.solve(withCoupon({ amount: undefined }), "coupon.amount", 98);
  const again = pricer.price(withCoupon({ amount: value }));
  near(again.price, 98, 2 * again.errorBar);
  const finer = pricer.solve(PHOENIX, "coupon.amount", 98, { tolerance: 2e-4 });
  near(finer.value, value, errorBar + finer.errorBar);
  assert.ok(0 < finer.errorBar && finer.errorBar < errorBar);
  near(pricer.solve({ ...KNOCK_OUT, strike: undefined }, "strike", 4.8759).value, 110, 1e-3);
});

test("solve says what keeps it from an answer", () => {
  assertRefused(
    () => pricer.solve(PHOENIX, "coupon.amount", 1),
    "no-solution",
    "price",
    /\d\d\.\d/,
  );
  for (const term of ["coupon", 98])
    assertRefused(
      () => pricer.solve(PHOENIX, term, 98),
      "invalid-input",
      "field",
      /coupon\.amount/,
    );
});

test("a batch takes the terms once, and gives what single calls do", () => {
  const rows = [0.7, 1, 1.1, Number.NaN].map(atLevel);
  const spots = rows.flatMap((row) => row.spots);
  const batch = pricer.priceBatch({ ...rows[0], count: 4, assets: 3, spots }, { greeks: true });
  assert.deepEqual(
    batch.errors.map(({ index, field }) => [index, field]),
    [[3, "spots"]],
  );
  for (const row of [0, 1, 2]) {
    const { price, deltas } = pricer.greeks(rows[row]);
    assert.deepEqual(
      [batch.prices[row], ...batch.deltas.subarray(3 * row, 3 * row + 3)],
      [price, ...deltas],
    );
  }
  const { prices } = pricer.priceBatch({ ...KNOCK_OUT, count: 2, assets: 1, strike: [100, 110] });
  near(prices[0], 6.7924, 1e-4);
  near(prices[1], 4.8759, 1e-4);
});

test("a ladder moves the spots, and leaves a note's initial levels", () => {
  const spotFactors = [0.7, 1, 1.1];
  const { prices, errorBars } = pricer.ladder(PHOENIX, { spotFactors });
  for (const [at, factor] of spotFactors.entries()) {
    const single = pricer.price(atLevel(factor));
    near(prices[at], single.price, errorBars[at] + single.errorBar);
  }
  assert.equal(pricer.ladder(PHOENIX, { strikes: [1] }).errors[0].field, "strike");
  assert.equal(pricer.ladder(KNOCK_OUT, { spotFactors: [0.9] }).prices[0], 3);
});

test("in a book's scenarios, days that pass call a note or pay its coupon", async () => {
  const books = await loadBooks();
  const book = { options: [{ ...PHOENIX, quantity: 2 }] };
  near(books.valueBook(book).value, 2 * pricer.greeks(PHOENIX).price, 1e-9);
  // The first observation is after 91.25 days.
  const [called, paid] = books.scenarios(book, { spotShifts: [0.1, -0.2], days: [91.25] });
  near(called.value, 2 * 102.5, 1e-9);
  const left = pricer.price({ ...atLevel(0.8), maturity: 2.75, observations: { count: 11 } });
  near(paid.value, 2 * (2.5 + left.price), paid.errorBar + 2 * left.errorBar);
  assertRefused(() => books.exposure(book), "unsupported", "kind", /a note/);
});

test("terms with many keys, and terms that hold themselves, are refused and do no harm", () => {
  const { price } = pricer.price(PHOENIX);
  const keys = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`key${at}`, at]));
  const endless = { lower: 0.6 };
  endless.monitoring = endless;
  const branching = [];
  branching.push(branching, branching);
  for (const [field, value] of [
    ["coupon", { ...PHOENIX.coupon, ...keys(5000) }],
    ["redemption", keys(200_000)],
    ["barrier", { lower: 0.6, monitoring: { count: 4, ...keys(5000) } }],
    ["barrier", endless],
    ["autocall", { level: branching }],
  ]) {
    assertRefused(
      () => pricer.price({ ...PHOENIX, [field]: value }),
      "invalid-input",
      field,
      /^.{20,400}$/,
    );
    assert.equal(pricer.price(PHOENIX).price, price);
  }
});
