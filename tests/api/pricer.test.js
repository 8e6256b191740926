// The JS package's single calls, in Node.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import test from "node:test";
import { gunzipSync } from "node:zlib";
import { load, PricingError } from "deep-basket";

const pricer = await load();
const option = {
  spots: [90, 105, 120],
  strike: 100,
  maturity: 1,
  rate: 0.03,
  vols: [0.2, 0.3, 0.25],
  correlation: 0.4,
};

const lines = (text) =>
  text
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const near = (found, expected, tolerance, what) =>
  assert.ok(Math.abs(found - expected) <= tolerance, `${what}: ${found}, not ${expected}`);
const refuses = (call, kind, mention) =>
  assert.throws(
    call,
    (error) =>
      error instanceof PricingError && error.kind === kind && error.message.includes(mention),
  );

test("prices and Greeks match independent ones", () => {
  const cases = lines(
    gunzipSync(readFileSync(new URL("../fixtures/cases/market.jsonl.gz", import.meta.url))),
  );
  for (const { option, expected } of cases) {
    const found = pricer.greeks(option);
    near(found.price, expected.price, 5e-3, "price");
    assert.equal(pricer.price(option).price, found.price);
    option.spots.forEach((spot, i) => {
      near(found.deltas[i], expected.deltas[i], 0.02 / spot, "delta");
      near(found.gammas[i], expected.gammas[i], 0.3 / spot ** 2, "gamma");
      near(found.vegas[i], expected.vegas[i], 0.1, "vega");
    });
  }
});

test("a result has the documented fields, and the caller owns it", () => {
  assert.deepEqual(Object.keys(pricer.price(option)), [
    "price",
    "errorBar",
    "impliedVol",
    "method",
  ]);
  const first = pricer.greeks({ ...option, id: "=1+1" }, { crossGammas: true });
  const copy = structuredClone(first);
  pricer.greeks({ ...option, spots: Array(300).fill(100), vols: 0.2 });
  assert.deepEqual(first, copy);
  assert.deepEqual([first.id, first.method], ["=1+1", "network"]);
  near(first.crossGammas[1][1], first.gammas[1], 1e-15, "the diagonal");
  assert.ok(first.theta < 0 && first.rho > 0 && first.cega > 0);
  for (const method of ["reference", "monte-carlo"]) {
    const found = pricer.price(option, { method });
    near(found.price, 12.53335038, 4 * found.stdError + 1e-5, method);
  }
  assert.equal(pricer.price({ ...option, maturity: 0 }).impliedVol, null);
});

test("every form of a field gives one price", () => {
  const chain = [
    [1, 0.5, 0.1],
    [0.5, 1, 0.2],
    [0.1, 0.2, 1],
  ];
  const forms = [
    { correlation: { chain: [0.5, 0.2] } },
    {
      correlation: chain.map((row) => Float64Array.from(row)),
      spots: Float32Array.from(option.spots),
    },
    {
      correlation: chain,
      kind: "CALL",
      weights: [1 / 3, 1 / 3, 1 / 3],
      dividends: [0, 0, 0],
      id: undefined,
    },
  ];
  for (const form of forms) {
    assert.equal(
      pricer.price({ ...option, ...form }).price,
      pricer.price({ ...option, correlation: chain }).price,
    );
  }
});

test("bad input gets its kind and a remedy, and the pricer goes on", () => {
  const cases = [
    [{ dividend: 0.02 }, "invalid-input", '"dividends"'],
    [{ vols: 20 }, "limit", "0.2"],
    [{ strike: "100" }, "invalid-input", "give a number"],
    [{ strike: Number.NaN }, "invalid-input", "finite"],
    [{ rate: undefined }, "invalid-input", "missing"],
    [{ dividends: null }, "invalid-input", "null"],
    [{ spots: [90, "105", 120] }, "invalid-input", "item 1"],
    [{ spots: new Float64Array(1001) }, "limit", "1000"],
    [{ spots: Array(1e9) }, "limit", "1000"],
    [{ correlation: [[1, 0, 0], 5, [0, 0, 1]] }, "invalid-input", "row 1"],
    [{ correlation: { chain: [0.5, 0.2], extra: 1 } }, "invalid-input", "chain"],
    [{ kind: () => {} }, "invalid-input", "a function"],
  ];
  for (const [changes, kind, mention] of cases)
    refuses(() => pricer.price({ ...option, ...changes }), kind, mention);
  refuses(() => pricer.price(null), "invalid-input", "an object");
  refuses(() => pricer.price(option, { metod: "auto" }), "invalid-input", '"method"');
  refuses(() => pricer.price(option, { method: "fast" }), "invalid-input", "reference");
  refuses(
    () => pricer.price({ ...option, vols: [3, 0.1, 2], maturity: 9 }, { method: "network" }),
    "out-of-domain",
    "auto",
  );
  near(pricer.price(option).price, 12.53335038, 1e-3, "afterwards");
});

test("quotes are inverted, and an invalid matrix is mended on request", () => {
  const { price, impliedVol } = pricer.price(option);
  const { vols, correlation, ...bare } = option;
  near(pricer.impliedVol(bare, price), impliedVol, 1e-12, "implied volatility");
  near(
    pricer.impliedCorrelation({ ...bare, vols }, price),
    correlation,
    1e-5,
    "implied correlation",
  );
  refuses(() => pricer.impliedVol(bare, 1), "no-solution", "7.955");
  refuses(() => pricer.impliedVol(bare, "12"), "invalid-input", "price");
  const mended = pricer.nearestCorrelation([
    [1, 1, 0],
    [1, 1, 1],
    [0, 1, 1],
  ]);
  near(mended[0][2], 0.1573, 1e-4, "Higham's example");
  assert.equal(pricer.price({ ...option, correlation: mended }).notes, undefined);
  assert.match(
    pricer.price({ ...option, spots: Array(7).fill(100), vols: 0.2, correlation: -0.1667 })
      .notes[0],
    /rounding/,
  );
});

const awkward = new URL("../../../shared/cases/awkward.jsonl", import.meta.url);
test("the published awkward cases, where they lie beside the project", {
  skip: !existsSync(awkward),
}, () => {
  for (const { what, call, option, quote, expect, tolerance, error, mentions } of lines(
    readFileSync(awkward),
  )) {
    const run = () =>
      quote === undefined ? pricer[call](option) : { value: pricer[call](option, quote) };
    if (error) refuses(run, error, mentions);
    for (const [key, value] of Object.entries(expect ?? {}))
      near([run()[key]].flat()[0], [value].flat()[0], tolerance, what);
  }
});
