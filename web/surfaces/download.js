// The download of the assets' surfaces, as an option chain that a book can take.

import { downloadCsv } from "../controls/csv.js";
import { button, show } from "../controls/dom.js";
import { isSurface, midsOf } from "../form/curves.js";
import { assetName } from "../form/form.js";

/** @import { Store, Trade } from "../element/store.js" */
/** @import { Form } from "../form/form.js" */

/** @param {Store} store @param {() => unknown} isWanted */
export function quotesDownload(store, isWanted) {
  const node = button("Download quotes", () => {
    if (store.trade) downloadCsv("deep-basket-quotes.csv", chainRows(store.form, store.trade));
  });
  store.watch(() => {
    show(node, isWanted());
    node.disabled = !store.trade;
  });
  return node;
}

/** A row for each quote. Bids and asks have columns only if there are any. @param {Form} form @param {Trade} trade */
function chainRows(form, { option }) {
  const rows = option.vols.flatMap((vol, asset) => {
    if (!isSurface(vol)) return [];
    return vol.smiles.flatMap(({ strikes, bids, asks }, expiry) =>
      midsOf(vol.smiles[expiry]).flatMap((mid, at) => {
        const place = [assetName(form, asset), vol.times[expiry], strikes[at]];
        return Number.isNaN(mid) ? [] : [[...place, mid, bids?.[at], asks?.[at]]];
      }),
    );
  });
  const width = rows.some((row) => row.slice(4).some(Boolean)) ? 6 : 4;
  const headings = ["asset", "maturity", "strike", "vol", "bid_vol", "ask_vol"];
  return [headings, ...rows].map((row) => row.slice(0, width));
}
