// Every contract and market, through the JS package.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { load, METHODS } from "deep-basket";
import { load as loadBooks } from "deep-basket/books";
import { CONTRACTS } from "../browser/options.js";

const pricer = await load();
const near = (found, expected, tolerance) =>
  assert.ok(Math.abs(found - expected) <= tolerance, `${found} is not ${expected}`);

test("each contract is priced with no setting, within its bar, and by the network where one applies", () => {
  for (const [name, option] of Object.entries(CONTRACTS)) {
    const [found, exact] = [pricer.greeks(option), pricer.price(option, { method: "reference" })];
    const isSampled = ["american", "bermudan", "smile"].includes(name);
    assert.equal(
      found.method,
      isSampled ? "reference" : name === "worstOf" ? "formula" : "network",
    );
    near(found.price, exact.price, found.errorBar + exact.errorBar);
    assert.equal("europeanPrice" in found, "exercise" in option);
  }
});

test("a smile's fit is noted on a single price and on a batch", () => {
  const strikes = [90, 100, 104, 105, 106, 110, 120];
  const vols = [{ strikes, values: strikes.map((strike) => (strike === 105 ? 0.253 : 0.25)) }, 0.2];
  const option = { ...CONTRACTS.smile, vols };
  const { notes } = pricer.price(option);
  assert.match(notes[0], /vols\[0\].* at the strike 105/);
  assert.deepEqual(
    pricer.ladder(option, { strikes: [90, 100] }).notes,
    [0, 1].map((index) => ({ index, message: notes[0] })),
  );
});

const withStrikes = (vol, factor) =>
  vol.strikes ? { ...vol, strikes: vol.strikes.map((strike) => strike * factor) } : vol;

test("a batch takes what its rows share once, and gives what single calls do", () => {
  for (const option of Object.values(CONTRACTS)) {
    const factors = [0.9, 1, 1.1, 1.2, 1.3];
    const rows = factors.map((factor) => ({
      ...option,
      spots: option.spots.map((spot) => spot * factor),
    }));
    const shape = { count: rows.length, assets: option.spots.length };
    const batch = pricer.priceBatch(
      { ...option, ...shape, spots: rows.flatMap(({ spots }) => spots) },
      { greeks: true },
    );
    const ladder = pricer.ladder(option, { spotFactors: factors }, { greeks: true });
    // A ladder moves each smile with its spot.
    const rungs = rows.map((row, at) => ({
      ...row,
      vols: row.vols.map((vol) => withStrikes(vol, factors[at])),
    }));
    for (const [result, options] of [
      [batch, rows],
      [ladder, rungs],
    ]) {
      for (const [row, single] of options.map((each) => pricer.greeks(each)).entries()) {
        // A ladder refines every rung as far as its hardest one, so a rung may have a smaller bar.
        const isFiner = result === ladder && result.errorBars[row] < 0.99 * single.errorBar;
        near(result.prices[row], single.price, isFiner ? single.errorBar : 1e-5);
        near(
          result.thetas[row],
          single.theta,
          1e-3 + (isFiner ? 0.05 * Math.abs(single.theta) : 0),
        );
        assert.equal(Number.isNaN(result.impliedVols[row]), single.impliedVol === null);
      }
    }
  }
});

test("one batch may mix baskets, spreads, digitals and closed forms", () => {
  const common = {
    spots: [100, 90],
    vols: [0.3, 0.2],
    correlation: 0.5,
    maturity: 1,
    rate: 0.02,
    initial: [2, 1],
  };
  const rows = [
    { kind: "call", weights: [1, 1], strike: 140 },
    { kind: "put", weights: [2, -1], strike: -5 },
    { kind: "call", weights: [2, -1], strike: 0 },
    { kind: "digital-put", weights: [2, -1], strike: 5 },
    { kind: "call", weights: [-1, -1], strike: -140 },
    { kind: "call", weights: [1, 1], strike: -1 },
  ];
  const columns = Object.fromEntries(
    ["kind", "weights", "strike"].map((field) => [field, rows.flatMap((row) => row[field])]),
  );
  const batch = pricer.priceBatch({ ...common, ...columns, count: rows.length, assets: 2 });
  assert.deepEqual(
    batch.errors.map(({ index, field }) => [index, field]),
    [[5, "strike"]],
  );
  for (const [at, row] of rows.slice(0, 5).entries()) {
    const single = pricer.price({ ...common, ...row });
    near(batch.prices[at], single.price, 1e-5);
    assert.equal(METHODS[batch.methods[at]], single.method);
    assert.equal(Number.isNaN(batch.impliedVols[at]), single.impliedVol === null);
  }
});

test("a fault in what rows share is thrown, and one of a row is that row's", () => {
  const batch = { ...CONTRACTS.average, count: 2, assets: 2 };
  assert.throws(() => pricer.priceBatch({ ...batch, average: { times: [1, 0.5] } }), {
    field: "average",
  });
  assert.throws(() => pricer.priceBatch({ ...batch, rate: { times: [1], values: [3] } }), {
    field: "rate",
  });
  const { errors } = pricer.priceBatch({ ...batch, average: { times: [0.8] }, maturity: [1, 0.5] });
  assert.deepEqual(
    errors.map(({ index, field }) => [index, field]),
    [[1, "average"]],
  );
});

