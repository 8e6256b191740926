import { test } from "node:test";
import { launchFirefox, PATIENCE_MS } from "./launch.js";
import { checkPaste, PASTES } from "./paste-cases.js";
import { serve } from "./serve.js";

test("Firefox reads each range from the clipboard", async (t) => {
  const [browser, site] = await Promise.all([launchFirefox(), serve()]);
  t.after(() => browser.close());
  t.after(site.close);
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`${site.url}web/`);
  await page.waitForSelector("deep-basket:not([hidden])");
  for (const paste of PASTES) await t.test(paste.name, () => checkPaste(page, paste));
});
