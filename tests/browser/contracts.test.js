// Spreads, averages, digitals, best-of and worst-of, early exercise, smiles and dated markets, on the page.

import assert from "node:assert/strict";
import { once } from "node:events";
import test from "node:test";
import { load } from "deep-basket/books";
import { CONTRACTS } from "./options.js";
import { assertClose, eventually, useBrowser } from "./visit.js";

const visit = useBrowser();
const pricer = await load();

const shows = (visitor, option) =>
  eventually(async () => assert.deepEqual(await visitor.option(), option));

test("each contract goes into the element and comes back whole, also by its state and its CSV", async (t) => {
  const visitor = await visit(t);
  for (const option of Object.values(CONTRACTS)) {
    await visitor.setOption(option);
    await shows(visitor, option);
    assert.equal(await visitor.fullPrice(), pricer.greeks(option).price);

    const state = await visitor.save();
    await visitor.setOption(null);
    await visitor.element.evaluate((element, state) => element.restore(state), state);
    await shows(visitor, option);
    const book = pricer.readBook(await visitor.download("Download CSV"));
    assertClose(pricer.valueBook(book).value, await visitor.fullPrice(), 1e-9);
  }
});

test("a user types a spread, then an average, a curve and a quanto asset", async (t) => {
  const visitor = await visit(t);
  const { average, ...plain } = CONTRACTS.average;
  await visitor.setOption(plain);
  await visitor.type({ "Weight of asset 1": "-1", "Weight of asset 2": "1", Strike: "-4" });
  await shows(visitor, CONTRACTS.spread);
  await visitor.sees("price", "none for a spread");
  await visitor.sees("charts", "Price across strikes");

  await visitor.choose("Of price");
  await visitor.choose("Digital call");
  await visitor.page.getByText("Initial levels and currencies").click();
  await visitor.type({
    "Number of fixings": "0.5; 1",
    "Past fixings, level 1": "-9,5",
    "Past fixings, level 2": "-3",
    Rate: "0.5: 2; 1: 3%",
    "Dividend of asset 2": "0.25: 1.5",
    "Own rate of asset 1": "4",
    "FX vol of asset 1": "10",
    "FX correlation of asset 1": "0.2",
  });
  await shows(visitor, {
    ...CONTRACTS.spread,
    kind: "digital-call",
    average: { times: [0.5, 1], past: [-9.5, -3] },
    rate: { times: [0.5, 1], values: [0.02, 0.03] },
    dividends: [0.02, { times: [0.25], amounts: [1.5] }],
    quanto: [{ rate: 0.04, vol: 0.1, correlation: 0.2 }, null],
  });
});

test("a user turns a basket into a worst-of on performances, and then lets it be exercised", async (t) => {
  const visitor = await visit(t);
  const { average, ...plain } = CONTRACTS.average;
  await visitor.setOption({ ...plain, kind: "put", rate: 0.1 });
  await visitor.choose("Worst of");
  const worst = {
    ...plain,
    kind: "put",
    rate: 0.1,
    payoff: "worst-of",
    weights: [100, 100],
    initial: [100, 90],
    strike: 100,
  };
  await shows(visitor, worst);
  await visitor.sees("price", "none for a worst-of");

  await visitor.choose("Bermudan");
  await shows(visitor, { ...worst, exercise: { times: [0.25, 0.5, 0.75] } });
  await visitor.sees("price", "do not exercise now");
  await visitor.type({ "Exercise dates, time 3": "3" });
  await eventually(async () =>
    assert.match(await visitor.remarkOn("Exercise dates, time 3"), /past the maturity/),
  );
  await visitor.type({
    "Exercise dates, time 1": "0",
    "Exercise dates, time 3": "",
    "Spot of asset 1": "20",
  });
  await visitor.sees("price", /(?<!not )exercise now/);
  assertClose(await visitor.fullPrice(), 80, 1e-9);
});

test("a user pastes an asset's quotes, and sees them with their fit and the basket's own smile", async (t) => {
  const visitor = await visit(t);
  const { strikes, values } = CONTRACTS.smile.vols[0];
  await visitor.setOption({ ...CONTRACTS.smile, vols: [0.3, 0.2] });
  await visitor.openLists(1);
  await visitor.choose("Smile");
  const rows = strikes.map((strike, at) => [strike, values[at]]);
  await visitor.paste("Smile, strike 1", [["Strike", "IV"], ...rows]);
  await shows(visitor, CONTRACTS.smile);
  await visitor.sees("charts", "The option's own smile across strikes");
  await visitor.sees("charts", "At flat volatilities");
  await visitor.type({ "Smile, volatility 3": "60" });
  await visitor.sees("price", /quote in the smile of Asset 1 at the strike 100 makes an arbitrage/);
});

test("an edit cancels a long simulation, whose worker is ended", async (t) => {
  const visitor = await visit(t);
  const many = { spots: Array(20).fill(100), vols: 0.3, dividends: 0.1, correlation: 0.2 };
  await visitor.setOption(CONTRACTS.bermudan);
  await shows(visitor, CONTRACTS.bermudan);
  const ended = Promise.any(visitor.page.workers().map((worker) => once(worker, "close")));
  await visitor.setOption({
    ...many,
    payoff: "worst-of",
    strike: 60,
    maturity: 3,
    rate: 0.05,
    exercise: "american",
  });
  await visitor.sees("price", "Pricing in the background");
  await visitor.setOption(CONTRACTS.american);
  await ended;
  await shows(visitor, CONTRACTS.american);
});

test("a term that the form has no place for is refused in the record's words", async (t) => {
  const visitor = await visit(t);
  await visitor.setOption({ ...CONTRACTS.average, average: { count: 12, cap: 110 } });
  await visitor.sees("price", /"cap" is a term that is not priced/);
  assert.ok(await visitor.hasNoPrice());
});

test("every example has a price, whole charts and a grid of scenarios", async (t) => {
  const visitor = await visit(t);
  const examples = visitor.field("Examples");
  const names = await examples.locator("option:not([disabled])").allInnerTexts();
  for (const words of [
    "spread",
    "average price",
    "average strike",
    "digital",
    "worst",
    "smiles",
    "quanto",
    "Phoenix",
  ]) {
    await examples.selectOption(names.find((name) => name.includes(words)));
    assert.ok((await visitor.price()) > 0);
    await eventually(async () => {
      assert.equal((await visitor.table("scenarios")).length, 5);
      assert.equal(await visitor.panel("charts").locator(".job").innerText(), "");
    });
  }
});
