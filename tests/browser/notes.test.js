// Barriers and notes on the page and in the element.

import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../web/api/exports.js";
import { openHost } from "./host.js";
import { BARRIER_CALL, PHOENIX, THREE_SHARES } from "./options.js";
import { assertClose, eventually, useBrowser } from "./visit.js";

const visit = useBrowser();
const pricer = await load();

const { spots, vols, dividends, correlation, rate } = PHOENIX;
const SHARES = { spots, vols, dividends, correlation, rate };

/** A note that is part-way through its life, with every term given. */
const FULL_NOTE = {
  ...PHOENIX,
  weights: [1, 1, 1],
  initial: [105, 55, 19],
  maturity: 0.85,
  notional: 1000,
  observations: { times: [0.1, 0.35, 0.6, 0.85] },
  coupon: { amount: [0.02, 0.021, 0.0005, 0.023], level: 0.7, memory: true, missed: 0.04 },
  autocall: { level: [null, 1, 0.95, 0.9], premium: 0.01 },
  barrier: { knock: "in", lower: 0.6, upper: 2, monitoring: { times: [0.5] }, touched: false },
  redemption: {
    participation: 0.5,
    above: 1.1,
    bonus: 0.03,
    strike: 0.9,
    gearing: 1.05,
    floor: 0.2,
    cap: 1.4,
  },
  funding: 0.008,
  settlement: 0.02,
};

async function openPhoenix(t, settings) {
  const user = await visit(t, settings);
  await user.field("Examples").selectOption("Example: Phoenix autocallable");
  await user.field("Coupon").waitFor();
  await user.price();
  return user;
}

const chartOf = (user, title) =>
  user
    .panel("charts")
    .locator("figure:visible", { has: user.page.getByRole("heading", { name: title }) });

/** What a chart reads out at its left edge, where the level is lowest. */
async function lowestReading(user, title) {
  const chart = chartOf(user, title);
  await chart.locator(".u-over").hover({ position: { x: 0.5, y: 20 } });
  return chart.locator(".readout").innerText();
}

test("each kind of note starts as the manual's example, and the option comes back", async (t) => {
  const user = await visit(t);
  await user.setOption({ ...SHARES, strike: 55, maturity: 1.5 });
  const [price, state] = [await user.fullPrice(), await user.save()];
  for (const [kind, expected] of [
    ["Phoenix autocallable", 90.55],
    ["Reverse convertible", 95.88],
    // The manual's note has a funding spread of 0.8% for two years.
    ["Buffered growth note", 96.05 * Math.exp(0.016)],
  ]) {
    await user.choose(kind);
    assertClose(await user.fullPrice(), expected, 0.2);
    await user.choose("Call");
    assert.equal(await user.fullPrice(), price);
    assert.deepEqual(await user.save(), state, kind);
  }
  await user.setOption({
    spots: [100],
    vols: 0.22,
    dividends: 0.02,
    rate,
    strike: 100,
    maturity: 1,
  });
  await user.choose("Snowball");
  assertClose(await user.fullPrice(), 96.99, 0.2);
  assert.ok(await user.button("Solve for the coupon").isHidden());
});

test("a switch keeps the terms that it sets aside", async (t) => {
  const user = await openPhoenix(t);
  await user.type({ Coupon: "3,1", "Lower barrier": "55" });
  const note = await user.option();
  for (const there of [
    ["Snowball", "Barrier put", "Phoenix autocallable"],
    ["Arithmetic", "Worst of"],
    ["No barrier", "Knock-in"],
    ["Dates", "Count"],
  ]) {
    for (const choice of there) {
      await user.choose(choice);
      assert.ok((await user.price()) >= 0, choice);
    }
    assert.deepEqual(await user.option(), note, `${there}`);
  }
  assert.equal(await user.field("Coupon").inputValue(), "3,1");
  await user.field("Model").selectOption("paper-2");
  await eventually(async () => assert.equal((await user.option()).kind, "call"));
  await user.field("Model").selectOption("market");
  await eventually(async () => assert.deepEqual(await user.option(), note));
});

