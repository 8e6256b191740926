// Ranges that users paste, and what each must do to the page. Chromium and Firefox run the same cases.
// In a range, `|` stands for a tab.

import assert from "node:assert/strict";
import { EXAMPLES } from "../../web/page/examples.js";
import { assertClose, eventually } from "./visit.js";

const FIVE = EXAMPLES["Example: five shares, call"];
const WORST_OF = EXAMPLES["Example: worst of three shares, put"];
const THREE = {
  ...FIVE,
  assets: [40, 35, 25].map((weight, at) => ({ ...FIVE.assets[at], weight: String(weight) })),
};
const IN_UNITS = { ...THREE, weightUnit: "units", strike: "100%" };
const matrixOf = (first, second, third) => [
  [1, first, second],
  [first, 1, third],
  [second, third, 1],
];
const MATRIX = {
  ...THREE,
  correlationForm: "matrix",
  matrix: matrixOf(0.3, 0.3, 0.3).map((row) => row.map(String)),
};
const FIRST_PAIR = "Correlation of Alder Systems and Alder Systems";
const SPOTS = [182.5, 410.2, 96.4];

/** The one column of the saved state's assets. */
const column = (saved, key) => saved.assets.map((asset) => asset[key]);

/** A table of assets with these weights, under this heading. */
const weighted = (heading, weights) => [
  `Ticker|Spot|${heading}|Vol`,
  ...weights.map((weight, at) => `T${at}|${10 * (at + 1)}|${weight}|25`),
];

/**
 * Each case starts from a saved `state`, and pastes `range` `into` the input with that label. It may then
 * pick the `corrections` in the report's menus. The priced option must have what `option` lists, and
 * `check` gets the option, the saved state, the report's text and the price.
 */
export const PASTES = [
  {
    name: "a column with a blank fills the first row and the third",
    state: THREE,
    into: "Spot of asset 1",
    range: ["1", "", "3"],
    option: { spots: [1, 410.2, 3] },
  },
  {
    name: "a lower triangle with a blank first row lands in its own rows",
    state: MATRIX,
    into: FIRST_PAIR,
    range: ["||", "0.7||", "0.2|0.1|"],
    option: { correlation: matrixOf(0.7, 0.2, 0.1) },
  },
  {
    name: "a column of past fixings is three values",
    state: { ...THREE, averageOf: "price" },
    into: "Past fixings, level 1",
    range: ["98", "101", "103"],
    option: { average: { count: 12, past: [98, 101, 103] } },
  },
  {
    name: "a column of initial levels is three values",
    state: WORST_OF,
    into: "Initial level of asset 1",
    range: ["98", "101", "103"],
    option: { initial: [98, 101, 103] },
  },
  {
    name: "dates and amounts are one asset's cash dividends",
    state: { ...THREE, asOf: "2027-01-04" },
    into: "Dividend of asset 2",
    range: ["18/03/2027|0.96", "11/08/2027|1.05"],
    option: { spots: SPOTS, dividends: [0.005, { times: [0.2, 0.6], amounts: [0.96, 1.05] }, 0] },
  },
  {
    name: "a curve is one asset's volatility",
    state: THREE,
    into: "Volatility of asset 1",
    range: ["0.5|22", "1|24"],
    option: {
      vols: [{ times: [0.5, 1], values: [0.22, 0.24] }, 0.24, 0.45],
      dividends: [0.005, 0.008, 0],
    },
  },
  {
    name: "two headed columns change only those columns",
    state: THREE,
    into: "Name of asset 1",
    range: ["Vol (%)|Div (%)", "31|1", "32|2", "33|3"],
    option: { spots: SPOTS, vols: [0.31, 0.32, 0.33], dividends: [0.01, 0.02, 0.03] },
    check: ({ saved }) => assert.deepEqual(column(saved, "name"), column(THREE, "name")),
  },
  {
    name: "units of 50 and 50 are units",
    state: FIVE,
    into: "Name of asset 1",
    range: weighted("Units", [50, 50]),
    option: { weights: [50, 50] },
  },
  {
    name: "weights that add up to 1 are shares",
    state: IN_UNITS,
    into: "Name of asset 1",
    range: weighted("Weight", [0.4, 0.3, 0.2, 0.1]),
    option: { weights: [4, 1.5, 20 / 30, 0.25] },
  },
  {
    name: "60, 40 and a total are the shares of two assets",
    state: IN_UNITS,
    into: "Name of asset 1",
    range: [...weighted("Weight", [60, 40]), "Total||100|"],
    option: { weights: [6, 2] },
    check: ({ report }) => assert.match(report, /Row 4 of the range is taken for a total/),
  },
  {
    name: "shares can be read again as units",
    state: FIVE,
    into: "Name of asset 1",
    range: weighted("Weight", [60, 40]),
    corrections: { "What column Weight holds": "Weight, in units" },
    option: { weights: [60, 40] },
  },
  {
    name: "a worst-of keeps its weights, and takes the initial levels",
    state: WORST_OF,
    into: "Name of asset 1",
    range: [
      "Ticker|Spot|Initial|Vol (%)|Div (%)",
      "BRCH|410.2|395|24|0.8",
      "DUNE|61.3|63.5|26|4.5",
      "ELM|38.75|38|32|3.2",
    ],
    option: { weights: [100, 100, 100], initial: [395, 63.5, 38] },
    check: ({ price }) => assertClose(price, 5.611, 0.002),
  },
  {
    name: "a matrix with its tickers is read by name",
    state: MATRIX,
    into: FIRST_PAIR,
    range: [
      "|Cedar Chips|Alder Systems|Birch Software",
      "Cedar Chips|1|0.2|0.1",
      "Alder Systems|0.2|1|0.7",
      "Birch Software|0.1|0.7|1",
    ],
    option: { correlation: matrixOf(0.7, 0.2, 0.1) },
  },
  {
    name: "a matrix goes into One number",
    state: THREE,
    into: "Between every pair",
    range: ["1|0.7|0.2", "0.7|1|0.1", "0.2|0.1|1"],
    option: { correlation: matrixOf(0.7, 0.2, 0.1) },
  },
  {
    name: "a column goes into Chain",
    state: { ...THREE, correlationForm: "chain", chain: ["0", "0"] },
    into: "Alder Systems and Birch Software",
    range: ["0.5", "-0.4"],
    option: { correlation: { chain: [0.5, -0.4] } },
  },
  {
    name: "fractions under Vol (%) get a hint, and one unit for the column",
    state: THREE,
    into: "Volatility of asset 1",
    range: ["Vol (%)", "0.25", "0.3", "1.2"],
    option: { vols: [0.0025, 0.003, 0.012] },
    check: ({ report }) => assert.match(report, /largest number is 1.2%. If 120% is meant/),
  },
  {
    name: "the hint's correction reads the whole column as fractions",
    state: THREE,
    into: "Volatility of asset 1",
    range: ["Vol (%)", "0.25", "0.3", "1.2"],
    corrections: { "What column Vol (%) holds": "Volatility, as a fraction" },
    option: { vols: [0.25, 0.3, 1.2] },
  },
  {
    name: "a curve of fractions is read as fractions, and the report says so",
    state: THREE,
    into: "Rate",
    range: ["6M|0.04", "1Y|0.038"],
    option: { rate: { times: [0.5, 1], values: [0.04, 0.038] } },
    check: ({ report }) => assert.match(report, /read as fractions: 0.04 is 4%/),
  },
  {
    name: "a column is not run together into one strike",
    state: THREE,
    into: "Strike",
    range: ["98", "101"],
    option: { strike: 100 },
    check: ({ report }) => assert.match(report, /Nothing was pasted: this field takes one value/),
  },
];

