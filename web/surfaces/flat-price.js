// The figure that stands beside a price on smiles or surfaces: the same contract at flat volatilities.

import { show } from "../controls/dom.js";
import { figure } from "../controls/figure.js";
import { withBar } from "../controls/format.js";
import { flatVols } from "./alone.js";
import { whileStanding } from "./standing.js";

/** @import { Store } from "../element/store.js" */

/** @param {Store} store @param {() => boolean} isWanted */
export function flatPrice(store, isWanted) {
  const flat = figure("At flat volatilities");
  store.watch(() => show(flat.node, isWanted()));
  whileStanding(
    store,
    () => [store.trade],
    async (signal) => {
      const { trade, reading } = store;
      flat.set(undefined);
      if (!trade || !isWanted()) return;
      const option = { ...trade.option, vols: await flatVols(trade, signal) };
      const { value } = await trade.loaded.inWorker("price", [option, reading.settings], signal);
      const [amount, bar] = withBar(value.price, value.errorBar, trade.scale);
      flat.set(amount, `${bar && `${bar}, `}at the money`);
    },
    () => flat.set(undefined, "not priced"),
  );
  return flat.node;
}
