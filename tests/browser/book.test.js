import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { load } from "deep-basket/books";
import { THREE_SHARES } from "./options.js";
import { assertClose, eventually, useBrowser, workerGate } from "./visit.js";
import { numberIn } from "./visitor.js";

const visit = useBrowser();
const pricer = await load();

const BOOK = `id,quantity,kind,strike,maturity,rate,correlation,asset,spot,weight,vol
PAIR,100,call,100,1,0.04,0.5,<img src=x>,80,0.5,0.3
PAIR,,,,,,,Börse,120,0.5,0.2
SOLO,-40,put,110,0.5,0.04,,Börse,120,1,0.2
`;
const book = pricer.readBook(BOOK);
const valued = pricer.valueBook(book);

function drop(user, name, bytes) {
  return user.panel("book").evaluate(
    (panel, [name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      panel.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...bytes]],
  );
}

async function assertShowsBook(user) {
  await user.figure("book", "Value").waitFor();
  assertClose(await user.number("book", "Value"), valued.value, 0.006);
  const rows = await user.table("book");
  assert.deepEqual(
    rows.map(([name]) => name),
    ["PAIR", "SOLO", "Total", "<img src=x>", "Börse"],
  );
  assertClose(numberIn(rows[1].at(-1)), valued.options[1].value, 0.006);
  assertClose(numberIn(rows[4][1]), valued.assets[1].delta, 0.06);
}

test("a book opens by paste, or by drop as a spreadsheet saved it, with its totals", async (t) => {
  const user = await visit(t);
  await user.type({ "The book as text": BOOK.replaceAll(",", "\t") });
  await assertShowsBook(user);
  await user.button("Close book").click();
  assert.ok(await user.figure("book", "Value").isHidden());

  const continental = `\uFEFF${BOOK.replaceAll(",", ";").replaceAll(".", ",")}`;
  await drop(user, "desk.csv", Buffer.from(continental, "utf16le"));
  await user.sees("book", "Options in desk.csv: 2");
  await assertShowsBook(user);
});

test("a bad book has no totals, and an ambiguous one asks what it needs", async (t) => {
  const user = await visit(t);
  await user.button("Example book").click();
  await user.figure("book", "Value").waitFor();
  await user.type({ "The book as text": BOOK.replace("110", "oops") });
  await user.sees("book", /line 4/);
  assert.ok(await user.figure("book", "Value").isHidden());

  await user.type({
    "The book as text": "id,strike,expiry,rate,spot,vol\nA,100,03/04/2027,0.04,100,0.2",
  });
  await user.type({ "Book's valuation date": "2026-04-03" });
  await user.page.getByLabel("Order of dates").selectOption("Day/month/year");
  await user.figure("book", "Value").waitFor();
  const { price } = pricer.price({ strike: 100, maturity: 1, rate: 0.04, spots: [100], vols: 0.2 });
  assertClose(await user.number("book", "Value"), price, 0.006);
});

test("the scenario grid reprices the option, or the book if one is open", async (t) => {
  const user = await visit(t);
  const assertCorner = (pnl, tolerance) =>
    eventually(async () => {
      const grid = await user.table("scenarios");
      assert.deepEqual([grid[0][0], numberIn(grid[2][4])], ["Vol +5", 0]);
      assertClose(numberIn(grid[0][1]), pnl, tolerance);
    });
  await user.setOption(THREE_SHARES);
  await user.type({ Spots: "10" });
  const spots = THREE_SHARES.spots.map((spot) => 0.9 * spot);
  const vols = THREE_SHARES.vols.map((vol) => vol + 0.05);
  await assertCorner(
    pricer.price({ ...THREE_SHARES, spots, vols }).price - (await user.price()),
    0.006,
  );

  await user.type({ "The book as text": BOOK });
  await assertCorner(
    pricer.scenarios(book, { spotShifts: [-0.1], volShifts: [0.05] })[0].pnl,
    0.51,
  );
  await user.type({ Spots: "x" });
  assert.match(await user.remarkOn("Spots"), /not a number/);
  assert.deepEqual(await user.table("scenarios"), []);
});

