import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { eventually, useBrowser } from "./visit.js";

const visit = useBrowser();

async function assertSound({ page }) {
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html}: ${node.failureSummary}`),
  );
  assert.deepEqual(found, []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 1280],
  ["light", 360],
]) {
  test(`axe finds nothing, and nothing overflows: ${colorScheme}, ${width} px`, async (t) => {
    const user = await visit(t, { colorScheme, viewport: { width, height: 800 } });
    await user.page.evaluate(axe.source);
    await user.view("Book");
    await user.type({ Paths: "200" });
    await user.button("Example book").click();
    await user.number("book", "Value");
    await user.button("Simulate").click();
    await user.number("exposure", "CVA");
    await user.page.getByText("How to read the file").click();
    await user.page.evaluate(() => scrollTo(0, 0));
    await assertSound(user);
    await user.field("Examples").selectOption("Example: four currencies, call");
    await user.choose("Date");
    await user.type({ "Spot of asset 2": "oops", "Volatility of asset 1": "0.2" });
    await assertSound(user);
    await user.choose("Chain");
    await assertSound(user);
    await user.field("Examples").selectOption("Example: note on performances, with quanto");
    await user.choose("Of price");
    await user.type({ "Volatility curve, time 2": "0.1" });
    await assertSound(user);
    await user.field("Examples").selectOption("Example: Phoenix autocallable");
    await user.choose("Snowball");
    await user.price();
    await assertSound(user);
    await user.field("Examples").selectOption("Example: Phoenix on skewed surfaces");
    await user.number("price", "At flat volatilities");
    await assertSound(user);
  });
}

test("the keyboard alone reaches every control", async (t) => {
  const user = await visit(t);
  await user.sees("scenarios", "Vol 0");
  const controls = user.page.locator(
    ":is(input:not([type=radio]), input:checked, select, button, textarea, summary, [tabindex]):visible:not(:disabled, [tabindex='-1'])",
  );
  await controls.evaluateAll((all) => {
    globalThis.unreached = new Set(all);
    for (const control of all) control.addEventListener("focus", () => unreached.delete(control));
  });
  for (let left = await controls.count(); left > 0; left--) await user.page.keyboard.press("Tab");
  assert.deepEqual(
    await user.page.evaluate(() => [...unreached].map((each) => each.outerHTML)),
    [],
  );
});

test("keys work the choices, sliders, table and charts", async (t) => {
  const user = await visit(t);
  const { keyboard } = user.page;
  await user.page.getByRole("tab", { name: "Option" }).press("ArrowRight");
  await user.panel("book").waitFor();
  await keyboard.press("ArrowLeft");
  await user.field("Kind").press("ArrowDown");
  await user.field("Rate slider").press("ArrowRight");
  await user.field("Spot of asset 1").press("ArrowDown");
  await keyboard.type("400");
  const { kind, rate, spots } = await user.option();
  assert.deepEqual([kind, rate, spots[1]], ["put", 0.0425, 400]);

  await user.button("Add asset").press("Enter");
  await user.field("Name of asset 6").and(user.page.locator(":focus")).waitFor();

  const chart = user.panel("charts").locator("figure").first();
  await chart.getByRole("img").press("ArrowRight");
  await eventually(async () => {
    assert.match(await chart.locator(".readout").innerText(), /^Basket level 10[1-9]/);
  });
});
