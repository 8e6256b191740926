// The model of one note, and lists of models, through the JS package.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { load, METHODS } from "deep-basket";
import { load as loadBooks } from "deep-basket/books";
import { PHOENIX, THREE_SHARES } from "../browser/options.js";

const [usual, pricer] = [await load(), await load({ model: "phoenix" })];
const stored = readFileSync(new URL("../fixtures/note-v3.bin", import.meta.url));
const storedNote = JSON.parse(
  readFileSync(new URL("../fixtures/note-v3.toml", import.meta.url), "utf8").split("'''")[1],
);
const NOTE = { ...PHOENIX, initial: PHOENIX.spots };

test("a note's model answers for its note, and all else is priced as before", () => {
  const found = pricer.greeks(NOTE, { crossGammas: true });
  assert.deepEqual(
    [pricer.model.family, found.method, found.notes],
    ["note", "network", undefined],
  );
  assert.ok(Math.abs(found.price - 90.55) < found.errorBar + 0.02, found.price);
  assert.ok(found.deltas.every((delta) => delta > 0) && found.crossGammas.length === 3);
  assert.deepEqual(pricer.greeks(THREE_SHARES), usual.greeks(THREE_SHARES));

  const outside = pricer.price({ ...NOTE, rate: 0.08 });
  assert.equal(outside.price, usual.price({ ...NOTE, rate: 0.08 }).price);
  assert.match(outside.notes[0], /network did not answer, since rate has moved by 0.045/);
  assert.throws(() => pricer.price({ ...NOTE, rate: 0.08 }, { method: "network" }), {
    kind: "out-of-domain",
    field: "rate",
  });
});

test("a batch of notes has the prices and the Greeks of single calls", () => {
  const count = 21;
  const rows = Array.from({ length: count }, (_, row) => [100 - row, 50, 20 + row / 10]);
  const batch = { ...NOTE, count, assets: 3, spots: Float64Array.from(rows.flat()) };
  const found = pricer.priceBatch(batch, { greeks: true, tolerance: 0.002 });
  for (const [row, spots] of rows.entries()) {
    const alone = pricer.greeks({ ...NOTE, spots }, { tolerance: 0.002 });
    assert.equal(METHODS[found.methods[row]], "network");
    assert.ok(Math.abs(found.prices[row] - alone.price) < 1e-4);
    assert.ok(Math.abs(found.deltas[3 * row] - alone.deltas[0]) < 1e-4);
  }
});

test("a list of models answers for each of its notes", async () => {
  const several = await load({ model: [stored, "spread", "phoenix"] });
  const byNetwork = { method: "network", tolerance: 1 };
  assert.equal(several.price(NOTE).price, pricer.price(NOTE).price);
  assert.equal(several.price(storedNote, byNetwork).method, "network");
  const spread = await load({ model: "spread" });
  assert.equal(several.price(THREE_SHARES).price, spread.price(THREE_SHARES).price);
  assert.equal((await load({ model: [] })).model.family, "market");

  for (const [model, message] of [
    [["phoenix", "paper-2"], /load it alone/],
    [["phoenix", "absent"], /no model "absent"/],
    [[stored.subarray(0, 500)], /truncated/],
    [stored.subarray(0, 500), /truncated/],
  ])
    await assert.rejects(load({ model }), { kind: "bad-model", message });
});

test("a book that holds the note has scenarios and exposure by the network", async () => {
  const books = await loadBooks({ model: "phoenix" });
  const book = { options: [NOTE] };
  const [fall] = books.scenarios(book, { spotShifts: [-0.1] });
  const fallen = pricer.price({ ...NOTE, spots: NOTE.spots.map((spot) => 0.9 * spot) }).price;
  assert.ok(Math.abs(fall.pnl - (fallen - pricer.price(NOTE).price)) < 1e-3, fall.pnl);

  const { expected, repricings, byReference } = books.exposure(book, { paths: 1024, dates: 12 });
  assert.ok(Math.abs(expected.values[0] - 90.55) < 0.1 && expected.values.at(-1) < 30);
  assert.ok(byReference < 0.01 * repricings, `${byReference} of ${repricings}`);
});
