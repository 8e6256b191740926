// Surfaces, bids and asks, curves of yields and the sticky setting, on the page.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { load } from "deep-basket/books";
import { openHost } from "./host.js";
import { CONTRACTS, PHOENIX, SKEWED_PHOENIX, surfaceOf } from "./options.js";
import { assertClose, eventually, useBrowser } from "./visit.js";

const visit = useBrowser();
const pricer = await load();

const SURFACE = surfaceOf(100, 0.25);
const PUT = {
  ...{ kind: "put", payoff: "arithmetic", spots: [100], weights: [1], strike: 90 },
  ...{ maturity: 1, rate: 0.03, vols: [SURFACE], dividends: [0] },
};
const GRID = [
  ["", "80%", "100%", "120%"],
  ["6M", 30, 25, 22],
  ["1Y", 28, 24, 21.5],
];

const quote = (strike, expiry) => `Surface, volatility at strike ${strike}, expiry ${expiry}`;
const surfaceIn = async (user) => (await user.option()).vols[0];
const report = (user) => user.page.getByRole("region", { name: "How the range was read" });
const example = (name) => new URL(`../../examples/books/${name}`, import.meta.url);

test("a pasted grid becomes a surface, which can be corrected, edited and undone", async (t) => {
  const user = await visit(t);
  await user.setOption({ ...PUT, spots: [50], strike: 45, vols: [0.3] });
  const before = await user.save();
  await user.paste("Volatility of asset 1", GRID);
  await user.sees("basket", "Pasted 6 quotes at 2 expiries and 3 strikes");
  const strikes = [40, 50, 60];
  const smiles = [
    { strikes, values: [0.3, 0.25, 0.22] },
    { strikes, values: [0.28, 0.24, 0.215] },
  ];
  assert.deepEqual(await surfaceIn(user), { times: [0.5, 1], smiles });
  assert.equal(await user.field("Volatility of asset 1").getAttribute("placeholder"), "surface");
  await report(user).getByLabel("Strikes are").selectOption("Prices");
  assert.equal(await user.field("Surface, strike 1").inputValue(), "80");
  await report(user).getByLabel("Strikes are").selectOption("In % of spot");

  await user.type({ [quote(2, 2)]: "23.5/24.5" });
  assert.deepEqual((await surfaceIn(user)).smiles[1], {
    strikes,
    values: [0.28, null, 0.215],
    bids: [null, 0.235, null],
    asks: [null, 0.245, null],
  });
  await user.button("Undo").click();
  assert.deepEqual((await surfaceIn(user)).smiles, smiles);
  await user.button("Undo").click();
  assert.deepEqual(await user.save(), before);
});

test("the table grows and shrinks by strikes and expiries, in any order", async (t) => {
  const user = await visit(t);
  const { keyboard } = user.page;
  await user.setOption({ ...PUT, vols: [0.3] });
  const flat = await user.price();
  await user.openLists(1);
  await user.choose("Surface");
  assertClose(await user.price(), flat, 2e-3);

  await user.field("Surface, expiry 3").click();
  await keyboard.type("0.75");
  for (const vol of ["31", "30.5", "30"]) {
    await keyboard.press("Enter");
    await keyboard.type(vol);
  }
  await user.field("Surface, strike 6").click();
  await keyboard.type("70");
  await keyboard.press("Tab");
  await keyboard.type("32");
  const { times, smiles } = await surfaceIn(user);
  assert.deepEqual(times, [0.5, 0.75, 1]);
  assert.deepEqual(smiles[1], { strikes: [80, 90, 100], values: [0.31, 0.305, 0.3] });
  assert.deepEqual([smiles[0].strikes[0], smiles[0].values[0]], [70, 0.32]);

  await user.button("Remove expiry 3 of surface").click();
  await user.button("Remove strike 6 of surface").click();
  await user.paste(quote(2, 1), [
    [0.301, 0.302],
    [0.3, ""],
  ]);
  assert.deepEqual(
    (await surfaceIn(user)).smiles.map(({ values }) => values),
    [
      [0.3, 0.301, 0.3, 0.3, 0.3],
      [0.3, 0.302, 0.3, 0.3],
    ],
  );
});

