import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "deep-basket";
import { assetHeading } from "../../web/api/rules.js";
import { readRange } from "../../web/form/clipboard.js";
import { parseNumber, percentText } from "../../web/form/typed-number.js";

await load();

test("numbers are read as people type them", () => {
  const cases = [
    ["25", 25],
    [" 25,5 ", 25.5],
    ["0,255", 0.255],
    ["1.250", 1.25],
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1 234,5", 1234.5],
    ["1'234'567", 1234567],
    ["1,234,567", 1234567],
    ["−3", -3],
    [".5", 0.5],
    ["5.", 5],
    ["1e-4", 0.0001],
    ["(400)", -400],
  ];
  for (const [text, value] of cases) {
    assert.deepEqual(parseNumber(text), { value, percent: false }, text);
    assert.deepEqual(parseNumber(`${text} %`), { value, percent: true }, text);
  }
});

test("what is no number, or could be two, is refused", () => {
  for (const text of [
    "",
    "abc",
    "1,2,3",
    "1.2.3",
    "12 34",
    "0x10",
    "Infinity",
    "1e999",
    "5%%",
    "-",
  ]) {
    assert.ok("problem" in parseNumber(text), text);
  }
  assert.match(parseNumber("5,050").problem, /write 5050 or 5\.05/);
});

test("percentages are written without binary noise", () => {
  assert.deepEqual([0.28, 0.07, 0.145, -0.005].map(percentText), ["28", "7", "14.5", "-0.5"]);
});

test("a range's other cells settle its decimal mark", () => {
  assert.deepEqual(readRange("A\t5.050\t3,367\t17,5%"), [["A", "5050", "3.367", "17.5%"]]);
  assert.deepEqual(readRange("A\t5,050\t3.367\t17.5%"), [["A", "5050", "3.367", "17.5%"]]);
  assert.deepEqual(readRange("A\t5,050\t17"), [["A", "5,050", "17"]]);
});

test("a pasted table's headings are those of a book, and a price there is a spot", () => {
  const headings = [
    "Tickers",
    "Last price",
    "Spot (USD)",
    "Shares",
    "Implied vol",
    "Div. yield %",
    "Strike",
    "S&P",
  ];
  const fields = ["asset", "spot", "spot", "weight", "vol", "dividend", undefined, undefined];
  assert.deepEqual(headings.map(assetHeading), fields);
});
