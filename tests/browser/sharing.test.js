import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { load, MODELS } from "deep-basket";
import { AWKWARD_NAMES, THREE_SHARES } from "./options.js";
import { assertClose, useBrowser } from "./visit.js";

const visit = useBrowser();
const pricer = await load();
const fixture = (name) => readFile(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

async function nameAwkwardly(user) {
  await user.setOption(THREE_SHARES);
  for (const [at, name] of AWKWARD_NAMES.entries())
    await user.type({ [`Name of asset ${at + 1}`]: name });
}

test("a copied link restores every input, and names stay text", async (t) => {
  const user = await visit(t, { permissions: ["clipboard-read", "clipboard-write"] });
  await nameAwkwardly(user);
  for (const choice of ["Put", "Date", "Matrix", "% of basket"]) await user.choose(choice);
  await user.type({ Rate: "3,5", "Quoted price": "9" });
  await user.field("Heat map, up").selectOption("Rate");
  await user.button("Copy link").click();
  await user.page.getByText("The link is copied").waitFor();
  const link = new URL(await user.page.evaluate(() => navigator.clipboard.readText()));
  assert.match(link.search + link.hash, /^#v1=[\w-]+$/);

  const reader = await visit(t, { path: `web/${link.hash}` });
  assert.equal(await reader.price(), await user.price());
  assert.deepEqual(await reader.save(), await user.save());
  for (const each of [user, reader]) {
    assert.deepEqual(
      (await each.table("greeks")).slice(0, 3).map(([name]) => name),
      AWKWARD_NAMES,
    );
    assert.equal(await each.page.locator("img").count(), 0);
  }
});

test("a link and a saved state of version 1 still open", async (t) => {
  const { state, option } = JSON.parse(await fixture("state-v1.json"));
  const user = await visit(t, { path: `web/${(await fixture("link-v1.txt")).trim()}` });
  assert.deepEqual(await user.option(), option);
  await user.setOption(THREE_SHARES);
  await user.element.evaluate((element, state) => element.restore(state), state);
  assert.deepEqual(await user.option(), option);
  const saved = await user.save();
  assert.deepEqual(saved, { ...saved, ...state });
});

test("a damaged or newer link says so", async (t) => {
  const link = (await fixture("link-v1.txt")).trim();
  const user = await visit(t, { path: `web/${link.slice(0, -12)}` });
  await user.page.getByText("could not be opened: it was cut short or altered").waitFor();
  await user.page.goto(`${user.site.url}web/#v2=abc`);
  await user.page.getByText("could not be opened: it is of version 2").waitFor();
  assert.match(await user.field("Examples").inputValue(), /^Example/);
});

test("the CSV holds inputs and results, and no name in it is a formula", async (t) => {
  const user = await visit(t);
  await nameAwkwardly(user);
  const lines = (await user.download("Download CSV")).trim().split("\r\n");
  assert.ok(lines[1].includes(',"<img src=x onerror=""document.title=1"">",182.5,'));
  assert.ok(lines[3].includes(',"Ørsted, ""A"" & 株",96.4,'));
  const cells = lines[2].split(",");
  const row = Object.fromEntries(lines[0].split(",").map((heading, at) => [heading, cells[at]]));
  assert.deepEqual(
    [row.asset, row.spot, row.vol, row.correlation],
    ["'=1+1", "410.2", "0.24", "0.55"],
  );
  const expected = pricer.greeks(THREE_SHARES);
  assertClose(Number(row.price), expected.price, 1e-9);
  assertClose(Number(row.delta), expected.deltas[1], 1e-9);
  assertClose(Number(row.theta_per_day), expected.theta / 365, 1e-9);
});

test("once loaded, the page makes no request, and works offline", async (t) => {
  const user = await visit(t);
  await user.page.getByText("It now works offline").waitFor();
  const loaded = [...user.site.requests];
  const requests = [];
  user.page.context().on("request", (request) => requests.push(request.url()));
  await user.page.context().setOffline(true);

  await user.type({ Strike: "97", "Quoted price": "12" });
  await user.number("quote", "Correlation");
  await user.download("Download CSV");
  for (const model of MODELS.toReversed()) {
    await user.field("Model").selectOption(model);
    await user
      .panel("model")
      .getByText(/^Loading/)
      .waitFor({ state: "hidden" });
    await user.button("Check this price").click();
    assertClose(await user.number("check", "Reference price"), await user.price(), 1);
  }
  await user.page.waitForURL(/#v1=/);
  assert.deepEqual(requests, []);
  assert.deepEqual(user.site.requests, loaded);
});
