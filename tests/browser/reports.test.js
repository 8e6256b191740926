// A named market and the day's reports, on the page and in the element.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { load } from "deep-basket/books";
import { openHost } from "./host.js";
import { assertClose, eventually, useBrowser } from "./visit.js";
import { numberIn } from "./visitor.js";

const visit = useBrowser();
const pricer = await load();

const path = (name) => fileURLToPath(new URL(`../../examples/desk/${name}`, import.meta.url));
const file = (name) => readFileSync(path(name), "utf8");
const [monday, tuesday] = ["monday.json", "tuesday.json"].map((name) =>
  pricer.readMarket(file(name)),
);
const book = pricer.readBook(file("trades.jsonl"), { market: monday });

async function open(user, label, name) {
  const [chooser] = await Promise.all([
    user.page.waitForEvent("filechooser"),
    user.button(label).click(),
  ]);
  await chooser.setFiles(path(name));
}

async function atDesk(t, day, settings) {
  const user = await visit(t, settings);
  await user.view("Book");
  await open(user, "Open a market…", `${day}.json`);
  await user.panel("book").locator("input[type=file]").first().setInputFiles(path("trades.jsonl"));
  await user.number("book", "Value");
  return user;
}

const part = (user, title) =>
  user.page.locator("section.part:visible", {
    has: user.page.getByRole("heading", { name: title }),
  });
const rowsOf = (table) =>
  table
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
const workOut = (user) => user.button("Work it out").click();

test("a new market reprices the trades, and a trade opens in the Option view", async (t) => {
  const user = await atDesk(t, "monday");
  for (const market of [monday, tuesday]) {
    if (market === tuesday) await open(user, "Open a market…", "tuesday.json");
    const { value } = pricer.valueBook(book, { market });
    await eventually(async () => assertClose(await user.number("book", "Value"), value, 1));
  }
  await user.page.getByRole("button", { name: /BASKET-QUANTO/ }).click();
  const trade = book.options.find(({ id }) => id === "BASKET-QUANTO");
  const { price } = pricer.price(pricer.resolveTrade(trade, tuesday).option);
  await eventually(async () => assertClose(await user.fullPrice(), price, 1e-4));
});

test("risk sorts, names the trades behind a figure, and downloads", async (t) => {
  const [user, risk] = [await atDesk(t, "monday"), pricer.risk(book, { market: monday })];
  await workOut(user);
  assertClose(await user.number("reports", "Vega per point"), risk.total.vegaPerPoint, 1);
  const assets = part(user, "By asset");
  await assets.getByRole("button", { name: "Cash delta" }).click();
  const deltas = (await rowsOf(assets)).map((row) => numberIn(row[1]));
  assert.deepEqual(
    deltas,
    deltas.toSorted((a, b) => b - a),
  );
  await part(user, "Vega per point, by expiry")
    .getByRole("row", { name: /Kapok/ })
    .getByRole("button")
    .last()
    .click();
  assert.equal(
    (await rowsOf(part(user, "Trades behind vega per point: Kapok, 1Y")))[0][0],
    "PUT-KAPOK",
  );
  const lines = (await user.download("Download: By asset")).trim().split(/\r?\n/);
  assert.match(lines[0], /asset,cash_delta,cash_gamma/);
  assert.equal(lines.length, 13);
});

test("explain, value at risk and named scenarios are those of the package", async (t) => {
  const user = await atDesk(t, "tuesday");
  await user.choose("Explain");
  await open(user, "Earlier market…", "monday.json");
  await workOut(user);
  assertClose(
    await user.number("reports", "Profit"),
    pricer.explain(book, { market: monday, to: tuesday }).total.pnlWithPayments,
    1,
  );

  await user.choose("Value at risk");
  await open(user, "History of prices…", "history.csv");
  await user.page.getByLabel("Most days").selectOption("100");
  await workOut(user);
  const { total } = pricer.valueAtRisk(book, {
    market: tuesday,
    history: file("history.csv"),
    window: 100,
  });
  assertClose(await user.number("reports", "Value at risk"), total.var, 1);
  assert.equal((await rowsOf(part(user, "The worst days")))[0][0], total.varDate);

  await user.choose("By scenario");
  await open(user, "File of scenarios…", "scenarios.csv");
  await workOut(user);
  await user.sees("reports", "Trades behind the profit in “Tech falls”");

  // A report of an earlier market must not stay on show.
  await open(user, "Open a market…", "monday.json");
  await part(user, "By scenario").waitFor({ state: "detached" });
});

test("a market is built from downloads, with its fits drawn", async (t) => {
  const user = await visit(t);
  await user.view("Book");
  await user.page.getByText("Build a market from downloads").click();
  await open(user, "Chains…", "chain.csv");
  await open(user, "Par yields…", "yields.csv");
  await user.button("Build the market").click();
  await user.sees("market", "give the date of the quotes");
  await user.type({ "Market's date": "2027-01-04", "Chain's spot": "182.5" });
  await user.page.getByLabel("Exercise of the quotes").selectOption("american");
  await user.button("Build the market").click();
  await user.sees("market", "The market of 2027-01-04");
  assert.equal((await rowsOf(part(user, "Expiries that were fitted"))).length, 4);
  await user.panel("market").locator("canvas, svg").first().waitFor();
  const saved = pricer.readMarket(await user.download("Download market"));
  assert.equal(Object.values(saved.assets)[0].vol.smiles.length, 4);
});

test("the element reprices its trade when its market changes, and keeps what was typed", async (t) => {
  const { user } = await openHost(visit, t);
  const trade = { assets: ["Alder", "Cedar"], strike: 140, maturity: "2027-06-18" };
  const set = (properties) =>
    user.element.evaluate((element, own) => void Object.assign(element, own), properties);
  const shows = (own, market) =>
    eventually(async () =>
      assertClose(
        await user.fullPrice(),
        pricer.price(pricer.resolveTrade(own, market).option).price,
        1e-4,
      ),
    );
  await set({ market: monday, option: trade });
  await shows(trade, monday);
  await set({ market: tuesday });
  await shows(trade, tuesday);
  await user.type({ Strike: "150" });
  await shows({ ...trade, strike: 150 }, tuesday);
  await set({ market: { ...tuesday, assets: monday.assets } });
  await shows({ ...trade, strike: 150 }, { ...tuesday, assets: monday.assets });
  await set({ option: { ...trade, assets: ["Alder", "Oak"] } });
  await user.sees("price", "Oak");
});
