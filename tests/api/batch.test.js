// Batches and ladders against single calls.

import assert from "node:assert/strict";
import test from "node:test";
import { load, METHODS, PricingError } from "deep-basket";
import { batchOf, optionAt } from "../../bench/baskets.js";
import instantiate from "../../web/pkg/pricer_wasm.js";

const pricer = await load();
const basket = { maturity: 1, rate: 0.03, spots: [90, 105, 120], vols: [0.2, 0.3, 0.25] };

function assertRow(result, row, option) {
  const single = pricer.greeks(option);
  const n = option.spots.length;
  const perAsset = (name) => [...result[name].subarray(row * n, (row + 1) * n)];
  const scalars = ["prices", "thetas", "rhos", "cegas"].map((name) => result[name][row]);
  const found = [...scalars, ...["deltas", "gammas", "vegas"].flatMap(perAsset)];
  const expected = [
    single.price,
    single.theta,
    single.rho,
    single.cega,
    ...single.deltas,
    ...single.gammas,
    ...single.vegas,
  ];
  assert.equal(METHODS[result.methods[row]], single.method);
  expected.forEach((value, i) => {
    assert.ok(
      Math.abs(found[i] - value) <= 1e-4 * (1 + Math.abs(value)),
      `row ${row}, number ${i}: ${found[i]}, not ${value}`,
    );
  });
}

test("a batch of several blocks matches single calls, and one bad row loses no other", () => {
  const batch = batchOf(1500, 5);
  batch.vols[5 * 700] = 20;
  batch.kind[1499] = "straddle";
  const result = pricer.priceBatch(batch, { greeks: true });
  assert.deepEqual(
    result.errors.map(({ index, field }) => [index, field]),
    [
      [700, "vols"],
      [1499, "kind"],
    ],
  );
  assert.deepEqual([result.prices[700], METHODS[result.methods[700]]], [Number.NaN, "failed"]);
  for (let row = 1; row < 1499; row += 7) assertRow(result, row, optionAt(batch, row));
});

test("each field may be shared, in any of its forms", () => {
  const matrix = [
    [1, 0.4, 0.4],
    [0.4, 1, 0.4],
    [0.4, 0.4, 1],
  ];
  const strike = Float64Array.of(90, 100, 110, 120);
  const forms = [
    0.4,
    matrix,
    Float64Array.from(matrix.flat()),
    [0.4, 0.4, 0.4, 0.4],
    Array(4).fill(matrix).flat(2),
  ];
  for (const correlation of forms) {
    const result = pricer.priceBatch(
      { count: 4, assets: 3, kind: "put", strike, ...basket, correlation },
      { greeks: true },
    );
    assertRow(result, 2, { kind: "put", strike: 110, ...basket, correlation: 0.4 });
  }
  assert.equal(
    pricer.priceBatch({ count: 0, assets: 3, strike: [], ...basket, correlation: 0 }).prices.length,
    0,
  );
});

test("a fault of the whole batch is thrown at once", () => {
  const cases = [
    [{ spots: [1, 2, 3, 4] }, "spots"],
    [{ correlation: -0.9 }, "correlation"],
    [{ correlation: undefined }, "correlation"],
    [{ vols: 20 }, "vols"],
    [{ strike: undefined }, "strike"],
    [{ kind: "straddle" }, "kind"],
    [{ count: 2.5 }, "count"],
    [{ count: 1e12 }, "count"],
    [{ assets: 1001 }, "assets"],
    [{ dividend: 0.01 }, "dividend"],
  ];
  for (const [changes, field] of cases) {
    const batch = { count: 4, assets: 3, strike: 100, ...basket, correlation: 0.4, ...changes };
    assert.throws(
      () => pricer.priceBatch(batch),
      (error) => error instanceof PricingError && error.field === field,
      field,
    );
  }
});

test("a ladder matches single calls", () => {
  const option = { strike: 100, ...basket, correlation: 0.4 };
  const spotFactors = Array.from({ length: 40 }, (_, rung) => 0.6 + rung / 50);
  const byLevel = pricer.ladder(option, { spotFactors }, { greeks: true });
  assertRow(byLevel, 33, { ...option, spots: option.spots.map((spot) => spot * spotFactors[33]) });
  assertRow(pricer.ladder(option, { strikes: [0, 95] }, { greeks: true }), 1, {
    ...option,
    strike: 95,
  });
});

test("wasm memory does not grow with the batch, and stays under 256 MB for 1,000 assets", async () => {
  const { memory } = await instantiate();
  const after = (count) => {
    pricer.priceBatch({
      count,
      assets: 3,
      strike: new Float64Array(count).fill(100),
      ...basket,
      correlation: 0.4,
    });
    return memory.buffer.byteLength;
  };
  assert.equal(after(50_000), after(500_000));
  const wide = optionAt(batchOf(1, 1000), 0);
  for (const method of ["auto", "reference"])
    assert.equal(pricer.greeks(wide, { method }).deltas.length, 1000);
  assert.ok(memory.buffer.byteLength < 256e6, `${memory.buffer.byteLength} bytes`);
});

test("a list that fits two readings has a note, and its meaning can be stated", () => {
  const batch = { count: 3, assets: 3, strike: 100, ...basket, correlation: 0.4 };
  const single = (changes) =>
    pricer.price({ strike: 100, ...basket, correlation: 0.4, ...changes }).price;
  const assertPrices = (changes, expected, noted) => {
    const { prices, notes } = pricer.priceBatch({ ...batch, ...changes });
    for (const [row, price] of expected.entries()) assert.ok(Math.abs(prices[row] - price) < 1e-5);
    assert.deepEqual(
      notes.map(({ message }) => message.split(" ")[0]),
      noted,
    );
  };
  const [{ vols }, dividends] = [basket, [0.02, 0.03, 0.01]];
  assertPrices({}, [single()], ["vols"]);
  assertPrices({ vols: { perAsset: vols } }, [single(), single(), single()], []);
  assertPrices(
    { vols: { perOption: vols } },
    vols.map((vol) => single({ vols: vol })),
    [],
  );
  assertPrices({ vols: 0.2, dividends }, [single({ vols: 0.2, dividends })], ["dividends"]);
  assertPrices({ count: 2 }, [single()], []);

  const correlation = [1, 0.4, 0.4, 0.4, 1, 0.4, 0.4, 0.4, 1];
  assertPrices({ count: 9, correlation }, [single()], ["correlation"]);
  const each = correlation.map((entry) => single({ correlation: entry }));
  assertPrices({ count: 9, correlation: { perOption: correlation } }, each, []);

  for (const bad of [
    { perOption: [0.2, 0.3] },
    { perAsset: [0.2] },
    { perAsset: vols, perOption: vols },
  ])
    assert.throws(() => pricer.priceBatch({ ...batch, vols: bad }), {
      kind: "invalid-input",
      field: "vols",
    });
});
