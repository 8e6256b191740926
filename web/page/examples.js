// The page's examples, as saved states. Every name and figure is invented.

import { gridText } from "../form/grid.js";

/** @param {...[name: string, spot: number, weight: number, vol: number | string, dividend: number | string, terms?: object]} rows */
const assets = (...rows) =>
  rows.map((row) => {
    const [name, spot, weight, vol, dividend] = row.map(String);
    return { name, spot, weight, vol, dividend, ...row[5] };
  });

/** @param {...string} lines */
const matrix = (...lines) => lines.map((line) => line.split(/ +/));

/**
 * An invented surface, in the form of Gatheral and Jacquier's SSVI, which has no arbitrage.
 * @param {number} atTheMoney In percent.
 * @param {number} skew
 */
function skewed(atTheMoney, skew) {
  const [times, tilt] = [[0.25, 0.5, 1, 2, 3], -0.7];
  /** @param {number} strike In percent of the spot. @param {number} years */
  const vol = (strike, years) => {
    const x = (2 * skew * Math.log(strike / 100)) / ((atTheMoney / 100) * Math.sqrt(years));
    const variance = (1 + tilt * x + Math.sqrt((x + tilt) ** 2 + 1 - tilt ** 2)) / 2;
    return (atTheMoney * Math.sqrt(variance)).toFixed(2);
  };
  const rows = [50, 60, 70, 80, 90, 100, 110, 120, 140].map((strike) => [
    `${strike}%`,
    ...times.map((years) => vol(strike, years)),
  ]);
  return { surface: gridText([["", ...times.map(String)], ...rows]) };
}

const common = {
  version: 1,
  weightUnit: "percent",
  strike: "100",
  maturity: "1",
  rate: "4",
  heatAcross: "correlation",
};

const phoenix = {
  ...common,
  kind: "note",
  noteKind: "phoenix",
  level: "1",
  payoff: "worst-of",
  weightUnit: "units",
  maturity: "3",
  rate: "3.5",
  correlation: "0.55",
  observations: "12",
  "coupon.amount": "2.5",
  "coupon.level": "70",
  "coupon.memory": "true",
  "autocall.level": "100",
  barrier: "on",
  "barrier.knock": "in",
  "barrier.lower": "60",
  "barrier.monitoring": "maturity",
};

