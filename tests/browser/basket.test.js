import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "deep-basket";
import { THREE_SHARES } from "./options.js";
import { assertClose, eventually, useBrowser } from "./visit.js";

const visit = useBrowser();
const pricer = await load();

test("assets are added and removed, with their correlations", async (t) => {
  const user = await visit(t);
  const correlation = [
    [1, 0.1, 0.2],
    [0.1, 1, 0.3],
    [0.2, 0.3, 1],
  ];
  await user.setOption({ ...THREE_SHARES, correlation });
  const price = await user.price();
  await user.button("Add asset").click();
  assert.equal(await user.price(), price);
  await user.type({ "Weight of asset 4": "0.5" });
  await user.button("Remove Asset 2").click();
  const option = await user.option();
  assert.deepEqual(option.weights, [0.2192, 0.2593, 0.5]);
  assert.deepEqual(option.correlation, [
    [1, 0.2, 0],
    [0.2, 1, 0],
    [0, 0, 1],
  ]);

  await user.button("Remove Asset 3").click();
  await user.button("Remove Asset 1").click();
  assert.deepEqual((await user.option()).spots, [96.4]);
  assert.ok(await user.button("Remove Asset 1").isDisabled());
  await user.sees("correlation", "One asset needs no correlation");
});

test("weights are units or percentages, and percentages must add up", async (t) => {
  const user = await visit(t);
  const price = await user.price();
  await user.choose("Units");
  assertClose(Number(await user.field("Weight of asset 1").inputValue()), 30 / 182.5, 1e-7);
  assertClose(await user.price(), price, 2e-4);
  await user.choose("% of basket");
  assertClose(await user.price(), price, 2e-4);

  await user.paste("Weight of asset 1", [[40], [40], [40], [40], [40]]);
  await user.sees("basket", "add up to 200%, not 100%");
  assert.ok(await user.hasNoPrice());
  await user.button("Scale weights to 100%").click();
  assert.equal(await user.field("Weight of asset 5").inputValue(), "20");
  assert.ok((await user.price()) > 0);
});

test("a range gives the same basket however the spreadsheet wrote it", async (t) => {
  const user = await visit(t);
  const ranges = [
    ["A|1250.5|0.04|28|0.5", "B|50|1|24.5|0"],
    ["A|1,250.50|0.04|28%|0.5%", "B|50|1|24.5%|"],
    ["A|1.250,50|0,04|0,28|0,005", "B|50|1|0,245|0"],
    ["Vol (%)|Ticker|Sector|Div (%)|Spot|Units", "28|A|Tech|0.5|1250.5|0.04", "24.5|B|Food|0|50|1"],
  ];
  for (const lines of ranges) {
    await user.setOption(THREE_SHARES);
    await user.paste(
      "Name of asset 1",
      lines.map((line) => line.split("|")),
    );
    const { spots, weights, vols, dividends } = await user.option();
    const expected = [
      [1250.5, 50],
      [0.04, 1],
      [0.28, 0.245],
      [0.005, 0],
    ];
    assert.deepEqual([spots, weights, vols, dividends], expected, lines[0]);
    assert.equal(await user.field("Name of asset 2").inputValue(), "B");
  }
  await user.sees("basket", 'Not used: "Sector"');
});

test("a part of a range fills the cells from where it is pasted", async (t) => {
  const user = await visit(t);
  await user.setOption(THREE_SHARES);
  await user.paste("Spot of asset 3", [
    [90, 0.2],
    [80, 0.1],
  ]);
  await user.type({ "Volatility of asset 4": "20" });
  const { spots, weights } = await user.option();
  assert.deepEqual(spots, [182.5, 410.2, 90, 80]);
  assert.deepEqual(weights, [0.2192, 0.0853, 0.2, 0.1]);
});

test("a hundred assets can be pasted, edited, correlated and charted", async (t) => {
  const user = await visit(t);
  const rows = Array.from({ length: 100 }, (_, at) => [
    `Name ${at + 1}`,
    50 + at,
    "1%",
    20 + at / 5,
    1,
  ]);
  await user.paste("Name of asset 1", rows);
  await user.type({ "Volatility of asset 100": "55" });
  await user.choose("Matrix");
  await user.panel("correlation").getByLabel("Rows").selectOption("91 to 100");
  await user.type({ "Correlation of Name 100 and Name 1": "0.5" });
  const option = await user.option();
  assert.deepEqual([option.vols[99], option.correlation[0][99]], [0.55, 0.5]);
  const price = await user.price();
  assertClose(price, pricer.price(option).price, 1e-4);
  assert.equal((await user.table("greeks")).length, 101);
  const readout = user.panel("charts").locator(".readout").first();
  await eventually(async () => assert.ok((await readout.innerText()).includes(price.toFixed(4))));
});