test("odd values within a field are named, and long or circular ones are refused at once", () => {
  const circular = { count: 2 };
  circular.past = [circular];
  for (const [changes, kind, field] of [
    [{ average: circular }, "invalid-input", "average"],
    [{ average: { times: new Float64Array(1e7) } }, "limit", "average"],
    [{ average: { times: [0.5, "1"] } }, "invalid-input", "average"],
    [{ rate: { times: new Float64Array(1e7), values: [0] } }, "limit", "rate"],
    [{ quanto: [undefined, null] }, "invalid-input", "quanto"],
    [{ payoff: "geometric" }, "unsupported", "average"],
  ]) {
    assert.throws(() => pricer.price({ ...CONTRACTS.average, ...changes }), { kind, field });
  }
});

test("the spread model can be loaded by itself, and prices baskets too", async () => {
  const own = await load({ model: "spread" });
  assert.equal(own.model.family, "spread");
  assert.equal(own.price(CONTRACTS.spread).price, pricer.price(CONTRACTS.spread).price);
  const [found, usual] = [own, pricer].map((each) => each.price(CONTRACTS.average));
  near(found.price, usual.price, found.errorBar + usual.errorBar);
});

test("a spreadsheet of contracts becomes plain records that price alike alone and as a book", async () => {
  const books = await loadBooks();
  const file = readFileSync(new URL("../../examples/books/contracts.csv", import.meta.url));
  const book = JSON.parse(JSON.stringify(books.readBook(file, { asOf: "2026-12-21" })));
  assert.deepEqual(book.options[1].average, {
    times: [39 / 365, 67 / 365, 100 / 365],
    past: [9020],
    of: "price",
  });
  assert.deepEqual(book.options[3].dividends[1], {
    times: [144 / 365, 508 / 365],
    amounts: [75, 80],
  });
  const alone = book.options.map(({ assets, quantity, ...option }) => pricer.price(option).price);
  assert.deepEqual(
    books.valueBook(book).options.map(({ price }) => price),
    alone,
  );
});

test("futures and the notes on implausible input reach every call", () => {
  const option = {
    spots: [95, 105],
    vols: 0.25,
    correlation: 0.5,
    strike: 100,
    maturity: 1,
    rate: 0.3,
  };
  const { price } = pricer.price({ ...option, dividends: 0.3 });
  for (const dividends of ["future", ["future", "Future"]]) {
    const single = pricer.greeks({ ...option, dividends });
    near(single.price, price, 1e-5);
    near(single.rho, -price, 1e-4);
    assert.match(single.notes.join(), /^a rate of 0.3 is 30% a year/);
    const batch = pricer.priceBatch({ ...option, dividends, count: 3, assets: 2 });
    near(batch.prices[2], price, 1e-5);
    assert.deepEqual(batch.notes, [{ index: 0, message: single.notes[0] }]);
  }
  // These rows cross to the wasm in several chunks.
  const strike = new Float64Array(100_000).fill(100).fill(1, 99_999);
  const { notes } = pricer.priceBatch({ ...option, strike, count: strike.length, assets: 2 });
  assert.deepEqual(
    notes.map(({ index }) => index),
    [0, 99_999],
  );
});

test("a batch of American options has the single calls' prices, and a quote gives back its volatility", () => {
  const put = {
    kind: "put",
    exercise: "american",
    maturity: 1,
    rate: 0.05,
    spots: [100],
    vols: 0.3,
  };
  const strikes = [80, 100, 130, 170];
  const batch = pricer.priceBatch({ ...put, count: 4, assets: 1, strike: strikes });
  for (const [row, strike] of strikes.entries()) {
    const { price, method, impliedVol, exerciseNow } = pricer.price({ ...put, strike });
    assert.deepEqual([method, exerciseNow], ["network", strike === 170]);
    assert.ok(Math.abs(batch.prices[row] - price) < 1e-11);
    assert.equal(batch.impliedVols[row], impliedVol ?? Number.NaN);
    if (exerciseNow)
      assert.throws(() => pricer.impliedVol({ ...put, strike }, price), /no time value/);
    else assert.ok(Math.abs(pricer.impliedVol({ ...put, strike }, price) - 0.3) < 1e-5);
  }
});

test("the model `american` loads by name, beside the model for baskets", async () => {
  const own = await load({ model: "american" });
  const put = { kind: "put", exercise: "american", strike: 100, maturity: 1, rate: 0.05 };
  const basket = { ...put, spots: [100, 90], vols: [0.3, 0.2], correlation: 0.5 };
  assert.equal(own.model.family, "american");
  assert.equal(own.price(basket).price, pricer.price(basket).price);
});
