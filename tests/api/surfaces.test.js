// Surfaces, bids and asks, curves of yields and `sticky`, through the JS package.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { load } from "deep-basket/books";
import { BARRIER_CALL, CONTRACTS, PHOENIX, SKEWED_PHOENIX, surfaceOf } from "../browser/options.js";

const pricer = await load();
const near = (found, expected, tolerance) =>
  assert.ok(
    Math.abs(found - expected) <= tolerance,
    `${found} is not within ${tolerance} of ${expected}`,
  );
const example = (name) =>
  readFileSync(new URL(`../../examples/books/${name}`, import.meta.url), "utf8");

const SURFACE = surfaceOf(100, 0.25);
const PUT = { kind: "put", spots: [100], strike: 90, maturity: 1, rate: 0.03, vols: [SURFACE] };

test("a European option on a surface gives back each quote, with no paths", () => {
  for (const [at, { strikes, values }] of SURFACE.smiles.entries()) {
    for (const [place, strike] of strikes.entries()) {
      const found = pricer.price({ ...PUT, strike, maturity: SURFACE.times[at] });
      near(found.impliedVol, values[place], 5e-4);
      assert.equal(found.errorBar, 0);
    }
  }
});

test("the fit stays between bids and asks, and passes over a null", () => {
  const { strikes, values } = SURFACE.smiles[1];
  const [bids, asks] = [-0.004, 0.004].map((gap) => values.map((vol) => vol + gap).with(1, null));
  const option = { ...PUT, vols: [{ strikes, bids, asks }] };
  const { impliedVols } = pricer.ladder(option, { strikes });
  for (const [at, vol] of values.entries()) near(impliedVols[at], vol, at === 1 ? 0.01 : 0.0041);
  const batch = pricer.priceBatch({ ...option, count: 1, assets: 1 });
  near(batch.prices[0], pricer.price(option).price, 1e-9);
});

test("a large surface with a null in every list crosses whole", () => {
  const strikes = Array.from({ length: 2000 }, (_, at) => 50 + at / 20);
  const values = strikes.map((_, at) => (at % 100 === 0 ? 0.25 : null));
  const times = Array.from({ length: 60 }, (_, at) => (at + 1) / 20);
  const vols = [{ times, smiles: times.map(() => ({ strikes, values })) }];
  near(pricer.price({ ...PUT, vols }).impliedVol, 0.25, 5e-4);
});

test("a flat surface, and a flat smile, give every contract its flat price", () => {
  const { average, bermudan, worstOf, terms } = CONTRACTS;
  const quanto = { ...terms, vols: [0.3, 0.2] };
  for (const option of [PHOENIX, BARRIER_CALL, average, bermudan, worstOf, quanto]) {
    const flat = pricer.price(option);
    const surfaces = option.vols.map((vol, at) => surfaceOf(option.spots[at], vol, 0));
    for (const vols of [surfaces, surfaces.map(({ smiles }) => smiles[0])]) {
      const found = pricer.price({ ...option, vols });
      near(found.price, flat.price, found.errorBar + flat.errorBar + 1e-3);
    }
  }
});

test("a skew makes a Phoenix cheaper", () => {
  const [skewed, flat] = [SKEWED_PHOENIX, PHOENIX].map((note) => pricer.price(note));
  assert.ok(flat.price - skewed.price > 0.5, `${skewed.price} against ${flat.price}`);
});

test("`sticky` leaves the price alone, and says what a delta and a ladder hold", () => {
  const factors = [0.999, 1.001];
  const slope = ([down, up]) => (up - down) / 0.2;
  const [byMoneyness, byStrike] = ["moneyness", "strike"].map((sticky) => {
    const greeks = pricer.greeks(PUT, { sticky });
    const { prices } = pricer.ladder(PUT, { spotFactors: factors }, { sticky });
    near(greeks.deltas[0], slope(prices), 2e-3);
    const batch = pricer.priceBatch({ ...PUT, count: 1, assets: 1 }, { sticky, greeks: true });
    near(batch.deltas[0], greeks.deltas[0], 1e-9);
    near(pricer.valueBook({ options: [PUT] }, { sticky }).assets[0].delta, greeks.deltas[0], 1e-9);
    const spotShifts = factors.map((factor) => factor - 1);
    const grid = pricer.scenarios({ options: [PUT] }, { sticky, spotShifts });
    near(slope(grid.map(({ value }) => value)), greeks.deltas[0], 2e-3);
    return greeks;
  });
  assert.deepEqual(pricer.greeks(PUT), byMoneyness);
  near(byStrike.price, byMoneyness.price, 1e-9);
  const moved = factors.map((factor) => pricer.price({ ...PUT, spots: [100 * factor] }).price);
  near(byStrike.deltas[0], slope(moved), 2e-3);
  assert.ok(byMoneyness.deltas[0] - byStrike.deltas[0] > 0.02);
  assert.throws(() => pricer.price(PUT, { sticky: "delta" }), { field: "sticky" });
});

test("a curve of yields prices a European option as its yield to the maturity does", () => {
  const option = { ...PUT, vols: 0.25 };
  const dividends = [{ times: [0.5, 1, 2], values: [0.01, 0.03, 0.02] }];
  near(
    pricer.price({ ...option, dividends }).price,
    pricer.price({ ...option, dividends: 0.03 }).price,
    1e-9,
  );
});

test("a bad surface is refused, with its place", () => {
  const { times, smiles } = SURFACE;
  for (const [surface, message] of [
    [{ times: times.toReversed(), smiles }, /vols\[0\]\.times/],
    [{ times, smiles: smiles.slice(1) }, /vols\[0\]/],
    [{ times, smiles: smiles.with(1, { ...smiles[1], bids: [0.2] }) }, /smiles\[1\]/],
  ]) {
    assert.throws(() => pricer.price({ ...PUT, vols: [surface] }), { field: "vols", message });
  }
});

test("an option chain gives a book's European options smiles, and its others surfaces", () => {
  const settings = { smiles: example("chain.csv"), asOf: "2026-12-21" };
  const book = pricer.readBook(
    `id,kind,strike,maturity,rate,exercise,asset,spot,vol
    E,put,60,1,0.035,european,Kestrel Oil,64.2,
    A,put,60,1,0.035,american,Kestrel Oil,64.2,
    U,put,60,1,0.035,european,Unquoted,64.2,0.3`,
    settings,
  );
  const [european, american, unquoted] = book.options.map(({ vols }) => vols[0]);
  assert.ok(european.strikes.length > 3 && american.smiles.length > 1);
  assert.equal(unquoted, 0.3);
  assert.match(book.notes.U[0], /no quotes for "Unquoted"/);
  const { options } = pricer.valueBook(book);
  near(options[1].europeanPrice, options[0].price, 0.03);
  assert.throws(() => pricer.readBook(example("book.csv"), { smiles: "asset,strike\nA,1" }), {
    message: /^in the option chain, /,
  });
});
