import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, useBrowser } from "./visit.js";

const visit = useBrowser();

test("the example dashboard reprices its book on ticks, and its element agrees", async (t) => {
  const user = await visit(t, { path: "examples/dashboard/" });
  const total = user.page.locator("#total", { hasText: /\d/ });
  const first = await total.innerText();
  await eventually(async () => assert.notEqual(await total.innerText(), first));

  await user.field("Ticking").uncheck();
  await user.button("0.5y 90 put").click();
  const listed = await user.page
    .locator("tr", { hasText: "0.5y 90 put" })
    .locator("td")
    .nth(2)
    .innerText();
  assert.equal(await user.price(), Number(listed));
});

test("the example dashboard prices its note by the note's network", async (t) => {
  const user = await visit(t, { path: "examples/dashboard/" });
  await user.field("Ticking").uncheck();
  await user.button("3y Phoenix").click();
  await user.sees("price", "of notional");
  await user.sees("price", "Network");
  const listed = await user.page
    .locator("tr", { hasText: "3y Phoenix" })
    .locator("td")
    .nth(2)
    .innerText();
  assert.ok(Math.abs((await user.price()) - Number(listed)) < 0.01, listed);
});
