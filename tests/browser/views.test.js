// The two views, the order of their work, and their fit on narrow and wide screens.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openHost } from "./host.js";
import { THREE_SHARES, WILD } from "./options.js";
import { eventually, useBrowser } from "./visit.js";

const visit = useBrowser();

const panelsOf = (user) =>
  user.page
    .locator("[data-panel]")
    .evaluateAll((panels) => panels.map(({ dataset }) => dataset.panel));

test("each view has its own scenarios and exposure, and keeps them while it is hidden", async (t) => {
  const user = await visit(t);
  await user.type({ Spots: "10", Paths: "200" });
  await user.button("Simulate").click();
  const cva = await user.number("exposure", "CVA");
  await user.sees("scenarios", "+10%");
  const grid = await user.table("scenarios");

  await user.view("Book");
  assert.deepEqual(await panelsOf(user), [
    "views",
    "undo",
    "market",
    "book",
    "reports",
    "scenarios",
    "exposure",
  ]);
  assert.ok(await user.button("Simulate").isDisabled());
  await user.button("Example book").click();
  await user.sees("scenarios", "+20%");
  assert.notDeepEqual(await user.table("scenarios"), grid);

  await user.view("Option");
  assert.deepEqual(await user.table("scenarios"), grid);
  assert.equal(await user.number("exposure", "CVA"), cva);

  await user.type({ Tolerance: "0.1%" });
  await user.view("Book");
  await user.page.getByText("The book is priced with a tolerance of 0.1%").waitFor();
  await user.type({ Spots: "15" });
  await user.field("Examples").selectOption("Example: crack spread, call");
  await user.price();
  await user.view("Book");
  assert.equal(await user.field("Spots").inputValue(), "15");
});

test("without views, the element shows all of its panels at once, and an open book is their subject", async (t) => {
  const { user, outcome } = await openHost(visit, t);
  await outcome({ option: THREE_SHARES, panels: "scenarios book price" });
  assert.deepEqual(await panelsOf(user), ["price", "book", "scenarios"]);
  await user.sees("scenarios", "of one bought option");
  await user.button("Example book").click();
  await user.sees("scenarios", "of the book");
});

/** Runs in the page: no worker answers a request for scenarios, until `allowGrids()`. */
function withholdGrids() {
  const post = Worker.prototype.postMessage;
  globalThis.withheld = 0;
  globalThis.allowGrids = () => Object.assign(Worker.prototype, { postMessage: post }) && true;
  Worker.prototype.postMessage = function (message) {
    if (message.call?.method === "scenarios") withheld++;
    else post.call(this, message);
  };
}

test("a grid that started by itself holds up nothing that the user asks for", async (t) => {
  const { user, outcome } = await openHost(visit, t);
  await user.page.evaluate(withholdGrids);
  await outcome({ option: THREE_SHARES, panels: "price check scenarios exposure" });
  await user.type({ Paths: "200" });
  await user.page.waitForFunction(() => withheld > 0);
  await user.button("Simulate").click();
  await user.number("exposure", "CVA");
  await user.button("Check this price").click();
  await user.number("check", "Reference price");

  const scenarios = user.panel("scenarios");
  await scenarios.getByRole("button", { name: "Cancel" }).click();
  await user.page.evaluate(() => allowGrids());
  await scenarios.getByRole("button", { name: "Run again" }).click();
  await user.sees("scenarios", "Vol +5");
});

test("a hidden view's grid gives way to that of the view on show, and runs again on return", async (t) => {
  const user = await visit(t, { prepare: withholdGrids });
  await user.page.waitForFunction(() => withheld > 0);
  await user.view("Book");
  await user.page.evaluate(() => allowGrids());
  await user.button("Example book").click();
  await user.sees("scenarios", "Vol +5");
  await user.view("Option");
  await user.sees("scenarios", "Vol +5");
});

test("the count of a chart's open points falls to nothing", async (t) => {
  const user = await visit(t);
  await user
    .panel("charts")
    .locator(".job")
    .evaluate((job) => {
      globalThis.counts = [];
      const note = () => counts.push(Number(job.textContent.match(/\d+/)?.[0] ?? 0));
      new MutationObserver(note).observe(job, {
        subtree: true,
        childList: true,
        characterData: true,
      });
    });
  await user.setOption(WILD);
  const counts = await eventually(async () => {
    const seen = await user.page.evaluate(() => counts.slice(counts.findIndex(Boolean)));
    assert.ok(seen[0] > 0 && seen.at(-1) === 0);
    return seen;
  });
  assert.ok(new Set(counts).size > 2, counts.join());
  assert.deepEqual(
    counts,
    counts.toSorted((one, other) => other - one),
  );
});

/** Runs in the page: the texts that are wider or, in a text area, taller than their boxes. */
function cutOff(element) {
  const ruler = document.createElement("canvas").getContext("2d");
  const isCut = (node) => {
    const style = getComputedStyle(node);
    if (node.matches("select")) {
      ruler.font = `${style.fontSize} ${style.fontFamily}`;
      return ruler.measureText(node.selectedOptions[0]?.text ?? "").width > node.clientWidth - 20;
    }
    if (node.matches("textarea[rows='1']")) return node.scrollHeight > node.clientHeight;
    const clips = style.overflowX !== "visible" || node.matches(".card");
    return clips && node.scrollWidth > node.clientWidth && !node.matches("textarea, .plot");
  };
  const nodes = [
    ...document.querySelectorAll("header *"),
    ...element.shadowRoot.querySelectorAll("*"),
  ];
  return nodes
    .filter((node) => node.checkVisibility() && isCut(node))
    .map((node) => node.value ?? node.textContent);
}

for (const width of [375, 1280]) {
  test(`no number or name is cut off at ${width} px`, async (t) => {
    const user = await visit(t, { viewport: { width, height: 800 } });
    const assertWhole = async (what) => {
      assert.deepEqual(await user.element.evaluate(cutOff), [], what);
      assert.ok(
        await user.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
        what,
      );
    };
    const names = await user.field("Examples").locator("option:enabled").allInnerTexts();
    // The edits below are made to the last example that is no note.
    for (const name of [...names, names.findLast((own) => !own.includes("Phoenix"))]) {
      await user.field("Examples").selectOption(name);
      await user.price();
      await assertWhole(name);
    }
    await user.choose("Units");
    await user.choose("Date");
    await user.choose("Matrix");
    await user.choose("Of price");
    await user.choose("Dates");
    await user.type({
      "Name of asset 1": "Alder Semiconductor Manufacturing Company",
      "Spot of asset 3": "38,412.75",
      Strike: "100.123456789%",
      "Volatility curve, volatility 2": "17.123456",
    });
    await user.sees("scenarios", "Vol +5");
    await assertWhole("long texts");

    await user.view("Book");
    await user.button("Example book").click();
    await user.number("book", "Value");
    await user.sees("scenarios", "Vol +5");
    await assertWhole("the book");
  });
}
