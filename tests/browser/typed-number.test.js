import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "deep-basket";
import { readDay } from "../../web/api/rules.js";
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

test("a typed date is read as in a book, unless it could be two dates", () => {
  const day = Date.UTC(2027, 2, 19) / 86_400_000;
  for (const text of ["2027-03-19", "19 Mar 2027", "19/03/2027", "3/19/2027"])
    assert.equal(readDay(text), day, text);
  for (const text of ["03/04/2027", "2027-02-30", "2027-03", "0.25", ""])
    assert.ok(Number.isNaN(readDay(text)), text);
});
