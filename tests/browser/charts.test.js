import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "deep-basket";
import { THREE_SHARES, WILD } from "./options.js";
import { assertClose, eventually, useBrowser, workerGate } from "./visit.js";
import { numberIn } from "./visitor.js";

const visit = useBrowser();
const pricer = await load();

const chart = (user, title) => user.panel("charts").locator("figure", { hasText: title });

const pictures = (user) =>
  user
    .panel("charts")
    .locator("canvas")
    .evaluateAll((all) => all.map((each) => each.toDataURL()));

async function readOut(user, title) {
  const parts = (await chart(user, title).locator(".readout").innerText()).split(" · ");
  return parts.map((part) => numberIn(part.split(" ").at(-1)));
}

/** Hovers over a chart's lower right, and gives the numbers that it reads out. */
async function hover(user, title) {
  const area = chart(user, title).locator(".u-over");
  const resting = await readOut(user, title);
  const { width, height } = await area.boundingBox();
  await area.hover({ position: { x: 0.72 * width, y: 0.8 * height } });
  return eventually(async () => {
    const numbers = await readOut(user, title);
    assert.notDeepEqual(numbers, resting);
    return numbers;
  });
}

test("each chart reads out, under the pointer, what the pricer gives there", async (t) => {
  const user = await visit(t);
  const option = await user.option();
  const priced = (changes) => pricer.price({ ...option, ...changes });
  const atLevel = (level) =>
    priced({ spots: option.spots.map((spot) => (spot * level) / 100) }).price;

  const [level, price, payoff] = await hover(user, "Price against basket level");
  assertClose(price, atLevel(level), 0.006);
  assertClose(payoff, level - 100, 0.006);
  const [deltaLevel, delta] = await hover(user, "Delta against basket level");
  assertClose(delta, atLevel(deltaLevel + 0.5) - atLevel(deltaLevel - 0.5), 0.002);
  const [strike, vol] = await hover(user, "Implied volatility across strikes");
  assertClose(vol, 100 * priced({ strike }).impliedVol, 0.006);
  const [correlation, correlated] = await hover(user, "Price against correlation");
  assertClose(correlated, priced({ correlation }).price, 0.005);

  await user.field("Heat map, across").selectOption("Strike");
  await user.field("Heat map, up").selectOption("Rate");
  const [across, up, cell] = await hover(user, "Price over two inputs");
  assert.ok(across > 100 && up < 4);
  assertClose(cell, priced({ strike: across, rate: up / 100 }).price, 0.005);
});

test("every chart follows a drag before the button is let go", async (t) => {
  const user = await visit(t);
  await eventually(async () => assert.equal((await pictures(user)).length, 5));
  const { x, y, width, height } = await user.field("Maturity slider").boundingBox();
  await user.page.mouse.move(x + 0.22 * width, y + height / 2);
  await user.page.mouse.down();
  for (const share of [0.35, 0.5]) {
    const before = await pictures(user);
    await user.page.mouse.move(x + share * width, y + height / 2);
    await eventually(async () => {
      for (const [at, picture] of (await pictures(user)).entries())
        assert.ok(picture !== before[at]);
    });
    assert.equal((await readOut(user, "Price against basket level"))[1], await user.price());
  }
});

test("points outside the network's domain come from the worker, and can be cancelled", async (t) => {
  const user = await visit(t, { prepare: workerGate });
  await user.setOption(WILD);
  const price = await user.price();
  await eventually(async () => {
    assertClose((await readOut(user, "Price against basket level"))[1], price, 1e-3);
  });

  await user.page.evaluate(() => holdWorker());
  await user.field("Heat map, up").selectOption("Rate");
  await user.sees("charts", /Pricing \d+ more points/);
  await user.panel("charts").getByRole("button", { name: "Cancel" }).click();
  await user.sees("charts", "Cancelled");
  assert.ok(Number.isNaN((await readOut(user, "Price over two inputs"))[2]));
});

test("the theme follows the system or the menu, and the charts follow the theme", async (t) => {
  const user = await visit(t, { colorScheme: "dark" });
  const surface = () =>
    user.panel("price").evaluate((card) => getComputedStyle(card).backgroundColor);
  assert.equal(await surface(), "rgb(23, 28, 38)");
  await eventually(async () => assert.equal((await pictures(user)).length, 5));
  const [dark] = await pictures(user);
  await user.field("Theme").selectOption("Light");
  assert.equal(await surface(), "rgb(255, 255, 255)");
  await eventually(async () => assert.ok((await pictures(user))[0] !== dark));
  await user.page.reload();
  assert.equal(await surface(), "rgb(255, 255, 255)");
});

test("options at the edges draw without error, and show no NaN", async (t) => {
  const user = await visit(t);
  const edges = [
    { maturity: 0 },
    { vols: 0 },
    { strike: 0 },
    { strike: 1e9 },
    { rate: 1 },
    { correlation: 1 },
    { correlation: -0.5 },
    { spots: [1e-8, 2e-8, 3e-8], strike: 1e-8 },
    { spots: [100], weights: [1], vols: 0.2, dividends: 0 },
    { payoff: "geometric", weights: [1, 1, 0], strike: 70_000 },
  ];
  for (const edge of edges) {
    const option = { ...THREE_SHARES, ...edge };
    await user.setOption(option);
    const { price } = pricer.price(option);
    assertClose(await user.price(), price, 1e-5 * (price + option.spots[0]));
    await user.panel("charts").locator("canvas").first().waitFor();
    const text = await user.element.locator(".areas").innerText();
    assert.doesNotMatch(text, /NaN|Infinity|undefined|null/, JSON.stringify(edge));
  }
});
