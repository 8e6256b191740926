import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { load } from "deep-basket/books";
import { EXAMPLES } from "../../web/page/examples.js";
import { THREE_SHARES } from "./options.js";
import { pasteByKeys } from "./paste-cases.js";
import { assertClose, eventually, useBrowser, workerGate } from "./visit.js";
import { numberIn } from "./visitor.js";

const visitPage = useBrowser();
const pricer = await load();

const BOOK = `id,quantity,kind,strike,maturity,rate,correlation,asset,spot,weight,vol
PAIR,100,call,100,1,0.04,0.5,<img src=x>,80,0.5,0.3
PAIR,,,,,,,Börse,120,0.5,0.2
SOLO,-40,put,110,0.5,0.04,,Börse,120,1,0.2
`;
const book = pricer.readBook(BOOK);
const valued = pricer.valueBook(book);

async function visit(t, settings) {
  const user = await visitPage(t, settings);
  await user.view("Book");
  return user;
}

const showsValue = (user, value) =>
  eventually(async () => assertClose(await user.number("book", "Value"), value, 0.006));

const bookValue = (text, settings) => pricer.valueBook(pricer.readBook(text, settings)).value;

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

test("the good options are priced, and every bad one is listed", async (t) => {
  const user = await visit(t);
  const bad = "X,1,call,oops,1,0.04,,Fir,50,1,0.2\nY,1,call,50,1,0.04,,Fir,50,1,48\n";
  await user.type({ "The book as text": BOOK + bad });
  await showsValue(user, valued.value);
  const listed = await user.field("Options that are left out").innerText();
  assert.match(listed, /line 5, column "strike", option "X".*\nline 6, column "vol", option "Y"/i);
  await user.sees("book", "with 2 left out");
  await user.sees("scenarios", "the book, without 2 of its 4 options");

  await user.type({ "The book as text": BOOK.split("\n")[0].concat("\n", bad) });
  await user.sees("book", /^2 options are left out.$/);
  assert.ok(await user.figure("book", "Value").isHidden());
});

test("the Greeks by asset have cash deltas, and a download at full precision", async (t) => {
  const user = await visit(t);
  await user.type({ "The book as text": BOOK });
  await showsValue(user, valued.value);
  const { delta } = valued.assets[1];
  assertClose(numberIn((await user.table("book"))[4][2]), 120 * delta, 0.6);
  const [headings, , second] = (await user.download("Download Greeks")).trim().split("\r\n");
  assert.match(headings, /^asset,delta,cash_delta/);
  assertClose(Number(second.split(",")[2]), 120 * delta, 1e-9);
});

test("an ambiguous book asks what it needs", async (t) => {
  const user = await visit(t);
  await user.type({
    "The book as text": "id,strike,expiry,rate,spot,vol\nA,100,03/04/2027,0.04,100,0.2",
  });
  await user.type({ "Book's valuation date": "2026-04-03" });
  await user.page.getByLabel("Order of dates").selectOption("Day/month/year");
  await user.figure("book", "Value").waitFor();
  const { price } = pricer.price({ strike: 100, maturity: 1, rate: 0.04, spots: [100], vols: 0.2 });
  assertClose(await user.number("book", "Value"), price, 0.006);
});

