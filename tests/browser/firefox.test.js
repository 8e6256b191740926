import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "deep-basket";
import { launchFirefox, PATIENCE_MS } from "./launch.js";
import { serve } from "./serve.js";
import { assertClose, eventually } from "./visit.js";

test("Firefox prices as one types, draws its charts, and checks in the worker", async (t) => {
  const browser = await launchFirefox();
  t.after(() => browser.close());
  const site = await serve();
  t.after(site.close);
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`${site.url}web/`);
  const within = (panel, selector) =>
    `deep-basket:not([hidden]) >>> [data-panel=${panel}] ${selector}`;
  const shown = (panel) => page.$eval(within(panel, ".value"), (node) => Number(node.textContent));

  await (await page.waitForSelector(within("option", "input[type=text]"))).click({ count: 3 });
  await page.keyboard.type("95,5");
  const option = await page.$eval("deep-basket", (element) => element.option);
  assert.equal(option.strike, 95.5);
  const { price } = (await load()).price(option);
  assertClose(await shown("price"), price, 1e-4);
  await eventually(async () => assert.equal((await page.$$(within("charts", "canvas"))).length, 5));

  await page.keyboard.down("Control");
  await page.keyboard.press("z");
  assert.equal(await page.$eval("deep-basket", (element) => element.option.strike), 100);
  await page.keyboard.press("y");
  await page.keyboard.up("Control");
  assertClose(await shown("price"), price, 1e-4);

  await page.click(within("check", "button"));
  await eventually(async () => assertClose(await shown("check"), price, 0.01));
});
