// Writes a range's cells into the table of assets. An asset that stays keeps all that the range does not hold.

import { isExtreme, replaceAssets } from "../form/form.js";
import { setList } from "../form/lists.js";
import { setCorrelationForm, setWeightUnit } from "../form/restate.js";

/** @import { AssetRow, Form } from "../form/form.js" */
/** @import { AssetsChange } from "./reader.js" */

/**
 * @param {Form} form
 * @param {AssetsChange} change
 * @returns {string[]} Remarks on what had to be supplied, or is left to fill in.
 */
export function writeAssets(form, [, cells, inPercent, sources]) {
  if (inPercent !== undefined) {
    const unit = inPercent ? "percent" : "units";
    const weighted = new Set(cells.filter(([, entry]) => entry === "weight").map(([row]) => row));
    // The weights that stay must keep their meaning in the new unit.
    if (sources.some((source, row) => source !== undefined && !weighted.has(row)))
      setWeightUnit(form, unit);
    form.weightUnit = unit;
  }
  const before = form.assets;
  const remarks = arrangeAssets(form, sources);
  // A volatility sets its asset's smile aside, so the smiles come last.
  const isSmile = (/** @type {string} */ entry) => Number(entry === "smile");
  for (const [asset, entry, text] of cells.toSorted(([, a], [, b]) => isSmile(a) - isSmile(b))) {
    if (entry === "smile") delete form.assets[asset].smileUnit;
    if (entry === "vol" || entry === "dividend" || entry === "smile")
      setList(form, { list: entry, asset }, text);
    else Object.assign(form.assets[asset], { [entry]: text });
  }
  const added = form.assets.filter((_, row) => sources[row] === undefined);
  return [...remarks, ...completeAssets(form, added, before)];
}

/**
 * Gives the form the assets that `sources` lists, with the correlations between those that stay.
 * @param {Form} form
 * @param {AssetsChange[3]} sources
 */
function arrangeAssets(form, sources) {
  const blank = { name: "", spot: "", weight: "", vol: "", dividend: "0" };
  const assets = sources.map((source) => form.assets[source ?? -1] ?? { ...blank });
  const hasPairs = form.correlationForm !== "single";
  if (sources.every((source) => source === undefined)) {
    replaceAssets(form, assets);
    return hasPairs ? ["The correlation is one number again, since the assets are others."] : [];
  }
  const count = form.assets.length;
  const isInOrder = sources.every((source, row) => source === (row < count ? row : undefined));
  // A chain ties neighbours, so only a matrix keeps each pair's correlation in another order.
  if (form.correlationForm === "chain" && !isInOrder) {
    form.matrix = [];
    setCorrelationForm(form, "matrix");
  }
  const { chain, matrix } = form;
  const hasChain = isInOrder && (chain.length > 0 || form.correlationForm === "chain");
  form.chain = hasChain ? sources.slice(1).map((_, link) => chain[link] ?? "") : [];
  if (matrix.length > 0) {
    form.matrix = sources.map((i, row) =>
      sources.map((j, column) => matrix[i ?? -1]?.[j ?? -1] ?? (row === column ? "1" : "")),
    );
  }
  form.assets = assets;
  return hasPairs && sources.includes(undefined) ? ["Give the new assets' correlations."] : [];
}

/**
 * Supplies the weights and initial levels of the `added` assets, where the contract leaves no choice.
 * @param {Form} form
 * @param {AssetRow[]} added
 * @param {AssetRow[]} before The assets before the paste.
 */
function completeAssets(form, added, before) {
  const remarks = [];
  const unweighted = added.filter(({ weight }) => !weight);
  if (isExtreme(form)) {
    for (const asset of unweighted) asset.weight = before[before.length - 1].weight;
    const hadLevels = before.some(({ initial }) => initial?.trim());
    const unstarted = added.filter(({ initial, spot }) => hadLevels && !initial && spot);
    for (const asset of unstarted) asset.initial = asset.spot;
    if (unstarted.length > 0) remarks.push("Each new asset's initial level is its spot.");
  } else if (unweighted.length === form.assets.length) {
    for (const asset of unweighted) asset.weight = String(100 / unweighted.length);
    form.weightUnit = "percent";
    remarks.push("The weights are equal, since the range has none.");
  }
  if (added.some(({ spot, weight, vol, smile }) => !(spot && weight && (vol || smile))))
    remarks.push("Fill in the new assets' blank cells.");
  return remarks;
}
