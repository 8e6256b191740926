import assert from "node:assert/strict";
import { test } from "node:test";
import { THREE_SHARES } from "./options.js";
import { checkPaste, PASTES, pasteByKeys } from "./paste-cases.js";
import { eventually, useBrowser } from "./visit.js";

const visit = useBrowser();
const report = (user) => user.page.getByRole("region", { name: "How the range was read" });

test("each range is read from the clipboard, and is one step to undo", async (t) => {
  const user = await visit(t);
  for (const paste of PASTES) {
    await t.test(paste.name, async () => {
      const { before, after } = await checkPaste(user.page, paste);
      if (after.report.startsWith("Nothing was pasted")) return;
      await user.button("Undo").click();
      assert.deepEqual(await user.save(), before.saved);
      assert.ok(await report(user).isHidden());
    });
  }
});

test("fractions that are typed in a curve get a hint", async (t) => {
  const user = await visit(t);
  await user.type({ "Volatility of asset 1": "0.5: 0.22; 1: 0.24" });
  await user.sees("basket", "Read as 0.22%. For 22%, type 22.");
});

test("one cell is pasted by the browser, with no report", async (t) => {
  const user = await visit(t);
  await pasteByKeys(user.page, "Spot of asset 2", ["1 250,5"]);
  assert.equal((await user.option()).spots[1], 1250.5);
  assert.ok(await report(user).isHidden());
});

test("an ambiguous range changes nothing until the user settles it, offline too", async (t) => {
  const user = await visit(t);
  await user.page.getByText("It now works offline").waitFor();
  await user.page.context().setOffline(true);
  const before = await user.save();
  await pasteByKeys(user.page, "Spot of asset 1", ["5,050", "4,820"]);
  await user.sees("basket", 'Nothing was pasted: the comma in "5,050" may mark decimals');
  assert.deepEqual(await user.save(), before);
  for (const [mark, spots] of [
    ["Comma: 1,5", [5.05, 4.82]],
    ["Point: 1.5", [5050, 4820]],
  ]) {
    await report(user).getByLabel("Decimal mark").selectOption(mark);
    assert.deepEqual((await user.option()).spots.slice(0, 2), spots);
  }
  await user.type({ Strike: "101" });
  assert.ok(await report(user).isHidden());
});

test("assets that stay keep their correlations and their terms, in any order", async (t) => {
  const user = await visit(t);
  const dividends = [{ times: [0.5], amounts: [1] }, 0.01, 0.02];
  await user.setOption({ ...THREE_SHARES, dividends, correlation: { chain: [0.5, 0.4] } });
  await user.type({ "Name of asset 1": "A", "Name of asset 2": "B", "Name of asset 3": "C" });
  const range = ["Name|Spot|Units|Vol", "C|90|1|30", "A|180|2|20"];
  await pasteByKeys(user.page, "Name of asset 1", range);
  await user.sees("basket", 'Removed: "B"');
  const option = await user.option();
  assert.deepEqual(option.dividends, [0.02, dividends[0]]);
  assert.equal(option.correlation[0][1], 0.2);
});

test("a new asset gets no invented spot or volatility, and names stay text", async (t) => {
  const user = await visit(t);
  await pasteByKeys(user.page, "Name of asset 5", ["<img src=x>", "<b>Fir</b>"]);
  await user.sees("basket", "Fill in the new assets' blank cells.");
  assert.equal(await user.field("Name of asset 6").inputValue(), "<b>Fir</b>");
  assert.equal(await user.field("Spot of asset 6").inputValue(), "");
  assert.ok(await user.hasNoPrice());
  assert.equal(await report(user).locator("img").count(), 0);
});

test("the element fetches the reader for its first paste, and shows no stale price meanwhile", async (t) => {
  const user = await visit(t, { path: "tests/browser/host.html" });
  await user.page.evaluate(async (option) => {
    await import(new URL("../../web/element/index.js", location.href));
    const panels = "price basket";
    document.body.append(Object.assign(document.createElement("deep-basket"), { option, panels }));
  }, THREE_SHARES);
  await user.price();
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await user.page.route("**/books/*.wasm", (route) => released.then(() => route.continue()));
  await pasteByKeys(user.page, "Spot of asset 1", ["100", "200"]);
  await eventually(async () => assert.ok(await user.hasNoPrice()));
  release();
  assert.deepEqual((await user.option()).spots, [100, 200, 96.4]);
});
