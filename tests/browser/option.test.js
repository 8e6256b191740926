import assert from "node:assert/strict";
import { test } from "node:test";
import { THREE_SHARES } from "./options.js";
import { assertClose, useBrowser } from "./visit.js";

const visit = useBrowser();

test("fields take percentages and decimal commas, and query a likely fraction", async (t) => {
  const user = await visit(t);
  for (const [text, vol] of Object.entries({ "25%": 0.25, 25: 0.25, "25,5": 0.255 })) {
    await user.type({ "Volatility of asset 1": text, Rate: text });
    const { vols, rate } = await user.option();
    assert.deepEqual([vols[0], rate], [vol, vol], text);
  }
  await user.type({ Strike: "105%", "Basket level": "200", "Between every pair": "30%" });
  assertClose((await user.option()).strike, 210, 1e-9);
  assert.equal((await user.option()).correlation, 0.3);
  await user.sees("option", "= 210.00");

  await user.type({ Rate: "0.04" });
  assert.equal(await user.remarkOn("Rate"), "Read as 0.04%. For 4%, type 4.");
  await user.sees("price", "Read as 0.04%");
});

test("a bad field has its error beside it, and no number stays on show", async (t) => {
  const user = await visit(t);
  await user.type({ "Quoted price": "10" });
  const price = await user.price();
  const cases = [
    ["Strike", "abc", /“abc” is not a number/],
    ["Strike", "", /Enter a number/],
    ["Strike", "1,000", /write 1000 or 1\b/],
    ["Maturity", "-1", /from 0 to 100, not -1/],
    ["Rate", "400", /from -100% to 100%, not 400%/],
    ["Spot of asset 2", "0", /Spot: Must be above 0/],
    ["Spot of asset 2", "5%", /plain number/],
    ["Volatility of asset 3", "600", /from 0% to 500%, not 600%/],
    ["Between every pair", "55", /0\.55 or 55%/],
    ["Between every pair", "-0.5", /-0\.25/],
  ];
  for (const [label, text, message] of cases) {
    const good = await user.field(label).inputValue();
    await user.type({ [label]: text });
    assert.match(await user.remarkOn(label), message);
    assert.equal(await user.field(label).getAttribute("aria-invalid"), "true", label);
    assert.doesNotMatch((await user.page.locator(".value, .readout").allInnerTexts()).join(), /\d/);
    assert.doesNotMatch((await user.table("greeks")).join(), /\d/);
    assert.equal(await user.panel("charts").locator("canvas:visible").count(), 0);
    await user.type({ [label]: good });
    assert.equal(await user.price(), price);
  }
});

test("calls and puts keep parity", async (t) => {
  const user = await visit(t);
  await user.setOption({
    spots: [100, 100],
    strike: 90,
    maturity: 2,
    rate: 0.05,
    vols: 0.3,
    correlation: 0.5,
  });
  const call = await user.price();
  await user.choose("Put");
  assertClose(call - (await user.price()), 100 - 90 * Math.exp(-0.1), 2e-4);
});

test("maturity may be a date, counted Actual/365 from the valuation date", async (t) => {
  const user = await visit(t);
  await user.choose("Date");
  assert.equal((await user.option()).maturity, 1);
  await user.type({ "Valuation date": "2028-01-15", Expiry: "2028-03-28" });
  assert.equal((await user.option()).maturity, 73 / 365);
  await user.choose("Years");
  assert.equal(await user.field("Maturity").inputValue(), "0.2");

  await user.choose("Date");
  await user.type({ Expiry: "2028-01-14" });
  assert.match(await user.remarkOn("Expiry"), /before the valuation date/);
  assert.ok(await user.hasNoPrice());
});

test("a geometric payoff keeps each asset's share and the strike's moneyness", async (t) => {
  const user = await visit(t);
  await user.setOption(THREE_SHARES);
  await user.choose("Geometric");
  const { payoff, weights, spots, strike } = await user.option();
  assert.equal(payoff, "geometric");
  for (const [at, share] of [0.4, 0.35, 0.25].entries()) assertClose(weights[at], share, 1e-3);
  const level = spots.reduce((product, spot, at) => product * spot ** weights[at], 1);
  assertClose(strike / level, 1, 1e-3);
});
