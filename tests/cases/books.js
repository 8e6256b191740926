// The command line and the page on the folder of books, which is not part of the project: `make cases`.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { eventually, useBrowser } from "../browser/visit.js";
import { numberIn } from "../browser/visitor.js";

const visit = useBrowser();
const folder = join(process.env.CASES, "books");
const parsed = (text) => text.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
const cases = parsed(readFileSync(join(folder, "index.jsonl"), "utf8"));

/** The priced rows, and the words of any error. */
function byProgram(file, args = []) {
  const settings = { cwd: folder, encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.env.DEEP_BASKET, ["price", file, ...args], settings);
  const rows = parsed(stdout);
  const errors = [...rows.map((row) => row.error?.message), ...(stderr.match(/^error.*/gm) ?? [])];
  return { rows: rows.filter((row) => !row.error), others: rows.length, error: errors.join(" ") };
}

async function byPage(user, file, [flag, value]) {
  const panel = user.panel("book");
  // Choices outlast their book, so each case starts from a new page.
  await user.page.reload();
  await user.view("Book");
  await panel.locator("input[type=file]").first().setInputFiles(join(folder, file));
  if (flag) await panel.locator("details").evaluate((node) => node.setAttribute("open", ""));
  // The page's date picker takes a day, and no time.
  if (flag === "--as-of") await user.type({ "Book's valuation date": value.split("T")[0] });
  if (flag === "--correlation")
    await panel
      .locator('button:has-text("Correlation file") + input')
      .setInputFiles(join(folder, value));
  const error = await eventually(async () => {
    assert.equal(await panel.getByRole("button", { name: "Cancel" }).count(), 0);
    const said = (await panel.locator(".job .remark").allInnerTexts()).join("");
    const leftOut = await user.field("Options that are left out").locator("li").allInnerTexts();
    assert.ok(said || leftOut.length > 0 || (await user.figure("book", "Value").isVisible()));
    return said || leftOut.join(" ");
  });
  if (error) return { rows: [], error };
  const notes = await panel.locator(".notes li").allInnerTexts();
  const lines = (await user.table("book")).filter((cells) => cells.length === 9).slice(0, -1);
  const rows = lines.map(([id, , , , , , price, , value]) => ({
    id,
    price: numberIn(price),
    value: numberIn(value),
    note: notes.filter((note) => note.split(": ")[0].split(", ").includes(id)).join(" "),
  }));
  return { rows, others: rows.length, error };
}

/** Whether any key of `want` holds, with numbers that agree to `within`. */
function meets({ rows, others, error }, want, within) {
  const says = (text, words = []) =>
    words.some((word) => RegExp(`(?<!\\w)${word}`, "i").test(text));
  if (rows.length === 0) return says(error, want.refuse ?? want.note);
  if (rows.every(({ note = "" }) => says(note, want.note))) return true;
  const twin = want.same_as ? byProgram(want.same_as).rows : [];
  const isSame = ({ id, price, value = price }, at) =>
    id === twin[at].id &&
    Math.abs(price - twin[at].price) <= within &&
    Math.abs(value - (twin[at].value ?? twin[at].price)) <= within;
  return twin.length === rows.length && others === rows.length && rows.every(isSame);
}

test("the command line gives what the index asks for", () => {
  assert.ok(cases.length > 0);
  const found = cases.map(({ file, args, want }) => ({ file, want, ...byProgram(file, args) }));
  assert.deepEqual(
    found.filter((each) => !meets(each, each.want, 1e-7)),
    [],
  );
});

test("so does the page, which opens spreadsheets", async (t) => {
  const user = await visit(t);
  const failed = [];
  for (const { file, args, want } of cases.filter(({ file }) => !file.endsWith(".jsonl"))) {
    const found = await byPage(user, file, args);
    if (!meets(found, want, 0.006)) failed.push({ file, ...found });
  }
  assert.deepEqual(failed, []);
});
