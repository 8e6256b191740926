// Whole books in the JS package. The program's tests hold the reader and the laws in more detail.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PricingError } from "deep-basket";
import { load } from "deep-basket/books";

const pricer = await load();
const example = (name) =>
  readFileSync(new URL(`../../examples/books/${name}`, import.meta.url), "utf8");
const CSV = example("book.csv");
const book = pricer.readBook(CSV);
const bought = { options: book.options.slice(0, 1) };

function assertNear(found, expected, tolerance) {
  assert.ok(
    Math.abs(found - expected) <= tolerance,
    `${found} is not within ${tolerance} of ${expected}`,
  );
}

function assertRefused(call, field, message) {
  assert.throws(call, (error) => {
    assert.ok(error instanceof PricingError, error);
    assert.equal(error.field, field);
    assert.match(error.message, message);
    return true;
  });
}

test("a spreadsheet becomes the records that JSON Lines would hold", () => {
  const records = example("book.jsonl").trim().split("\n").map(JSON.parse);
  assert.deepEqual(book.options[0], { kind: "call", payoff: "arithmetic", ...records[0] });
  assert.deepEqual(pricer.valueBook(book), pricer.valueBook({ options: records }));
  assert.deepEqual(JSON.parse(JSON.stringify(book)), book);
});

test("bytes are decoded as they were saved", () => {
  const continental = `\ufeff${CSV.replaceAll(",", ";").replaceAll(".", ",")}`;
  for (const bytes of [
    Buffer.from(continental),
    Buffer.from(continental, "utf16le"),
    Buffer.from(CSV, "utf16le").swap16(),
  ]) {
    assert.deepEqual(pricer.readBook(bytes), book);
  }
  const legacy = Buffer.from(CSV.replace("HEDGE", "\xc9 \x80"), "latin1");
  const guessed = pricer.readBook(legacy);
  assert.equal(guessed.options[2].id, "É €");
  assert.match(guessed.warnings[0], /windows-1252/);
  assert.equal(pricer.readBook(legacy, { encoding: "windows-1251" }).options[2].id, "Й Ђ");
});

test("an error gives its place, and the setting that settles it", () => {
  const dated = "id,strike,expiry,rate,spot,vol\nA,100,03/04/2027,0.04,105,0.3";
  assertRefused(
    () => pricer.readBook(dated, { asOf: "2027-01-01" }),
    "dateOrder",
    /line 2.*with dateOrder/,
  );
  assertRefused(() => pricer.readBook(dated, { dateOrder: "mdy" }), "asOf", /asOf/);
  assert.equal(
    pricer.readBook(dated, { asOf: "2027-01-01", dateOrder: "mdy" }).options[0].maturity,
    62 / 365,
  );
  assertRefused(() => pricer.readBook(CSV.replace("0.48", "48")), "vols", /line 4, column "vol"/);
  assertRefused(
    () => pricer.readBook(Buffer.from("PK\x03\x04\0\0")),
    "file",
    /save a workbook as CSV/,
  );
  assertRefused(
    () => pricer.valueBook({ options: [{ ...book.options[0], vols: 20 }] }),
    "vols",
    /options\[0\]/,
  );
  assertRefused(() => pricer.valueBook({ options: [] }), "options", /no options/);
  assertRefused(() => pricer.exposure(book), "otherCorrelation", /"Kestrel Oil" and "Osprey Grid"/);
  assertRefused(() => pricer.exposure(bought, { paths: 1.5 }), "paths", /whole number/);
  assertRefused(() => pricer.exposure(bought, { paths: 1e9 }), "paths", /1000000/);
  assertRefused(() => pricer.exposure(bought, { hazardRate: Number.NaN }), "hazardRate", /NaN/);
  assertRefused(() => pricer.scenarios(book, { spotShift: [0] }), "spotShift", /spotShifts/);
});

