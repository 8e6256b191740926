// The chart of each of a market's fitted smiles, against its bids and asks.

import { LineChart } from "../charts/line-chart.js";
import { VOL_SCALE } from "../charts/studies.js";
import { h, show } from "../controls/dom.js";
import { decimalsFor, fixed } from "../controls/format.js";
import { faultOf } from "../pricing/fault.js";
import { onBooksUnasked } from "../pricing/loaded-model.js";
import { LISTS } from "../surfaces/fit-chart.js";
import { whileStanding } from "../surfaces/standing.js";
import { faultWords } from "../wording/faults.js";

/** @import { Fit } from "../api/reports.js" */
/** @import { Store } from "../element/store.js" */

const TITLE = "The market's quotes and their fit";

/** @param {Store} store */
export function marketFits(store) {
  /** @type {Fit[]} */
  let fits = [];
  const menu = h("select", { "aria-label": "Asset and expiry whose fit is shown", change: draw });
  const chart = new LineChart(TITLE, ["Fit", ...Object.keys(LISTS)], store.lifetime, {
    dots: true,
    tools: [menu],
  });

  function draw() {
    const fit = fits[menu.selectedIndex];
    const used = Object.entries(LISTS).filter(([, list]) => fit[list]);
    const decimals = decimalsFor(fit.forward, 4);
    chart.retitle(TITLE, ["Fit", ...used.map(([label]) => label)]);
    const strikes = {
      label: "Strike",
      values: fit.strikes,
      format: (/** @type {number} */ strike) => fixed(strike, decimals),
    };
    chart.show(strikes, VOL_SCALE, [fit.fit, ...used.map(([, list]) => fit[list] ?? [])]);
  }

  whileStanding(
    store,
    () => [store.market],
    async (signal) => {
      const [market, chosen] = [store.market?.contents, menu.value];
      chart.clear();
      fits = market ? await onBooksUnasked(store.loaded, "marketFits", [market], signal) : [];
      const labels = fits.map(({ asset, expiry }) => `${asset}, ${expiry}`);
      menu.replaceChildren(
        ...labels.map((label) => new Option(label, label, false, label === chosen)),
      );
      show(chart.node, fits.length > 0);
      if (fits.length > 0) draw();
    },
    (error) => {
      show(chart.node, true);
      chart.clear(faultWords(faultOf(error)));
    },
  );
  return chart.node;
}
