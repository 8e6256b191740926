// A switch keeps what it sets aside.

import assert from "node:assert/strict";
import { test } from "node:test";
import { THREE_SHARES } from "./options.js";
import { assertClose, eventually, useBrowser } from "./visit.js";

const visit = useBrowser();

async function chooseModel(user, model) {
  await user.field("Model").selectOption(model);
  await eventually(async () => assert.equal((await user.save()).model, model));
}

const weightsOf = async (user) => (await user.save()).assets.map(({ weight }) => weight);

test("every switch, there and back, leaves every input as it was typed", async (t) => {
  const user = await visit(t);
  await user.openLists(1);
  const trips = [
    ["Worst of", "Arithmetic"],
    ["Geometric", "Best of", "Worst of", "Geometric", "Arithmetic"],
    ["Units", "% of basket"],
    ["Units", "Geometric", "Worst of", "Arithmetic", "% of basket"],
    ["Matrix", "One number"],
    ["Chain", "One number"],
    ["Bermudan", "European"],
    ["Of price", "Dates", "Count", "None"],
    ["Smile", "Price", "% of spot", "Flat"],
    ["Curve", "Flat"],
    ["Surface", "Smile", "Surface", "Flat"],
    ["Cash", "Future", "Yield"],
    ["Yield curve", "Yield"],
    ["Date", "Years"],
  ];
  for (const spot of ["182,5", "oops"]) {
    await user.type({ "Spot of asset 1": spot, Maturity: "0.5" });
    // The valuation date is today's once it has been asked for.
    const inputs = async () => ({ ...(await user.save()), asOf: "" });
    const before = await inputs();
    for (const trip of spot === "oops" ? trips.slice(0, 4) : trips) {
      for (const choice of trip) await user.choose(choice);
      assert.deepEqual(await inputs(), before, trip.join());
    }
  }
});

test("a basket and its worst-of each keep their own weights, and share all else", async (t) => {
  const user = await visit(t);
  const basket = await weightsOf(user);
  await user.choose("Worst of");
  await user.type({
    "Initial level of asset 2": "395",
    Strike: "80%",
    "Volatility of asset 1": "33",
  });
  const worst = await user.option();
  await user.choose("Arithmetic");
  assert.deepEqual(await weightsOf(user), basket);
  const { strike, vols, initial } = await user.option();
  assert.deepEqual([Math.round(strike), vols[0], initial], [80, 0.33, undefined]);

  await user.button("Copy link").click();
  await user.page.getByText(/link is/).waitFor();
  await user.page.reload();
  await user.price();
  await user.choose("Worst of");
  assert.deepEqual(await user.option(), worst);

  await user.button("Remove Birch Software").click();
  await user.button("Add asset").click();
  await user.choose("Arithmetic");
  assert.deepEqual(await weightsOf(user), ["30", "20", "15", "10", ""]);
});

test("percentages that do not add up become the units that they are worth", async (t) => {
  const user = await visit(t);
  await user.type({ "Weight of asset 5": "20" });
  await user.choose("Units");
  assertClose((await user.option()).weights[0], 30 / 182.5, 1e-7);
  await user.choose("% of basket");
  assert.deepEqual(await weightsOf(user), ["30", "25", "20", "15", "20"]);
});

test("a weight that cannot be converted is blank, and comes back once its spot is corrected", async (t) => {
  const user = await visit(t);
  await user.type({ "Spot of asset 1": "" });
  await user.choose("Units");
  assert.equal((await weightsOf(user))[0], "");
  await user.type({ "Spot of asset 1": "190" });
  await user.choose("% of basket");
  assert.deepEqual(await weightsOf(user), ["30", "25", "20", "15", "10"]);
});

test("an edit is carried across a switch of units", async (t) => {
  const user = await visit(t);
  await user.choose("Units");
  await user.type({ "Spot of asset 1": "365" });
  const price = await user.price();
  await user.choose("% of basket");
  assertClose(await user.price(), price, 2e-4);
  assertClose(Number((await weightsOf(user))[0]), (100 * 60) / 130, 1e-4);
});

test("a paper model prices a copy, and the basket comes back with market", async (t) => {
  const user = await visit(t);
  await user.choose("Worst of");
  const own = await user.save();
  for (const model of ["paper-3", "geometric-2", "market"]) await chooseModel(user, model);
  assert.deepEqual(await user.save(), own);

  await chooseModel(user, "paper-3");
  await user.type({ Strike: "104" });
  const copy = await user.option();
  await chooseModel(user, "market");
  assert.deepEqual((await user.save()).assets, own.assets);
  await chooseModel(user, "paper-3");
  assert.deepEqual(await user.option(), copy);

  await user.button("Keep these instead").click();
  await chooseModel(user, "market");
  assert.deepEqual(await user.option(), copy);
});

test("a double click removes one asset, and the others of a chain keep their correlation", async (t) => {
  const user = await visit(t);
  await user.setOption({ ...THREE_SHARES, correlation: { chain: [0.1, 0.9] } });
  await user.button("Remove Asset 2").dblclick();
  const { spots, correlation } = await user.option();
  assert.deepEqual([spots, correlation], [[182.5, 96.4], { chain: [0.09] }]);
});

test("a damaged part of what was set aside is refused", async (t) => {
  const user = await visit(t);
  await user.choose("Worst of");
  await chooseModel(user, "paper-2");
  const state = await user.save();
  const own = state.otherInputs[""];
  const damaged = [
    { aside: { "basket mean payoff": "straddle" } },
    { aside: [] },
    { otherInputs: { "": { ...own, assets: [] } } },
    { otherInputs: { "": { ...own, model: "paper-1" } } },
    { assets: state.assets.map((asset) => ({ ...asset, aside: { "vol list": 5 } })) },
    { bookRisk: { paths: 5 } },
  ];
  for (const change of damaged) {
    const restoring = user.element.evaluate((element, state) => element.restore(state), {
      ...state,
      ...change,
    });
    await assert.rejects(restoring, /unknown or damaged entry/, JSON.stringify(change));
  }
});
