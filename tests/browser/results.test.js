import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "deep-basket";
import { THREE_SHARES, WILD } from "./options.js";
import { assertClose, useBrowser, workerGate } from "./visit.js";
import { numberIn } from "./visitor.js";

const visit = useBrowser();
const pricer = await load();

/** The text is `expected`, rounded to the text's own decimals, and keeps some of its digits. */
function assertShows(text, expected) {
  const decimals = text.match(/\.(\d+)/)?.[1].length ?? 0;
  assertClose(
    numberIn(text),
    expected,
    Math.min(0.51 * 10 ** -decimals, 0.02 * Math.abs(expected)),
  );
}

test("the page opens on five uneven shares at 4%, and every example has the right price", async (t) => {
  const user = await visit(t);
  const opening = await user.option();
  assert.equal(new Set(opening.weights).size, 5);
  assert.equal(opening.rate, 0.04);
  const names = await user.field("Examples").locator("option:enabled").allInnerTexts();
  assert.ok(names.length >= 3);
  for (const name of names) {
    assert.match(name, /^Example/);
    await user.field("Examples").selectOption(name);
    const option = await user.option();
    const { model } = await user.save();
    const { method, errorBar } = (await load({ model })).price(option);
    const reference = pricer.price(option, { method: "reference" });
    assertClose(await user.fullPrice(), reference.price, Math.max(errorBar, 0.01));
    assert.match(
      await user.panel("price").innerText(),
      RegExp(`${method}\\s+in [\\d.]+ [µm]?s`, "i"),
    );
  }
});

test("price, volatility and Greeks follow the keys, in labelled desk units", async (t) => {
  const user = await visit(t);
  await user.setOption(THREE_SHARES);
  await user.field("Spot of asset 1").selectText();
  await user.page.keyboard.type("190.25");
  const spots = [190.25, 410.2, 96.4];
  const expected = pricer.greeks({ ...THREE_SHARES, spots });

  const shown = (panel, label) => user.figure(panel, label).innerText();
  assertShows(await shown("price", "Price"), expected.price);
  assertShows(await shown("price", "Implied volatility"), 100 * expected.impliedVol);
  assertShows(await shown("greeks", "Theta"), expected.theta / 365);
  assertShows(await shown("greeks", "Rho"), expected.rho / 10_000);
  assertShows(await shown("greeks", "Cega"), expected.cega / 100);
  const rows = await user.table("greeks");
  for (const [at, spot] of spots.entries()) {
    const [, delta, cashDelta, gamma, vega] = rows[at];
    assertShows(delta, expected.deltas[at]);
    assertShows(cashDelta, expected.deltas[at] * spot);
    assertShows(gamma, (expected.gammas[at] * spot) / 100);
    assertShows(vega, expected.vegas[at] / 100);
  }
  const units = /delta per 1%.*per vol point.*per calendar day.*per basis point/s;
  assert.match(await user.panel("greeks").innerText(), units);
});

test("outside the network's domain the reference answers from the worker, and can be cancelled", async (t) => {
  const user = await visit(t, { prepare: workerGate });
  await user.page.evaluate(() => holdWorker());
  await user.setOption(WILD);
  await user.sees("price", "Pricing in the background");
  assert.ok(await user.hasNoPrice());
  await user.panel("price").getByRole("button", { name: "Cancel" }).click();
  await user.sees("price", "Cancelled");

  await user.panel("price").getByRole("button", { name: "Run again" }).click();
  await user.page.evaluate(() => releaseWorker());
  assertClose(await user.fullPrice(), pricer.price(WILD).price, 1e-4);

  await user.type({ Strike: "110" });
  assertClose(await user.fullPrice(), pricer.price({ ...WILD, strike: 110 }).price, 1e-4);
  await user.sees("price", /cannot meet the tolerance here, so the reference pricer answered/);
});

test("a check shows the reference price and the difference, until the next edit", async (t) => {
  const user = await visit(t);
  await user.setOption(THREE_SHARES);
  await user.button("Check this price").click();
  const reference = pricer.price(THREE_SHARES, { method: "reference" }).price;
  assertClose(await user.number("check", "Reference price"), reference, 1e-4);
  assertClose(
    await user.number("check", "Difference"),
    pricer.price(THREE_SHARES).price - reference,
    1e-4,
  );
  await user.type({ Strike: "101" });
  assert.equal(await user.figure("check", "Reference price").innerText(), "–");
});

test("a cancelled check never reports, and typing goes on while the worker is busy", async (t) => {
  const user = await visit(t, { prepare: workerGate });
  await user.setOption(THREE_SHARES);
  await user.page.evaluate(() => holdWorker());
  await user.button("Check this price").click();
  await user.type({ Strike: "90" });
  assertClose(await user.price(), pricer.price({ ...THREE_SHARES, strike: 90 }).price, 1e-4);

  await user.button("Check this price").click();
  await user.panel("check").getByRole("button", { name: "Cancel" }).click();
  await user.page.evaluate(() => releaseWorker());
  // The worker answers in order, so this reply comes after any that the checks would get.
  await user.type({ "Quoted price": "17" });
  await user.number("quote", "Correlation");
  assert.equal(await user.figure("check", "Reference price").innerText(), "–");
  await user.sees("check", "Cancelled");
  await user.panel("check").getByRole("button", { name: "Run again" }).click();
  assertClose(await user.number("check", "Reference price"), await user.price(), 0.01);
});

test("a quote gives back the volatility and correlation that made it, or says why not", async (t) => {
  const user = await visit(t);
  await user.setOption(THREE_SHARES);
  const quoted = pricer.price({ ...THREE_SHARES, correlation: 0.3 });
  await user.type({ "Quoted price": quoted.price.toFixed(6) });
  assertClose(await user.number("quote", "Correlation"), 0.3, 0.002);
  assertClose(await user.number("quote", "Volatility"), 100 * quoted.impliedVol, 0.006);

  await user.type({ "Quoted price": "500" });
  assert.match(await user.panel("quote").locator(".problem").innerText(), /500/);
  assert.equal(await user.figure("quote", "Correlation").innerText(), "–");
  assert.ok((await user.price()) > 0);
});

test("an implied correlation, typed back, gives the quote within the error bar", async (t) => {
  const user = await visit(t);
  const cases = [
    ["Example: five shares, call", "9.8765"],
    ["Example: eight sectors, call", "6.1234"],
    ["Example: crack spread, call", "14.321"],
    ["Example: monthly average price, call", "3.4567"],
    ["Example: worst of three shares, put", "5.4321"],
  ];
  for (const [example, quote] of cases) {
    await user.field("Examples").selectOption(example);
    await user.type({ "Quoted price": quote });
    const implied = await user.number("quote", "Correlation");
    await user.choose("One number");
    await user.type({ "Between every pair": String(implied) });
    const price = await user.fullPrice();
    const errorBar = await user.element.evaluate((element) => element.result.errorBar);
    assertClose(price, Number(quote), errorBar);
  }
});

test("a small Greek beside a large one keeps its digits", async (t) => {
  const user = await visit(t);
  const option = { ...THREE_SHARES, spots: [0.0065, 31000, 96.4], weights: [6000, 0.001, 0.3] };
  await user.setOption(option);
  await user.price();
  const [{ deltas }, rows] = [pricer.greeks(option), await user.table("greeks")];
  for (const [at, delta] of deltas.entries())
    assertClose(numberIn(rows[at][1]), delta, 0.005 * delta);
});