/** Runs in the page: `control(label)` finds an input or a menu of the element that is on show. */
function defineControl() {
  const { shadowRoot } = document.querySelector("deep-basket");
  const labelsOf = (node) => [
    node.ariaLabel,
    ...[...node.labels].map((label) => label.textContent),
  ];
  globalThis.control = (label) =>
    [...shadowRoot.querySelectorAll("input, textarea, select")].find(
      (node) => node.checkVisibility() && labelsOf(node).some((text) => text?.trim() === label),
    );
}

/** Copies `range` out of a text box and pastes it into the input with this label, by the keyboard. */
export async function pasteByKeys(page, label, range) {
  const withControl = async (key) => {
    await page.keyboard.down("Control");
    await page.keyboard.press(key);
    await page.keyboard.up("Control");
  };
  await page.evaluate(defineControl);
  await page.evaluate(
    (value) => {
      const box = Object.assign(document.createElement("textarea"), { id: "sheet", value });
      document.body.append(box);
      box.focus();
      box.select();
    },
    `${range.join("\n").replaceAll("|", "\t")}\n`,
  );
  await withControl("c");
  await page.evaluate((label) => {
    document.getElementById("sheet").remove();
    control(label).focus();
    control(label).select();
  }, label);
  await withControl("v");
}

/** Carries out one of `PASTES` on a page of Playwright's or of Puppeteer's. */
export async function checkPaste(page, paste) {
  const { state, into, range, corrections = {}, option, check } = paste;
  const outcome = () =>
    eventually(async () => {
      const found = await page.$eval("deep-basket", (element) => ({
        option: element.option,
        price: element.result?.price,
        saved: element.save(),
        report: element.shadowRoot.querySelector(".paste-report [role=status]")?.textContent,
      }));
      assert.ok(found.option, `there is no price: ${found.report}`);
      return found;
    });
  await page.$eval("deep-basket", (element, state) => element.restore(state), state);
  const before = await outcome();
  await pasteByKeys(page, into, range);
  await eventually(async () => assert.ok((await outcome()).report, "there is no report"));
  for (const correction of Object.entries(corrections)) {
    await page.evaluate(([label, value]) => {
      Object.assign(control(label), { value }).dispatchEvent(new Event("change"));
    }, correction);
  }
  const after = await outcome();
  for (const [field, value] of Object.entries(option))
    assert.deepEqual(rounded(after.option[field]), rounded(value), field);
  check?.(after);
  return { before, after };
}

/** Without the last digits of its numbers, which arithmetic changes. */
const rounded = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) =>
    typeof each === "number" ? Number(each.toPrecision(12)) : each,
  );
