// The curve, smile or surface, and the yield curve or cash dividends, of one asset at a time.

import { captioned, segmented } from "../controls/choice.js";
import { disclosure } from "../controls/disclosure.js";
import { freshId, h, setText, show } from "../controls/dom.js";
import { assetName } from "../form/form.js";
import { setShape, setSmileUnit, shapeAt } from "../form/lists.js";
import { isTimed } from "../form/read-terms.js";
import { listTable } from "../lists/table.js";
import { latePart } from "./late-parts.js";

/** @import { Store } from "../element/store.js" */
/** @import { AssetRow } from "../form/form.js" */
/** @import { ListPlace, Shape } from "../form/lists.js" */

/** The texts of an asset's lists, as one; empty if it has none. @param {AssetRow} asset */
const listsOf = ({ vol, smile = "", surface = "", yields = "", dividend }) =>
  (smile + surface + yields).trim() + [vol, dividend].filter(isTimed).join();

/** @param {Store} store */
export function assetLists(store) {
  let asset = 0;
  /** @param {number} index */
  const open = (index) => {
    [asset, node.open] = [index, true];
    store.redraw();
  };
  const menu = h("select", { id: freshId(), change: () => open(menu.selectedIndex) });

  // The tables follow a paste or an undo to the asset whose list it changed.
  /** @type {string[]} */
  let known = [];
  store.watch(() => {
    const lists = store.form.assets.map(listsOf);
    const changed = [...lists.keys()].filter((at) => lists[at] && lists[at] !== known[at]);
    if (changed.length > 0 && !changed.includes(asset)) [asset] = changed;
    asset = Math.min(asset, lists.length - 1);
    known = lists;
  });

  /** @param {"vol" | "dividend"} list */
  const shape = (list) => shapeAt(store.form, { list, asset });
  /** @param {string} caption @param {"vol" | "dividend"} list @param {Partial<Record<Shape, string>>} labels */
  const shapes = (caption, list, labels) =>
    captioned(store, caption, {
      label: `Give the ${caption.toLowerCase()} as`,
      labels: /** @type {Record<Shape, string>} */ (labels),
      chosen: () => shape(list),
      choose: (to) => store.edit((form) => setShape(form, { list, asset }, to)),
    });
  /** @param {ListPlace["list"]} list @param {() => boolean} isUsed */
  const table = (list, isUsed) =>
    listTable(store, list, () => (isUsed() ? { list, asset } : undefined));
  const hasSurface = () => shape("vol") === "surface";
  const strikeUnit = h(
    "div",
    { class: "bar" },
    h("span", { class: "unit" }, "Strikes in"),
    segmented(store, {
      label: "Give strikes in",
      labels: { price: "Price", percent: "% of spot" },
      chosen: () => store.form.assets[asset].smileUnit ?? "price",
      choose: (unit) => store.edit((form) => setSmileUnit(form, asset, unit)),
    }),
  );
  const node = disclosure(
    store,
    "Curves, smiles and cash dividends",
    () => known.some(Boolean),
    h("div", { class: "bar" }, h("label", { for: menu.id, class: "unit" }, "Asset"), menu),
    shapes("Volatility", "vol", {
      number: "Flat",
      list: "Curve",
      smile: "Smile",
      surface: "Surface",
    }),
    strikeUnit,
    table("vol", () => shape("vol") === "list"),
    table("smile", () => shape("vol") === "smile"),
    latePart(
      store,
      h("div"),
      (late) => late.surfaceTable(store, () => (hasSurface() ? asset : undefined)),
      hasSurface,
    ),
    shapes("Dividends", "dividend", {
      number: "Yield",
      yields: "Yield curve",
      list: "Cash",
      future: "Future",
    }),
    table("yields", () => shape("dividend") === "yields"),
    table("dividend", () => shape("dividend") === "list"),
  );

  // A folded menu has no entries, so that a large basket does not pay for it.
  const draw = () => {
    const { form } = store;
    const count = node.open ? form.assets.length : 0;
    if (menu.length !== count) menu.length = count;
    for (const [at, entry] of [...menu.options].entries()) setText(entry, assetName(form, at));
    if (count > 0 && menu.selectedIndex !== asset) menu.selectedIndex = asset;
    show(strikeUnit, shape("vol") === "smile");
  };
  store.watch(draw);
  node.addEventListener("toggle", draw);
  return { node, open };
}
