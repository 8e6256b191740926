// A note's own network on the page, and the offer to train one.

import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../web/api/exports.js";
import { assertClose, useBrowser } from "./visit.js";

const visit = useBrowser();

async function openPhoenix(t) {
  const user = await visit(t);
  await user.field("Examples").selectOption("Example: Phoenix autocallable");
  await user.sees("price", "of notional");
  return user;
}

test("the Phoenix example is priced by its network, and has chances and an exposure", async (t) => {
  const user = await openPhoenix(t);
  await user.sees("price", "Network");
  assertClose(await user.price(), 90.55, 0.06);
  assertClose(await user.number("charts", "Chance of a loss"), 28, 1.5);
  assert.ok(await user.button("Download the term sheet").isHidden());
  await user.type({ Paths: "500" });
  await user.button("Simulate").click();
  assertClose(await user.number("exposure", "Peak expected"), 91.3, 1.5);
});

test("other terms go to the paths, and are offered as a file to train on", async (t) => {
  const user = await openPhoenix(t);
  await user.type({ Coupon: "3" });
  await user.sees("price", "trained for other terms");
  await user.sees("model", "deep-basket train --note note.json");
  const saved = JSON.parse(await user.download("Download the term sheet"));
  assert.equal(saved.coupon.amount, 0.03);
  assert.equal((await load()).price(saved).price, await user.fullPrice());
});
