import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "deep-basket";
import { THREE_SHARES } from "./options.js";
import { assertClose, useBrowser } from "./visit.js";

const visit = useBrowser();
const pricer = await load();
const cell = (row, column) => `Correlation of Asset ${row} and Asset ${column}`;

test("a chain is priced, and becomes the matrix of its products", async (t) => {
  const user = await visit(t);
  await user.setOption(THREE_SHARES);
  await user.choose("Chain");
  await user.type({ "Asset 1 and Asset 2": "0.5", "Asset 2 and Asset 3": "-0,4" });
  assert.deepEqual((await user.option()).correlation, { chain: [0.5, -0.4] });
  const price = await user.price();
  await user.choose("Matrix");
  assert.equal(await user.field(cell(3, 1)).inputValue(), "-0.2");
  assert.equal(await user.price(), price);
  await user.choose("One number");
  assert.equal((await user.option()).correlation, 0.55);
});

test("the matrix stays symmetric, takes half of one pasted, and is coloured by value", async (t) => {
  const user = await visit(t);
  await user.setOption(THREE_SHARES);
  await user.choose("Matrix");
  await user.paste(cell(1, 1), [[1], [0.7, 1], [0.2, 0.1, 1]]);
  await user.type({ [cell(2, 3)]: "-0.2" });
  assert.deepEqual((await user.option()).correlation, [
    [1, 0.7, 0.2],
    [0.7, 1, -0.2],
    [0.2, -0.2, 1],
  ]);
  const colour = (label) =>
    user.field(label).evaluate((input) => getComputedStyle(input).backgroundColor);
  const colours = await Promise.all([cell(1, 2), cell(1, 3), cell(2, 3), cell(3, 2)].map(colour));
  assert.equal(new Set(colours).size, 3);

  await user.type({ [cell(1, 3)]: "1.2" });
  assert.match(await user.remarkOn(cell(1, 3)), /Asset 1 and Asset 3: Must be from -1 to 1/);
});

test("an impossible matrix is explained, and repaired on request", async (t) => {
  const user = await visit(t);
  const correlation = [
    [1, 0.9, -0.9],
    [0.9, 1, 0.9],
    [-0.9, 0.9, 1],
  ];
  const impossible = { ...THREE_SHARES, correlation };
  await user.setOption(impossible);
  await user.button("Use the nearest valid matrix").waitFor();
  assert.throws(() => pricer.price(impossible), { message: await user.remarkOn(cell(1, 2)) });
  assert.ok(await user.hasNoPrice());

  await user.button("Use the nearest valid matrix").click();
  const repaired = (await user.option()).correlation;
  assertClose(repaired[0][1], 0.5, 1e-3);
  assertClose(repaired[0][2], -0.5, 1e-3);
  await user.sees("correlation", /nearest valid matrix\. No correlation moved by more than 0\.4/);
});