test("the element gives back every term, and so does its saved state", async (t) => {
  const { user, outcome } = await openHost(visit, t);
  const double = {
    ...BARRIER_CALL,
    kind: "digital-put",
    barrier: { knock: "in", lower: 70, upper: 140, monitoring: { count: 4 }, rebate: 0.1 },
  };
  for (const option of [FULL_NOTE, double, PHOENIX, BARRIER_CALL]) {
    const { price } = await outcome({ option });
    assert.equal(price, pricer.greeks(option).price);
    const [given, state] = [await user.option(), await user.save()];
    for (const [name, value] of Object.entries(option)) assert.deepEqual(given[name], value, name);
    assert.equal(
      (await outcome({ option: THREE_SHARES })).price,
      pricer.greeks(THREE_SHARES).price,
    );
    await user.element.evaluate((element, state) => element.restore(state), state);
    assert.deepEqual(await user.option(), given);
  }
  for (const [option, field] of [
    [{ ...PHOENIX, coupon: { amount: 0.02, rate: 1 } }, "coupon"],
    [{ ...PHOENIX, autocall: { level: [1, 1] } }, "autocall"],
    [{ ...THREE_SHARES, coupon: { amount: 0.02 } }, "coupon"],
    [{ ...THREE_SHARES, barrier: { lower: 80 } }, "barrier"],
  ]) {
    const { type, field: named } = await outcome({ option });
    assert.deepEqual([type, named], ["deep-basket-error", field]);
  }
});

test("a link opens a note", async (t) => {
  const user = await openPhoenix(t);
  const before = user.page.url();
  await user.type({ "Autocall level": "95" });
  const note = await user.option();
  await eventually(async () => {
    assert.notEqual(user.page.url(), before);
    const other = await visit(t, { path: `web/${new URL(user.page.url()).hash}` });
    assert.deepEqual(await other.option(), note);
    assert.equal(await other.field("Autocall level").inputValue(), "95");
  });
});

test("an option's barrier is an amount or a percentage, and is kept while it is off", async (t) => {
  const user = await visit(t);
  await user.setOption({
    spots: [100],
    vols: 0.22,
    dividends: 0.02,
    rate,
    strike: 100,
    maturity: 1,
  });
  await user.choose("Barrier call");
  await user.type({ "Lower barrier": "90%" });
  assertClose(await user.price(), 7.2265, 1e-4);
  await user.choose("Call");
  assertClose(await user.price(), 9.2711, 1e-4);
  await user.choose("Barrier call");
  await user.choose("Knock-in");
  assertClose(await user.price(), 2.0446, 1e-4);
  await user.type({ "Lower barrier": "90", "Spot of asset 1": "200" });
  await user.choose("Worst of");
  assert.equal(await user.field("Lower barrier").inputValue(), "45%");
});

test("a list has a row for each observation, and its errors name and mark the row", async (t) => {
  const user = await openPhoenix(t);
  await user.type({ Observations: "3" });
  await user.field("Give the autocall level as").getByLabel("By date").check();
  await user.paste("List of autocall levels, autocall level 1", [["none"], ["95%"], [90]]);
  assert.deepEqual((await user.option()).autocall, { level: [null, 0.95, 0.9] });
  await user.type({ "List of autocall levels, autocall level 3": "-5" });
  await user.sees("price", "No price (autocall level): Row 3: Must be 0 or more, not -5%.");
  const cell = user.field("List of autocall levels, autocall level 3");
  assert.equal(await cell.getAttribute("aria-invalid"), "true");
  await user.type({ "List of autocall levels, autocall level 3": "90", Observations: "4" });
  await user.sees("option", "is a list of 3, but the note has 4 observations");
  assert.ok(await user.hasNoPrice());
  await user.type({ Observations: "3", "Coupon level": "0.7" });
  await user.sees("price", "Note (coupon level): Read as 0.7%. For 70%, type 70.");
  await user.type({ "Coupon level": "70" });
  await user.choose("Dates");
  await user.type({ "List of observations, time 2": "0.5" });
  await user.sees("price", "Row 2 of the observations is 0.5 years, but row 1 is 1 year");
  assert.equal(
    await user.field("List of observations, time 2").getAttribute("aria-invalid"),
    "true",
  );
});

