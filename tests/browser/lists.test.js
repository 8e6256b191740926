// The tables of curves, smiles, cash dividends and schedules.

import assert from "node:assert/strict";
import { test } from "node:test";
import { CONTRACTS, THREE_SHARES } from "./options.js";
import { assertClose, useBrowser } from "./visit.js";

const visit = useBrowser();

const dotsIn = async (user, title) =>
  (await user.field(`${title}, as a plot`).locator(".dots").getAttribute("d")).match(/M/g).length;

test("a curve starts from the flat number, and grows and shrinks by rows", async (t) => {
  const user = await visit(t);
  const { keyboard } = user.page;
  const flat = await user.price();
  await user.openLists(2);
  await user.choose("Curve");
  assertClose(await user.price(), flat, 2e-3);

  await user.field("Volatility curve, time 2").press("Enter");
  await keyboard.type("1,5");
  assert.ok(await user.hasNoPrice());
  await keyboard.press("Tab");
  await keyboard.type("26.5");
  assert.deepEqual((await user.option()).vols[1], {
    times: [0.5, 1, 1.5],
    values: [0.24, 0.24, 0.265],
  });
  assert.equal(await dotsIn(user, "Volatility curve"), 3);

  await user.button("Remove row 1 of volatility curve").dblclick();
  const curve = { times: [1, 1.5], values: [0.24, 0.265] };
  assert.deepEqual((await user.option()).vols[1], curve);

  await user.type({ "Volatility of asset 2": "30" });
  assert.equal((await user.option()).vols[1], 0.3);
  await user.choose("Curve");
  assert.deepEqual((await user.option()).vols[1], curve);
});

test("a row that is cleared stays under the caret, and a lone time is no count", async (t) => {
  const user = await visit(t);
  await user.setOption({ ...THREE_SHARES, average: { times: [0.25, 0.5, 1] } });
  await user.type({ "Fixings to come, time 1": "", "Fixings to come, time 2": "" });
  assert.equal(await user.field("Fixings to come, time 3").inputValue(), "1");
  assert.deepEqual((await user.option()).average, { times: [1] });
  await user.type({ "Fixings to come, time 3": "x" });
  assert.equal(await user.field("Fixings to come, time 3").getAttribute("aria-invalid"), "true");
});

test("a list typed into a cell, key by key, opens in its table", async (t) => {
  const user = await visit(t);
  await user.field("Dividend of asset 3").selectText();
  await user.page.keyboard.type("0.25: 1.10; 0.75: 1.2");
  assert.deepEqual((await user.option()).dividends[2], {
    times: [0.25, 0.75],
    amounts: [1.1, 1.2],
  });
  assert.equal(await user.field("Cash dividends, amount 2").inputValue(), "1.2");
  await user.page.keyboard.press("Tab");
  assert.equal(await user.field("Dividend of asset 3").getAttribute("placeholder"), "cash");
});

test("a smile's strikes are prices, or percentages that follow the spot", async (t) => {
  const user = await visit(t);
  await user.setOption({ ...CONTRACTS.smile, spots: [125, 90] });
  const price = await user.fullPrice();
  await user.choose("% of spot");
  assert.equal(await user.field("Smile, strike 1").inputValue(), "56");
  assertClose(await user.fullPrice(), price, 1e-9);
  await user.type({ "Spot of asset 1": "100" });
  assertClose((await user.option()).vols[0].strikes[0], 56, 1e-12);
  await user.choose("Price");
  assert.equal(await user.field("Smile, strike 5").inputValue(), "120");
  assert.equal(await dotsIn(user, "Smile"), 5);
});

test("a date in a list asks for the valuation date, and a fraction in a curve gets a hint", async (t) => {
  const user = await visit(t);
  await user.type({ Rate: "2027-03-18: 3; 2: 0.04" });
  assert.equal(await user.remarkOn("Valuation date"), "Enter a date.");
  await user.type({ "Valuation date": "2027-01-04" });
  assert.deepEqual((await user.option()).rate, { times: [0.2, 2], values: [0.03, 0.0004] });
  await user.sees("price", "Row 2: Read as 0.04%. For 4%, type 4.");
});
