// Undo, Redo and Back.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openHost } from "./host.js";
import { THREE_SHARES } from "./options.js";
import { eventually, useBrowser } from "./visit.js";

const visit = useBrowser();

const canUndo = async (user) =>
  (await user.button("Undo").getAttribute("aria-disabled")) === "false";
const returnsTo = (user, state) =>
  eventually(async () => assert.deepEqual(await user.save(), state));

test("the keys typed into one field are one step, which keys undo and redo from anywhere", async (t) => {
  const user = await visit(t);
  const { keyboard } = user.page;
  const strike = () => user.field("Strike").inputValue();
  assert.ok(!(await canUndo(user)));
  await user.field("Strike").selectText();
  await keyboard.type("97.25");
  await user.field("Strike").selectText();
  await keyboard.type("103");

  await keyboard.press("Control+z");
  assert.equal(await strike(), "97.25");
  await user.page.locator("h1").click();
  await keyboard.press("Control+z");
  assert.equal(await strike(), "100");
  assert.ok(!(await canUndo(user)));
  await keyboard.press("Control+Shift+z");
  await keyboard.press("Control+y");
  assert.equal((await user.option()).strike, 103);

  await keyboard.press("Meta+z");
  await user.type({ Rate: "5" });
  assert.equal(await user.button("Redo").getAttribute("aria-disabled"), "true");
});

test("one drag of a slider is one step", async (t) => {
  const user = await visit(t);
  const { x, y, width, height } = await user.field("Strike slider").boundingBox();
  const drag = async (from, to) => {
    await user.page.mouse.move(x + from * width, y + height / 2);
    await user.page.mouse.down();
    await user.page.mouse.move(x + to * width, y + height / 2, { steps: 4 });
    await user.page.mouse.up();
    return (await user.option()).strike;
  };
  const [first, second] = [await drag(0.5, 0.7), await drag(0.7, 0.3)];
  assert.ok(first > 100 && second < 100);
  for (const strike of [first, 100]) {
    await user.button("Undo").click();
    assert.equal((await user.option()).strike, strike);
  }
});

test("Undo shows the view in which the change was made", async (t) => {
  const user = await visit(t);
  await user.type({ Strike: "90" });
  await user.view("Book");
  await user.type({ Spots: "10" });
  await user.view("Option");
  await user.button("Undo").click();
  await user.panel("book").waitFor();
  assert.equal(await user.field("Spots").inputValue(), "20");
  await user.button("Undo").click();
  assert.equal((await user.option()).strike, 100);
});

test("Back returns from an example and from a link, with the last key that was typed", async (t) => {
  const user = await visit(t);
  await user.type({ Strike: "97" });
  const own = await user.save();
  await user.field("Examples").selectOption("Example: crack spread, call");
  const example = await user.save();
  await eventually(async () => assert.equal(await user.page.evaluate(() => history.length), 3));
  const link = user.page.url();
  await user.page.goBack();
  await returnsTo(user, own);
  await user.page.goForward();
  await returnsTo(user, example);

  await user.button("Undo").click();
  await returnsTo(user, own);
  await user.page.waitForURL((url) => url.href !== link);
  await user.page.goto(link);
  await returnsTo(user, example);
  await user.page.goBack();
  await returnsTo(user, own);

  await user.page.goto(link.slice(0, -9));
  await user.page.getByText("The inputs are as they were").waitFor();
  assert.deepEqual(await user.save(), own);
});

test("a key on the closed menu of examples loads none", async (t) => {
  for (const key of ["ArrowDown", "End", "e"]) {
    const user = await visit(t);
    await user.type({ Strike: "97" });
    await user.field("Examples").press(key);
    assert.equal((await user.save()).strike, "97", key);
  }
});

test("a program's changes are steps too, back to the first option that it gave", async (t) => {
  const { user, outcome } = await openHost(visit, t);
  const first = await outcome({ option: THREE_SHARES, names: ["A", "B", "C"] });
  const second = await outcome({ option: { ...THREE_SHARES, strike: 90 }, tolerance: 0.001 });
  const call = (method) => user.element.evaluate((element, method) => element[method](), method);
  for (const _ of [1, 2]) {
    await call("undo");
    assert.equal(await user.fullPrice(), first.price);
    assert.equal(await user.field("Name of asset 3").inputValue(), "C");
  }
  await call("redo");
  assert.equal(await user.fullPrice(), second.price);
});
