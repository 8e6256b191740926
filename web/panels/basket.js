// The basket's table: a row for each asset, the unit of its weights, and its level.

import { segmented } from "../controls/choice.js";
import { button, card, h, setText, show } from "../controls/dom.js";
import { field, notice, remark } from "../controls/field.js";
import { money } from "../controls/format.js";
import { fitColumns } from "../controls/input-table.js";
import { columnHeading } from "../controls/table.js";
import { addAsset, isExtreme, removeAsset } from "../form/form.js";
import { basketLevel, basketSize } from "../form/level.js";
import { scaleWeightsToWhole, setWeightUnit } from "../form/restate.js";
import { MAX_ASSETS } from "../pkg/fields.js";
import { assetLists } from "./asset-lists.js";
import { assetRow } from "./asset-row.js";
import { assetTerms } from "./asset-terms.js";

/** @import { Store } from "../element/store.js" */

/** Fields whose problem is with the whole column. */
const COLUMN_FIELDS = ["weights", "spots", "vols", "dividends", "initial", "quanto"];

/** @param {Store} store */
export function basketPanel(store) {
  const weightUnit = segmented(store, {
    label: "Give weights as",
    labels: { units: "Units", percent: "% of basket" },
    chosen: () => store.form.weightUnit,
    choose: (unit) => store.edit((form) => setWeightUnit(form, unit)),
  });
  const add = button("Add asset", () => store.edit(addAsset));
  const scale = button("Scale weights to 100%", () => {
    add.focus();
    store.edit(scaleWeightsToWhole);
  });
  const lists = assetLists(store);
  const givenLevel = field(store, { label: "Basket level", entry: "level" });
  const shownLevel = h("span", { class: "unit" });
  const line = remark();
  const percentHelp = h(
    "p",
    { class: "help" },
    "A weight of 40% is 40% of the basket's value here. In a book's weight column, 40% is 0.4 units.",
  );
  store.watch(() => {
    const { form, reading } = store;
    const inPercent = form.weightUnit === "percent";
    const levelIsGiven = inPercent && form.payoff === "arithmetic";
    const level = basketLevel(reading.draft);
    add.disabled = form.assets.length >= MAX_ASSETS;
    show(scale, inPercent && reading.problems.has("weights") && !store.fault?.parts);
    show(givenLevel, levelIsGiven);
    show(percentHelp, levelIsGiven);
    show(weightUnit, inPercent || !isExtreme(form));
    setText(
      shownLevel,
      levelIsGiven ? "" : `Basket level ${money(level, basketSize(reading.draft))}`,
    );
    const problems = COLUMN_FIELDS.flatMap((key) => reading.problems.get(key) ?? []);
    line.say(problems.join(" "), reading.hints.get("weights"));
  });
  return card(
    "Basket",
    [weightUnit],
    assetTable(store, add, lists.open),
    h("div", { class: "job" }, line.node, scale),
    h("div", { class: "bar inline" }, add, shownLevel, givenLevel),
    notice(store, "basket"),
    percentHelp,
    h(
      "p",
      { class: "help" },
      "Paste a range from a spreadsheet into any cell, with or without its header. A negative weight makes a spread.",
    ),
    lists.node,
    assetTerms(store),
  );
}

/** @param {Store} store @param {HTMLButtonElement} add @param {(index: number) => void} openLists */
function assetTable(store, add, openLists) {
  const weightUnit = h("span", { class: "unit" });
  const numbers = [
    columnHeading("Spot"),
    h("th", { scope: "col" }, "Weight ", weightUnit),
    columnHeading("Vol", "%"),
    columnHeading("Div", "%"),
  ];
  const headings = h("tr", {}, columnHeading("Name"), ...numbers, h("td"));
  const fit = fitColumns(numbers);
  const table = h("table", { class: "assets" }, h("thead", {}, headings));

  /** @type {ReturnType<typeof assetRow>[]} */
  const rows = [];
  /** @param {number} index */
  const remove = (index) => {
    // The last row is the one that leaves the table, and focus must not leave with it.
    if (index === rows.length - 1 || rows.length === 2) add.focus();
    store.edit((form) => removeAsset(form, index));
  };
  store.watch(() => {
    const { assets, weightUnit: unit, payoff } = store.form;
    const plainUnit = payoff === "geometric" ? "power" : "units";
    setText(weightUnit, unit === "percent" ? "%" : plainUnit);
    for (const spare of rows.splice(assets.length)) spare.node.remove();
    while (rows.length < assets.length) {
      const row = assetRow(store, rows.length, { remove, openLists });
      rows.push(row);
      table.append(row.node);
    }
    for (const row of rows) row.draw();
    fit(rows.map(({ inputs }) => inputs));
  });
  // Queued behind the redraw that adds the row.
  add.addEventListener("click", () => requestAnimationFrame(() => rows.at(-1)?.focus()));
  return h("div", { class: "scroller" }, table);
}
