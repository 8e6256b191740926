// The basket's table: a row for each asset, the unit of its weights, and its level.

import { segmented } from "../controls/choice.js";
import { button, card, h, setText, show } from "../controls/dom.js";
import { field, notice, remark } from "../controls/field.js";
import { money } from "../controls/format.js";
import { columnHeading } from "../controls/table.js";
import { basketLevel } from "../sheet/level.js";
import { scaleWeightsToWhole, setWeightUnit } from "../sheet/restate.js";
import { addAsset, MAX_ASSETS, removeAsset } from "../sheet/sheet.js";
import { assetRow } from "./asset-row.js";

/** @import { Desk } from "../element/desk.js" */

/** Fields whose problem is with the whole column. */
const COLUMN_FIELDS = ["weights", "spots", "vols", "dividends"];

/** @param {Desk} desk */
export function basketPanel(desk) {
  const weightUnit = segmented(desk, {
    label: "Give weights as",
    labels: { units: "Units", percent: "% of basket" },
    chosen: () => desk.sheet.weightUnit,
    choose: (unit) => desk.edit((sheet) => setWeightUnit(sheet, unit)),
  });
  const add = button("Add asset", () => desk.edit(addAsset));
  const scale = button("Scale weights to 100%", () => {
    add.focus();
    desk.edit(scaleWeightsToWhole);
  });
  const givenLevel = field(desk, { label: "Basket level", entry: "level" });
  const shownLevel = h("span", { class: "unit" });
  const line = remark();
  desk.watch(() => {
    const { sheet, reading } = desk;
    const inPercent = sheet.weightUnit === "percent";
    const levelIsGiven = inPercent && sheet.payoff === "arithmetic";
    const level = basketLevel(reading.draft);
    add.disabled = sheet.assets.length >= MAX_ASSETS;
    show(scale, inPercent && reading.problems.has("weights"));
    show(givenLevel, levelIsGiven);
    setText(shownLevel, levelIsGiven ? "" : `Basket level ${money(level, level)}`);
    const problems = COLUMN_FIELDS.flatMap((key) => reading.problems.get(key) ?? []);
    line.say(problems.join(" "), reading.hints.get("weights"));
  });
  return card(
    "Basket",
    [weightUnit],
    assetTable(desk, add),
    h("div", { class: "job" }, line.node, scale),
    h("div", { class: "bar inline" }, add, shownLevel, givenLevel),
    notice(desk, "basket"),
    h(
      "p",
      { class: "help" },
      "Paste a range from a spreadsheet into any cell, with or without its header.",
    ),
  );
}

/** @param {Desk} desk @param {HTMLButtonElement} add */
function assetTable(desk, add) {
  const weightUnit = h("span", { class: "unit" });
  const headings = h(
    "tr",
    {},
    columnHeading("Name"),
    columnHeading("Spot"),
    h("th", { scope: "col" }, "Weight ", weightUnit),
    columnHeading("Vol", "%"),
    columnHeading("Div", "%"),
    h("td"),
  );
  const table = h("table", { class: "assets" }, h("thead", {}, headings));

  /** @type {ReturnType<typeof assetRow>[]} */
  const rows = [];
  /** @param {number} index */
  const remove = (index) => {
    // The last row is the one that leaves the table, and focus must not leave with it.
    if (index === rows.length - 1 || rows.length === 2) add.focus();
    desk.edit((sheet) => removeAsset(sheet, index));
  };
  desk.watch(() => {
    const { assets, weightUnit: unit, payoff } = desk.sheet;
    const plainUnit = payoff === "geometric" ? "power" : "units";
    setText(weightUnit, unit === "percent" ? "%" : plainUnit);
    for (const spare of rows.splice(assets.length)) spare.node.remove();
    while (rows.length < assets.length) {
      const row = assetRow(desk, rows.length, remove);
      rows.push(row);
      table.append(row.node);
    }
    for (const row of rows) row.draw();
  });
  // Queued behind the redraw that adds the row.
  add.addEventListener("click", () => requestAnimationFrame(() => rows.at(-1)?.focus()));
  return h("div", { class: "scroller" }, table);
}
