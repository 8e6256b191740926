// Error bars and tolerances, through the JS package.

import assert from "node:assert/strict";
import test from "node:test";
import { load } from "deep-basket";
import { THREE_SHARES, WILD } from "../browser/options.js";

const pricer = await load();
const LONG = { ...THREE_SHARES, vols: [0.6, 0.3, 0.5], maturity: 5, correlation: 0.1 };

test("the bar meets the tolerance, and holds the error", () => {
  for (const option of [THREE_SHARES, LONG, WILD]) {
    const exact = pricer.price(option, { method: "reference" });
    for (const tolerance of [1e-3, 1e-4, 1e-5]) {
      const { price, errorBar } = pricer.price(option, { tolerance });
      assert.ok(errorBar > 0 && errorBar <= 100.1 * tolerance, `${errorBar} at ${tolerance}`);
      assert.ok(Math.abs(price - exact.price) <= errorBar + exact.errorBar);
    }
  }
});

test("a closed form has a bar of zero", () => {
  assert.equal(pricer.price({ ...THREE_SHARES, payoff: "geometric" }).errorBar, 0);
});

test("a batch has the bars of single calls", () => {
  const strikes = [80, 100, 120, 140];
  const batch = { ...LONG, count: 4, assets: 3, strike: strikes };
  const { errorBars } = pricer.priceBatch(batch, { tolerance: 1e-5 });
  for (const [row, strike] of strikes.entries()) {
    const { errorBar } = pricer.price({ ...LONG, strike }, { tolerance: 1e-5 });
    assert.ok(Math.abs(errorBars[row] / errorBar - 1) < 0.1, `${errorBars[row]}, not ${errorBar}`);
  }
});

test("a tolerance that is no share of the size is refused", () => {
  for (const tolerance of [0, -1, Number.NaN, 2, "tight"])
    assert.throws(() => pricer.price(THREE_SHARES, { tolerance }), { field: "tolerance" });
});
