import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { load, MODELS } from "deep-basket";
import { assertClose, useBrowser } from "./visit.js";

const visit = useBrowser();
const market = await readFile(new URL(import.meta.resolve("deep-basket/models/market.bin")));

async function openModel(user, name, buffer) {
  const choosing = user.page.waitForEvent("filechooser");
  await user.button("Open a model file…").click();
  await (await choosing).setFiles({ name, buffer, mimeType: "application/octet-stream" });
}

test("choosing a paper model moves the inputs into its domain, and says so", async (t) => {
  const user = await visit(t);
  const names = MODELS.filter((name) => name.includes("-"));
  assert.ok(names.length > 0);
  for (const model of names) {
    await user.field("Examples").selectOption({ index: 2 });
    await user.field("Model").selectOption(model);
    await user.sees("model", /moved into this model's domain\. Changed: .*rate/);
    const pricer = await load({ model });
    const option = await user.option();
    assert.equal(option.spots.length, pricer.model.domain.assets, model);
    assertClose(await user.fullPrice(), pricer.price(option).price, 1e-4);
    assert.equal(await user.figure("greeks", "Theta").innerText(), "–");
  }
});

test("a paper model prices nothing outside its domain, and offers the way back", async (t) => {
  const user = await visit(t);
  await user.field("Model").selectOption("paper-2");
  await user.sees("model", "moved into");
  await user.type({ Rate: "2" });
  assert.ok(await user.hasNoPrice());
  assert.notEqual(await user.remarkOn("Rate"), "");
  await user.button("Move the inputs into its domain").click();
  await user.sees("model", "Changed: rate.");
  assert.ok((await user.price()) > 0);
});

test("the user's own file prices, in the worker too, and a link asks for it by name", async (t) => {
  const user = await visit(t);
  const price = await user.price();
  await openModel(user, "mine.bin", market);
  await user
    .field("Model")
    .locator("option:checked", { hasText: "mine.bin" })
    .waitFor({ state: "attached" });
  assert.equal(await user.price(), price);
  await user.button("Check this price").click();
  assertClose(await user.number("check", "Reference price"), price, 0.01);

  await user.page.waitForURL(/#v1=/);
  await user.page.reload();
  await user.sees("price", /saved with the model “mine\.bin/);
  assert.ok(await user.hasNoPrice());
  await openModel(user, "mine.bin", market);
  assert.equal(await user.price(), price);
});

test("a damaged file is refused with its cause, and the model in use stays", async (t) => {
  const user = await visit(t);
  const price = await user.price();
  const damaged = market.subarray(0, 500);
  await openModel(user, "cut.bin", damaged);
  const message = await user.panel("model").locator(".problem").textContent();
  await assert.rejects(load({ model: damaged }), { kind: "bad-model", message });
  assert.equal(await user.field("Model").inputValue(), "market");
  assert.equal(await user.price(), price);
});
