// Links and saved states that the first release of the page wrote, each with the price that it gave.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { openHost } from "./host.js";
import { assertClose, useBrowser } from "./visit.js";

const visit = useBrowser();
const lines = await readFile(new URL("../fixtures/page-v1.jsonl", import.meta.url), "utf8");
const stored = lines
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/** The option is the same to the last bit. A better pricer may move its price, within the error bar. */
async function assertOpened(user, { name, option, price, errorBar, state }) {
  assert.deepEqual(await user.option(), option, name);
  assertClose(await user.fullPrice(), price, errorBar + 1e-9 * price);
  const saved = await user.save();
  assert.deepEqual(saved, { ...saved, ...state }, name);
}

test("each released link opens with its inputs and its price", async (t) => {
  const user = await visit(t);
  for (const each of stored) {
    await user.page.goto("about:blank");
    await user.page.goto(`${user.site.url}web/${each.link}`);
    await assertOpened(user, each);
  }
});

test("each released saved state opens with its inputs and its price", async (t) => {
  const { user, outcome } = await openHost(visit, t);
  await outcome({ option: stored[0].option, panels: "price option basket correlation model" });
  for (const each of stored) {
    await user.element.evaluate((element, state) => element.restore(state), each.state);
    await assertOpened(user, each);
  }
});