test("exposure is simulated offline, drawn, and cleared by an edit", async (t) => {
  const user = await visit(t);
  await user.page.getByText("It now works offline").waitFor();
  const loaded = [...user.site.requests];
  await user.page.context().setOffline(true);
  await user.type({ "The book as text": BOOK, Paths: "500" });
  await user.sees("exposure", "for the book");
  await user.button("Simulate").click();
  const { cva, expected, potential } = pricer.exposure(book, {
    paths: 500,
    quantiles: [0.95],
    hazardRate: 0.02,
  });
  const figures = {
    CVA: cva.value,
    "Peak expected": Math.max(...expected.values),
    "Peak potential": Math.max(...potential[0].values),
  };
  for (const [label, value] of Object.entries(figures)) {
    assertClose(await user.number("exposure", label), value, 0.002 * value);
  }
  await user.panel("exposure").locator("canvas").waitFor();
  assert.deepEqual(user.site.requests, loaded);

  await user.type({ Recovery: "50" });
  assert.equal(await user.figure("exposure", "CVA").innerText(), "–");
  assert.ok(await user.panel("exposure").locator("canvas").isHidden());
});

test("a simulation that never ends holds up no price, and once cancelled no later work", async (t) => {
  const user = await visit(t, { prepare: workerGate });
  await user.page.getByText("It now works offline").waitFor();
  await user.type({ "The book as text": BOOK, Paths: "500" });
  await user.panel("scenarios").getByText("of the book").waitFor();
  await user.sees("scenarios", "Vol +5");
  await user.page.evaluate(() => holdWorker());
  await user.button("Simulate").click();
  await user.page.evaluate(() => dropHeldRequests());

  await user.button("Check this price").click();
  assertClose(await user.number("check", "Reference price"), await user.price(), 0.01);
  await user.panel("exposure").getByRole("button", { name: "Cancel" }).click();
  await user.sees("exposure", "Cancelled");
  await user.button("Simulate").click();
  assert.ok((await user.number("exposure", "CVA")) > 0);
});

test("a workbook opens with its own matrix, and only then is its reader fetched", async (t) => {
  const user = await visit(t);
  await user.button("Example book").click();
  await user.figure("book", "Value").waitFor();
  const hasReader = () => user.site.requests.some((path) => path.includes("/workbooks/"));
  assert.ok(!hasReader());
  const bytes = await readFile(new URL("../fixtures/books/with-matrix.xlsx", import.meta.url));
  await drop(user, "desk.xlsx", bytes);
  await user.sees("book", "Options in desk.xlsx");
  const { value } = pricer.valueBook(pricer.readBook(await pricer.openWorkbook(bytes)));
  assertClose(await user.number("book", "Value"), value, 0.006);
  assert.ok(hasReader());
});

test("an implausible number has a note, and a column's meaning can be corrected", async (t) => {
  const user = await visit(t);
  const text = "id,strike,maturity,rate,spot,vol,yield\nA,100,1,4%,100,20%,0.38";
  await user.type({ "The book as text": text });
  await user.sees("book", /A: a dividend yield of 0.38 is 38% a year/);
  await user.page.getByText("How to read the file").click();
  await user.field("What column yield holds").selectOption("dividend (%)");
  const option = {
    strike: 100,
    maturity: 1,
    rate: 0.04,
    spots: [100],
    vols: 0.2,
    dividends: 0.0038,
  };
  await eventually(async () =>
    assertClose(await user.number("book", "Value"), pricer.price(option).price, 0.006),
  );
  assert.match(
    await user.panel("book").locator(".columns tr").last().innerText(),
    /percent\s+0.38\s+0.0038/,
  );
  assert.ok(await user.field("Notes on the options").isHidden());
});