test("a bad quote is marked in its cell, and named by its strike and expiry", async (t) => {
  const user = await visit(t);
  await user.setOption(PUT);
  for (const [label, text, words] of [
    [quote(2, 3), "x", /the quote at 70 for the expiry 3: “x” is not a number/],
    [quote(2, 3), "0", /the quote at 70 for the expiry 3 of the surface of Asset 1 is 0%/],
    ["Surface, expiry 1", "", /the expiry in column 1: Enter a number/],
  ]) {
    await user.type({ [label]: text });
    await user.sees("price", words);
    assert.equal(await user.field(label).getAttribute("aria-invalid"), "true");
    await user.button("Undo").click();
  }
});

test("any quotes and yields come back whole from the element, its state and a link", async (t) => {
  const sided = {
    strikes: [60, 80, 95, 100, 125],
    values: [0.36, null, 0.26, null, 0.21],
    bids: [null, 0.29, 0.255, null, 0.2],
    asks: [0.38, 0.31, 0.265, null, null],
  };
  const option = {
    ...CONTRACTS.smile,
    vols: [
      { times: SURFACE.times, smiles: SURFACE.smiles.with(1, sided) },
      { strikes: [70, 90, 110], bids: [0.24, 0.2, 0.18], asks: [0.26, 0.21, 0.19] },
    ],
    dividends: [{ times: [0.5, 2], values: [0.005, 0.02] }, 0],
  };
  const user = await visit(t);
  await user.setOption(option);
  assert.deepEqual(await user.option(), option);
  assert.equal(await user.fullPrice(), pricer.greeks(option).price);
  assert.equal(await user.field("Yield curve, yield 2").inputValue(), "2");
  await user.choose("Strikes");
  const state = await user.save();
  await user.button("Copy link").click();
  await user.page.waitForURL(/#v1=/);
  await eventually(async () => {
    const reader = await visit(t, { path: `web/${new URL(user.page.url()).hash}` });
    assert.deepEqual(await reader.save(), state);
    assert.deepEqual(await reader.option(), option);
  });
  for (const choice of ["Flat", "Smile", "Cash", "Surface", "Yield curve"])
    await user.choose(choice);
  assert.deepEqual(await user.option(), option);
});

test("a downloaded curve of yields is never read back as cash", async (t) => {
  const user = await visit(t);
  await user.setOption({
    ...PUT,
    vols: [0.3],
    dividends: [{ times: [1, 2], values: [0.02, 0.03] }],
  });
  await user.price();
  const csv = await user.download("Download CSV");
  assert.match(csv, /,"1: 2%; 2: 3%",/);
  assert.throws(() => pricer.readBook(csv), { field: "dividend" });
});

test("a large surface is shown a block at a time", async (t) => {
  const strikes = Array.from({ length: 120 }, (_, at) => 40 + at);
  const times = Array.from({ length: 20 }, (_, at) => (at + 1) / 10);
  const smiles = times.map(() => ({ strikes, values: strikes.map(() => 0.25) }));
  const user = await visit(t);
  await user.setOption({ ...PUT, vols: [{ times, smiles }] });
  await user
    .panel("basket")
    .getByRole("combobox", { name: /^Strikes/ })
    .selectOption({ index: 2 });
  await user
    .panel("basket")
    .getByRole("combobox", { name: /^Expiries/ })
    .selectOption({ index: 1 });
  await user.type({ [quote(120, 20)]: "" });
  assert.equal((await surfaceIn(user)).smiles[19].strikes.length, 119);
  assert.equal(await user.field(quote(1, 1)).count(), 0);
});

test("the chart shows each expiry's quotes with their fit", async (t) => {
  const user = await visit(t);
  await user.setOption(PUT);
  const chart = user.panel("charts").locator("figure", { hasText: "Quotes and their fit" });
  const expiry = user.field("Expiry whose quotes are shown");
  for (const at of [1, 0, 2]) {
    if (at !== 1) await expiry.selectOption({ index: at });
    await eventually(async () => {
      await chart.getByRole("img").press("ArrowRight");
      const words = await chart.locator(".readout").innerText();
      const [, fit, quoted] = words.match(/Fit ([\d.]+)% · Quote ([\d.]+)%/);
      const place = SURFACE.smiles[at].strikes.indexOf(Number(words.match(/Strike ([\d.]+)/)[1]));
      assertClose(Number(quoted), 100 * SURFACE.smiles[at].values[place], 0.006);
      assertClose(Number(fit), Number(quoted), 0.06);
    });
  }
});

test("a note on surfaces stands beside its price at flat volatilities", async (t) => {
  const user = await visit(t);
  await user.setOption(SKEWED_PHOENIX);
  const flat = pricer.price(PHOENIX);
  assertClose(
    await user.number("price", "At flat volatilities"),
    flat.price,
    2 * flat.errorBar + 0.05,
  );
  assert.equal(await user.fullPrice(), pricer.greeks(SKEWED_PHOENIX).price);
  await user.setOption(PHOENIX);
  await user.figure("price", "At flat volatilities").waitFor({ state: "hidden" });
});

test("the example on surfaces has no remark, and nothing slow runs on the page's thread", async (t) => {
  const user = await visit(t);
  await user.page.getByText("It now works offline").waitFor();
  await user.page.evaluate(() => {
    globalThis.longest = 0;
    new PerformanceObserver((list) => {
      longest = Math.max(longest, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask" });
  });
  await user.field("Examples").selectOption("Example: Phoenix on skewed surfaces");
  assert.ok((await user.number("price", "At flat volatilities")) > (await user.price()) + 0.5);
  assert.equal(await user.panel("price").locator(".job").innerText(), "");
  await eventually(async () =>
    assert.equal(await user.panel("charts").locator(".job").innerText(), ""),
  );
  assert.ok((await user.page.evaluate(() => longest)) < 1000);
});

test("sticky is offered with a surface, and moves the Greeks and the scenarios", async (t) => {
  const user = await visit(t);
  await user.price();
  assert.equal(await user.page.getByRole("radio", { name: "Moneyness" }).count(), 0);
  await user.setOption(PUT);
  for (const [choice, sticky] of [
    ["Strikes", "strike"],
    ["Moneyness", "moneyness"],
  ]) {
    await user.choose(choice);
    await user.price();
    const { deltas } = await user.element.evaluate((element) => element.result);
    assert.deepEqual(deltas, pricer.greeks(PUT, { sticky }).deltas);
    const [{ pnl }] = pricer.scenarios({ options: [PUT] }, { sticky, spotShifts: [-0.2] });
    await eventually(async () =>
      assertClose(Number((await user.table("scenarios"))[2][1]), pnl, 0.006),
    );
  }
  assert.equal("sticky" in (await user.save()), false);
});

test("the element takes sticky as a property, and refuses another word", async (t) => {
  const { outcome } = await openHost(visit, t);
  const { deltas } = await outcome({ panels: "price", option: PUT, sticky: "strike" });
  assert.deepEqual(deltas, pricer.greeks(PUT, { sticky: "strike" }).deltas);
  assert.equal((await outcome({ sticky: "delta" })).field, "sticky");
});

test("the Book view takes an option chain", async (t) => {
  const [text, smiles] = await Promise.all(
    ["book.csv", "chain.csv"].map((name) => readFile(example(name), "utf8")),
  );
  const user = await visit(t);
  await user.view("Book");
  await user.type({ "The book as text": text });
  await user.page.getByText("How to read the file").click();
  await user.type({ "Book's valuation date": "2026-12-21" });
  const [chooser] = await Promise.all([
    user.page.waitForEvent("filechooser"),
    user.button("Option chain…").click(),
  ]);
  await chooser.setFiles({ name: "chain.csv", mimeType: "text/csv", buffer: Buffer.from(smiles) });
  await user.sees("book", "smiles from chain.csv");
  const book = pricer.readBook(text, { smiles, asOf: "2026-12-21" });
  await user.choose("Strikes");
  const { value, assets } = pricer.valueBook(book, { sticky: "strike" });
  await eventually(async () => {
    assertClose(await user.number("book", "Value"), value, 0.006);
    const [, delta] = (await user.table("book")).find(([name]) => name === assets[0].asset);
    assertClose(Number(delta), assets[0].delta, 0.06);
  });
});