test("a note can be chosen offline, and says when its level does not start at 100%", async (t) => {
  const user = await visit(t);
  await user.page.getByText("It now works offline").waitFor();
  await user.page.context().setOffline(true);
  await user.choose("Buffered growth note");
  await user.type({ "Basket level": "2" });
  await user.sees(
    "price",
    "the note's level starts at 200%, but its redemption is measured from 100%",
  );
});

test("solving for the coupon gives the target price, and is one step to undo", async (t) => {
  const user = await openPhoenix(t);
  await user.type({ "Target price": "98" });
  const state = await user.save();
  await user.button("Solve for the coupon").click();
  await user.sees("option", /A coupon of 4\.2\d*% .* gives a price of 98\.00%/);
  assertClose(await user.fullPrice(), 98, 0.15);
  await user.button("Undo").click();
  assert.deepEqual(await user.save(), state);
});

test("a note's charts show its payoff, its chances and its value", async (t) => {
  const user = await openPhoenix(t);
  assertClose(await user.number("charts", "Chance of a loss"), 28, 1.5);
  assertClose(await user.number("charts", "Expected life"), 1.74, 0.03);
  const readout = (title) => chartOf(user, title).locator(".readout").innerText();
  assert.match(await readout("Chance of a call"), /^0\.25 years · Call 2[45]%/);
  assert.equal(await readout("Payoff at maturity"), "Worst asset 100.0% · Payoff 102.50");
  assert.equal(await lowestReading(user, "Payoff at maturity"), "Worst asset 40.0% · Payoff 40.00");
  await eventually(async () =>
    assert.match(await readout("Value against the worst asset"), /100\.0% · Value 90\.[4-6]/),
  );
  await user.choose("Continuous");
  await user.type({ "Lower barrier": "30" });
  await user.setOption({ ...(await user.option()), spots: [65, 50, 20] });
  await eventually(async () =>
    assert.equal(
      await readout("Payoff at maturity"),
      "Worst asset 65.0% · Payoff 100.00 · After a knock-in 65.00",
    ),
  );
});

test("the other panels take a note, or say that they do not", async (t) => {
  const user = await openPhoenix(t);
  await user.field("Model").selectOption("market");
  await user.sees("exposure", "needs its own network");
  await user.sees("scenarios", "Vol 0");
  await user.button("Check this price").click();
  await user.sees("check", /An independent simulation took .* within the two error bars/);
  await user.type({ "Quoted price": "93" });
  assertClose(await user.number("quote", "Correlation"), 0.752, 0.02);
  await user.setOption(FULL_NOTE);
  await user.price();
  const [headings, cells] = (await user.download("Download CSV"))
    .split("\r\n")
    .map((line) => line.split(","));
  const row = Object.fromEntries(headings.map((heading, at) => [heading, cells[at]]));
  assert.deepEqual(
    [row.kind, row.autocall_level, row.barrier_lower, row.barrier_monitoring, row.redemption_cap],
    ["note", '"none; 100%; 95%; 90%"', "60%", '"0.5;"', "140%"],
  );
});

for (const width of [375, 1280]) {
  test(`no part of a term sheet is cut off at ${width} pixels`, async (t) => {
    const user = await visit(t, { viewport: { width, height: 900 } });
    await user.setOption(FULL_NOTE);
    await user.field("Gearing").waitFor();
    await user.price();
    const cutOff = await user.page
      .locator(
        ":is([data-panel=option], [data-panel=charts]) :is(input, select, button, .unit, .segmented):visible",
      )
      .evaluateAll((nodes) =>
        nodes
          .filter((node) => {
            const [own, card] = [node, node.closest(".card")].map((each) =>
              each.getBoundingClientRect(),
            );
            return (
              own.right > card.right ||
              (node.type === "text" && node.scrollWidth > node.clientWidth + 1)
            );
          })
          .map((node) => node.outerHTML),
      );
    assert.deepEqual(cutOff, []);
    assert.ok(await user.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });
}