test("each view's scenario grid reprices its own holdings", async (t) => {
  const user = await visitPage(t);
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

  await user.view("Book");
  await user.type({ "The book as text": BOOK, Spots: "10" });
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
  await user.type({ "The book as text": BOOK, Paths: "500", Dates: "4", Horizon: "0.4" });
  await user.sees("exposure", "for the book");
  await user.button("Simulate").click();
  const { cva, expected, potential } = pricer.exposure(book, {
    paths: 500,
    dates: 4,
    horizon: 0.4,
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

  await user.view("Option");
  await user.button("Check this price").click();
  assertClose(await user.number("check", "Reference price"), await user.price(), 0.01);
  await user.view("Book");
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

const DATED = `id,strike,expiry,rate,spot,vol,Scaling,Notes
A,100,03/04/2027,4%,100,20%,-250,rolled`;
const DATED_SETTINGS = { asOf: "2026-04-03", dateOrder: "dmy", columns: { Scaling: "quantity" } };

async function openDated(user) {
  await drop(user, "desk.csv", Buffer.from(DATED));
  await user.type({ "Book's valuation date": DATED_SETTINGS.asOf });
  await user.page.getByLabel("Order of dates").selectOption("dmy");
  await user.field("What column Scaling holds").selectOption("quantity");
  await showsValue(user, bookValue(DATED, DATED_SETTINGS));
}

test("the choices of a reading last through a reopening, an edit and a move of the element", async (t) => {
  const user = await visit(t);
  await openDated(user);
  const strikeAt = (strike) => DATED.replace("A,100", `A,${strike}`);
  await user.button("Close book").click();
  await drop(user, "desk (1).csv", Buffer.from(strikeAt(90)));
  await showsValue(user, bookValue(strikeAt(90), DATED_SETTINGS));
  await user.sees("book", "Read with your choices: Book's valuation date 2026-04-03");

  await pasteByKeys(user.page, "The book as text", strikeAt(95).split("\n"));
  await showsValue(user, bookValue(strikeAt(95), DATED_SETTINGS));
  const edited = strikeAt(105).replace("Notes", "Comment");
  await user.type({ "The book as text": edited });
  await showsValue(user, bookValue(edited, DATED_SETTINGS));

  await user.element.evaluate((element) => document.body.append(element));
  await showsValue(user, bookValue(edited, DATED_SETTINGS));
  assert.equal(await user.field("The book as text").inputValue(), edited);
});

test("a meaning follows its heading, and a file's settings do not serve another sheet", async (t) => {
  const user = await visit(t);
  await openDated(user);
  const moved = "id,Scaling,strike,maturity,rate,spot,dividend,vol\nB,7,100,1,4%,100,1%,20%";
  await drop(user, "other.csv", Buffer.from(moved));
  await showsValue(user, bookValue(moved, { columns: DATED_SETTINGS.columns }));

  await drop(user, "third.csv", Buffer.from(DATED.replace("Notes", "Desk")));
  await user.sees("book", '"03/04/2027" can be read as two dates');
  assert.ok(await user.figure("book", "Value").isHidden());
});

test("a stray key does not close the file", async (t) => {
  const user = await visit(t);
  await drop(user, "desk.csv", Buffer.from(BOOK));
  await showsValue(user, valued.value);
  await user.field("The book as text").press("Space");
  assert.ok(await user.figure("book", "Value").isVisible());
  await user.field("The book as text").press("x");
  await user.sees("book", "Delete this text to go back to desk.csv");
  await user.field("The book as text").press("Backspace");
  await user.sees("book", "Options in desk.csv: 2");
});

test("the default grid allows for a volatility of 2%", async (t) => {
  const user = await visit(t);
  const text = "id,strike,maturity,rate,spot,vol\nPEG,100,1,0,100,2%";
  await user.type({ "The book as text": text });
  await user.sees("scenarios", "cannot fall by 5 points, so the grid stops at 2");
  const grid = await user.table("scenarios");
  assert.deepEqual(
    grid.map(([label]) => label),
    ["Vol +5", "Vol +2.5", "Vol 0", "Vol -1", "Vol -2"],
  );
  assertClose(numberIn(grid[4][4]), -bookValue(text), 0.006);
});

test("each example's download opens as a book, at the same price and with no remark", async (t) => {
  const user = await visitPage(t);
  const chained = { ...Object.values(EXAMPLES)[0], correlationForm: "chain" };
  const states = { ...EXAMPLES, chain: { ...chained, chain: ["0.5", "-0.3", "0.2", "0.9"] } };
  for (const [name, state] of Object.entries(states)) {
    if ((state.model ?? "market") !== "market") continue;
    await user.element.evaluate((element, state) => element.restore(state), state);
    const option = await user.option();
    const smiles = option.vols[0].smiles && (await user.download("Download quotes"));
    const reopened = pricer.readBook(await user.download("Download CSV"), { smiles });
    assert.deepEqual(
      [reopened.notes, reopened.warnings],
      [undefined, ['column "price" is not used']],
      name,
    );
    const { assets: _, ...record } = reopened.options[0];
    // A fit passes on the last binary digit of a strike, which a file does not keep.
    assertClose(pricer.price(record).price, pricer.price(option).price, smiles ? 1e-6 : 1e-9);
  }
});