test("totals are the sums over the options", () => {
  const { options, assets, value } = pricer.valueBook(book);
  const { assets: _, quantity, ...record } = book.options[0];
  const greeks = pricer.greeks(record);
  assert.deepEqual(options[0], { ...greeks, quantity, value: quantity * greeks.price });
  assertNear(value, options[0].value + options[1].value + options[2].value, 1e-9);
  assert.equal(assets[1].asset, "Linnet Gas");
  assertNear(assets[1].vega, 1000 * options[0].vegas[1] - 400 * options[1].vegas[0], 1e-9);
});

test("a scenario reprices the book, and no shock gives zero", () => {
  const [still, fallen] = pricer.scenarios(book, { spotShifts: [0, -0.1] });
  const options = book.options.map((option) => ({
    ...option,
    spots: option.spots.map((spot) => 0.9 * spot),
  }));
  assert.equal(still.pnl, 0);
  assertNear(fallen.pnl, pricer.valueBook({ options }).value - still.value, 0.01);
  const [{ value, pnl, errorBar, ...shifts }] = pricer.scenarios(book, {
    volShifts: [0.1],
    correlationShifts: [0.2],
    days: [3],
  });
  assert.deepEqual(shifts, { spotShift: 0, volShift: 0.1, correlationShift: 0.2, days: 3 });
  assertNear(value - pnl, still.value, 1e-9);
  assert.ok(errorBar > 0 && errorBar < 1e-3 * Math.abs(value));
});

test("a bought option's discounted exposure is its price", () => {
  const progress = [];
  const onProgress = (done) => progress.push(done);
  const { times, discounted, potential, cva } = pricer.exposure(bought, {
    dates: 4,
    hazardRate: 0.05,
    onProgress,
  });
  const { value } = pricer.valueBook(bought);
  assert.deepEqual(times, [0, 0.5, 1, 1.5, 2]);
  assert.deepEqual(progress, [0.2, 0.4, 0.6, 0.8, 1]);
  for (const date of times.keys())
    assertNear(discounted.values[date], value, 4 * discounted.stdErrors[date] + 0.01);
  assertNear(cva.value, 0.6 * value * (1 - Math.exp(-0.1)), 4 * cva.stdError);
  assert.ok(potential[1].quantile === 0.99 && potential[1].values[4] > potential[0].values[4]);
});

test("a matrix, or ranges, complete the market", () => {
  const settings = { dates: 2, paths: 500 };
  const whole = pricer.readBook(CSV, { correlation: example("correlation.csv") });
  const { expected, cva } = pricer.exposure(structuredClone(whole), settings);
  assert.equal(cva, undefined);
  assert.deepEqual(
    pricer.exposure(whole, { ...settings, volRange: { "Osprey Grid": [0.18, 0.18] } }).expected,
    expected,
  );
  assert.equal(expected.stdErrors[0], 0);
  assert.ok(
    pricer.exposure(whole, { ...settings, volRange: [0.2, 0.4] }).expected.stdErrors[0] > 0,
  );
  assert.ok(
    pricer.exposure(book, { ...settings, correlationRange: [0, 0.8] }).expected.stdErrors[0] > 0,
  );
});

test("a book carries its notes and currencies to its value, and tells how it was read", async () => {
  const text =
    "id,ccy,strike,maturity,rate,spot,vol,Scaling\nA put,USD,100,35,0.03,100,0.2,5\nB,EUR,100,1,0.03,100,0.2,1";
  assert.throws(() => pricer.readBook(text), { field: "columns", message: /Scaling=multiplier/ });
  const settings = { columns: { Scaling: "multiplier" } };
  const { columns, meanings } = pricer.describeBook(text, settings);
  assert.deepEqual([columns[7].meaning, columns[7].readAs], ["multiplier", "5"]);
  assert.ok(columns.every(({ meaning }) => meanings.includes(meaning)));

  const book = pricer.readBook(text, settings);
  assert.throws(() => pricer.valueBook(book), { field: "currency" });
  const [first] = pricer.valueBook({ ...book, options: book.options.slice(0, 1) }).options;
  assert.match(first.notes.join(), /priced as a call.*35 years/);
  assert.throws(() => pricer.readBook(text, { columns: { Scaling: 3 } }), { field: "columns" });
  await assert.rejects(pricer.openWorkbook(Buffer.from(text)), {
    kind: "invalid-input",
    field: "file",
  });
});
