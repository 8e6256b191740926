// Errors in the page's own words: each names its asset, uses its field's unit, and marks its cell.

import assert from "node:assert/strict";
import { test } from "node:test";
import { CONTRACTS, THREE_SHARES } from "./options.js";
import { eventually, useBrowser } from "./visit.js";

const visit = useBrowser();

const TERMS = "Example: note on performances, with quanto";
const SMILES = "Example: three indices with smiles, put";
const AVERAGE = "Example: monthly average price, call";

/** The example, what is typed, the one input that is then marked, and its message. */
const CASES = [
  [
    TERMS,
    { "Dividend of asset 2": "2027-06-01: 75; 2027-03-30: 80", "Valuation date": "2027-01-04" },
    "Cash dividends, time 2",
    "row 2 of the dividends of Gorse 50 is 2027-03-30, but row 1 is 2027-06-01; give the times in rising order, each once",
  ],
  [
    TERMS,
    { "Rate curve, time 3": "0.75" },
    "Rate curve, time 3",
    "row 3 of the rate is 0.75 years, but row 2 is 1 year; give the times in rising order, each once",
  ],
  [
    TERMS,
    { "Volatility curve, volatility 2": "5" },
    "Volatility of asset 1",
    "the volatility of Fir 500 has a total variance (vol² × time) that falls from 15% at 0.5 years to 5% at 1 year; the later volatility must be at least 10.6066%",
  ],
  [
    TERMS,
    { "Volatility curve, volatility 2": "" },
    "Volatility curve, volatility 2",
    "Row 2: Enter a number.",
  ],
  [
    SMILES,
    { "Smile, strike 1": "7000", "Smile, volatility 1": "0" },
    "Smile, volatility 1",
    "row 1 of the smile of Fir 500 is 0%; a quote's volatility must be above zero, so leave it out",
  ],
  [
    AVERAGE,
    { "Past fixings, level 2": "-3" },
    "Past fixings, level 2",
    "row 2 of the past fixings is -3; it must be zero or more, unless a weight is negative",
  ],
  [
    AVERAGE,
    { "Average starts": "2" },
    "Average starts",
    "the average's start is 2 years, past the maturity of 0.75 years; start before it",
  ],
  [
    "Example: worst of three shares, put",
    { "Weight of asset 2": "0" },
    "Weight of asset 2",
    'the weight of Dune Bank is 0; with payoff "worst-of" each must be above zero, so leave that asset out',
  ],
  [
    "Example: three indices, put",
    { "Correlation of Gorse 50 and Gorse 50": "0.9" },
    "Correlation of Gorse 50 and Gorse 50",
    "the correlation of Gorse 50 with itself is 0.9; the matrix must have 1 on the diagonal",
  ],
];

test("an error names its asset and row, uses the field's unit, and marks the cell", async (t) => {
  const user = await visit(t);
  for (const [example, texts, marked, message] of CASES) {
    await user.field("Examples").selectOption(example);
    await user.openLists(1);
    await user.type(texts);
    await eventually(async () => assert.equal(await user.remarkOn(marked), message));
    assert.equal(await user.field(marked).getAttribute("aria-invalid"), "true", message);
    assert.ok((await user.page.locator(".list [aria-invalid=true]").count()) <= 1, message);
    await user.sees("price", message);
    assert.ok(await user.hasNoPrice());
  }
});

test("a note on a price names the asset, and gives strikes in their unit", async (t) => {
  const user = await visit(t);
  await user.setOption({ ...CONTRACTS.smile, spots: [160, 90] });
  await user.choose("% of spot");
  await user.sees(
    "price",
    "the strikes of the smile of Asset 1, from 43.75% to 93.75%, all lie below",
  );
});

test("a setting's error uses its label and its unit, and marks its field", async (t) => {
  const user = await visit(t);
  await user.type({ Quantile: "100" });
  await user.button("Simulate").click();
  await user.sees("exposure", /“Quantile” has 100%; give levels between 0 and 100%$/);
  assert.equal(await user.field("Quantile").getAttribute("aria-invalid"), "true");
  await user.type({ Quantile: "0.95" });
  assert.equal(await user.remarkOn("Quantile"), "Read as 0.95%. For 95%, type 95.");
});

test("an event keeps the record's words, for the program that gave the record", async (t) => {
  const user = await visit(t);
  const detail = await user.element.evaluate(
    (element, option) =>
      new Promise((resolve) => {
        element.addEventListener("deep-basket-error", ({ detail }) => resolve(detail));
        element.option = option;
      }),
    { ...THREE_SHARES, vols: [0.2, 7, 0.2] },
  );
  const message = "vols[1] is 7; the limits are 0 and 5: 7% is written 0.07";
  assert.deepEqual(detail, { kind: "limit", field: "vols", message });
  await user.sees("price", "the volatility of Asset 2 is 700%; the limits are 0% and 500%");
});