export const EXAMPLES = {
  "Example: five shares, call": {
    ...common,
    correlation: "0.45",
    assets: assets(
      ["Alder Systems", 182.5, 30, 28, 0.5],
      ["Birch Software", 410.2, 25, 24, 0.8],
      ["Cedar Chips", 96.4, 20, 45, 0],
      ["Dune Bank", 61.3, 15, 26, 4.5],
      ["Elm Energy", 38.75, 10, 32, 3.2],
    ),
  },
  "Example: three indices, put": {
    ...common,
    kind: "put",
    strike: "90%",
    maturity: "2",
    rate: "3",
    correlationForm: "matrix",
    matrix: matrix("1 0.75 0.55", "0.75 1 0.6", "0.55 0.6 1"),
    assets: assets(
      ["Fir 500", 5050, 50, 17, 1.4],
      ["Gorse 50", 4820, 30, 19, 3.1],
      ["Hazel 225", 38400, 20, 22, 1.8],
    ),
  },
  "Example: four currencies, call": {
    ...common,
    strike: "101%",
    maturity: "0.5",
    correlationForm: "matrix",
    matrix: matrix("1 0.65 0.3 -0.1", "0.65 1 0.25 0.05", "0.3 0.25 1 -0.2", "-0.1 0.05 -0.2 1"),
    assets: assets(
      ["Iris crown", 1.085, 40, 7.5, 2.5],
      ["Juniper mark", 1.27, 25, 8.5, 4.2],
      ["Kauri florin", 0.67, 20, 11, 0.4],
      ["Larch real", 0.185, 15, 14, 9.5],
    ),
  },
  "Example: eight sectors, call": {
    ...common,
    strike: "105",
    maturity: "1.5",
    correlation: "0.55",
    assets: assets(
      ["Maple Tech", 215, 22, 27, 0.7],
      ["Nettle Health", 148, 16, 18, 1.6],
      ["Oak Finance", 44.2, 15, 23, 2.4],
      ["Pine Industry", 126, 13, 21, 1.5],
      ["Quince Retail", 188, 11, 25, 0.9],
      ["Rowan Energy", 91.5, 9, 31, 3.4],
      ["Spruce Metals", 87.3, 8, 29, 2],
      ["Teak Utilities", 72.8, 6, 16, 3.3],
    ),
  },
  "Example: crack spread, call": {
    ...common,
    weightUnit: "units",
    strike: "55",
    maturity: "0.5",
    correlationForm: "matrix",
    matrix: matrix("1 0.86 0.88", "0.86 1 0.9", "0.88 0.9 1"),
    assets: assets(
      ["Petrol", 94.5, 2, 36, "future"],
      ["Heating oil", 101.2, 1, 33, "future"],
      ["Crude oil", 78.4, -3, 34, "future"],
    ),
  },
  "Example: monthly average price, call": {
    ...common,
    averageOf: "price",
    fixings: "9",
    pastFixings: "97.2; 99.6; 101.3",
    maturity: "0.75",
    correlation: "0.6",
    assets: assets(
      ["Copper", 9150, 50, 24, 1],
      ["Aluminium", 2480, 30, 21, 1.5],
      ["Zinc", 2840, 20, 28, 1],
    ),
  },
  "Example: weekly average strike, put": {
    ...common,
    kind: "put",
    averageOf: "strike",
    fixings: "52",
    assets: assets(["Alder Systems", 182.5, 100, 28, 0.5]),
    heatAcross: "maturity",
  },
  "Example: digital on three shares": {
    ...common,
    kind: "digital-call",
    strike: "105",
    assets: assets(
      ["Birch Software", 410.2, 40, 24, 0.8],
      ["Dune Bank", 61.3, 30, 26, 4.5],
      ["Elm Energy", 38.75, 30, 32, 3.2],
    ),
  },
  "Example: worst of three shares, put": {
    ...common,
    kind: "put",
    payoff: "worst-of",
    weightUnit: "units",
    strike: "80%",
    assets: assets(
      ["Birch Software", 410.2, 100, 24, 0.8, { initial: "395" }],
      ["Dune Bank", 61.3, 100, 26, 4.5, { initial: "63.5" }],
      ["Elm Energy", 38.75, 100, 32, 3.2, { initial: "38" }],
    ),
  },
  "Example: American put on three shares": {
    ...common,
    kind: "put",
    exercise: "american",
    assets: assets(
      ["Alder Systems", 182.5, 40, 28, 0.5],
      ["Birch Software", 410.2, 35, 24, 0.8],
      ["Cedar Chips", 96.4, 25, 45, 0],
    ),
  },
  "Example: three indices with smiles, put": {
    ...common,
    kind: "put",
    strike: "90%",
    correlation: "0.65",
    assets: assets(
      [
        "Fir 500",
        5050,
        50,
        "",
        1.4,
        {
          smile:
            "3500: 27.2; 4000: 23.8; 4500: 20.6; 5000: 17.6; 5500: 15.1; 6000: 13.6; 6500: 13.2",
        },
      ],
      [
        "Gorse 50",
        4820,
        30,
        "",
        3.1,
        { smile: "3400: 27.5; 3900: 24; 4400: 20.8; 4900: 18.1; 5400: 16.2; 6000: 15.4" },
      ],
      [
        "Hazel 225",
        38400,
        20,
        "",
        1.8,
        { smile: "26000: 28.9; 32000: 24.8; 38000: 21.8; 44000: 20.2; 52000: 20" },
      ],
    ),
  },
  "Example: note on performances, with quanto": {
    ...common,
    strike: "100%",
    maturity: "2",
    rate: "0.5: 4; 1: 3.8; 2: 3.5",
    correlation: "0.6",
    assets: assets(
      ["Fir 500", 5050, 50, "0.5: 15; 1: 17; 2: 18", 1.4, { initial: "4800" }],
      [
        "Gorse 50",
        4820,
        30,
        19,
        "0.4: 75; 1.4: 80",
        { initial: "4950", quantoRate: "2.2", quantoVol: "8", quantoCorrelation: "-0.2" },
      ],
      [
        "Hazel 225",
        38400,
        20,
        22,
        1.8,
        { initial: "36000", quantoRate: "0.6", quantoVol: "11", quantoCorrelation: "-0.35" },
      ],
    ),
  },
  "Example: Phoenix autocallable": {
    ...phoenix,
    model: "phoenix",
    assets: assets(
      ["Birch Software", 100, 1, 25, 2],
      ["Dune Bank", 50, 1, 30, 3],
      ["Elm Energy", 20, 1, 35, 1],
    ),
  },
  "Example: Phoenix on skewed surfaces": {
    ...phoenix,
    assets: assets(
      ["Birch Software", 100, 1, "", 2, skewed(25, 0.28)],
      ["Dune Bank", 50, 1, "", 3, skewed(30, 0.25)],
      ["Elm Energy", 20, 1, "", 1, skewed(35, 0.2)],
    ),
  },
};
