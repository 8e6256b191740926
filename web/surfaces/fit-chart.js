// The chart of one asset's quotes at one expiry, with the fit that the pricer makes of them.

import { steps } from "../charts/axes.js";
import { LineChart } from "../charts/line-chart.js";
import { VOL_SCALE } from "../charts/studies.js";
import { h, show } from "../controls/dom.js";
import { decimalsFor, fixed } from "../controls/format.js";
import { isSmile, isSurface } from "../form/curves.js";
import { assetName } from "../form/form.js";
import { frontOf } from "../form/fronts.js";
import { faultOf } from "../pricing/fault.js";
import { faultWords, timeWords } from "../wording/faults.js";
import { alone } from "./alone.js";
import { whileStanding } from "./standing.js";

/** @import { Store, Trade } from "../element/store.js" */
/** @import { Smile } from "../form/read-smiles.js" */

const TITLE = "Quotes and their fit";
const FIT_POINTS = 41;

/** A smile's lists, by their labels in the chart. */
export const LISTS = /** @type {const} */ ({ Quote: "values", Bid: "bids", Ask: "asks" });

/** @param {Store} store */
export function fitChart(store) {
  const [assets, expiries] = ["Asset", "Expiry"].map((what) =>
    h("select", { "aria-label": `${what} whose quotes are shown`, change: () => store.redraw() }),
  );
  const chart = new LineChart(TITLE, ["Fit", ...Object.keys(LISTS)], store.lifetime, {
    dots: true,
    tools: [assets, expiries],
  });
  chart.retitle(TITLE, ["Fit", "Quote"]);
  chart.node.classList.add("across");
  show(expiries, false);

  store.watch(() => {
    const { form, trade } = store;
    const quoted = [...form.assets.keys()].filter((at) => frontOf(form.assets[at], "vol"));
    show(chart.node, quoted.length > 0);
    offer(
      assets,
      quoted.map((at) => [assetName(form, at), at]),
    );
    // The menu keeps its entries, and with them the user's choice, while there is no price.
    if (!trade) return;
    const vol = trade.option.vols[Number(assets.value)];
    const times = isSurface(vol) ? vol.times : [];
    const firstAfter = times.find((time) => time >= trade.option.maturity) ?? times.at(-1);
    offer(
      expiries,
      times.map((time) => [timeWords(Number(time.toPrecision(9)), store), time]),
      firstAfter,
    );
    show(expiries, times.length > 0);
  });
  whileStanding(
    store,
    () => [store.trade, assets.value, expiries.value],
    async (signal) => {
      const [{ trade }, asset] = [store, Number(assets.value)];
      const vol = trade?.option.vols[asset];
      chart.clear();
      if (trade && isSmile(vol))
        await draw(chart, trade, asset, vol, trade.option.maturity, signal);
      if (!(trade && isSurface(vol))) return;
      const at = expiries.selectedIndex;
      await draw(chart, trade, asset, vol.smiles[at], vol.times[at], signal);
    },
    (error) => chart.clear(faultWords(faultOf(error))),
  );
  return chart.node;
}

/**
 * Gives a menu its entries. The chosen value stays if it is still among them.
 * @param {HTMLSelectElement} menu @param {[label: string, value: number][]} entries @param {number} [usual]
 */
function offer(menu, entries, usual) {
  const present = [...menu.options].map(({ text, value }) => [text, value]);
  if (`${present}` === `${entries}`) return;
  const chosen = entries.some(([, value]) => `${value}` === menu.value) ? menu.value : `${usual}`;
  menu.replaceChildren(
    ...entries.map(([label, value]) => new Option(label, `${value}`, false, `${value}` === chosen)),
  );
}

/**
 * @param {LineChart} chart @param {Trade} trade @param {number} asset
 * @param {Smile} smile @param {number} maturity The smile's expiry. @param {AbortSignal} signal
 */
async function draw(chart, { option, loaded }, asset, smile, maturity, signal) {
  const { strikes } = smile;
  const [low, high] = [strikes[0], strikes[strikes.length - 1]];
  /** @type {[number, number]} */
  const range = [Math.max(low - 0.1 * (high - low), 0.5 * low), high + 0.1 * (high - low)];
  const values = [...new Set([...strikes, ...steps({ range }, FIT_POINTS)])].sort((a, b) => a - b);
  /** @type {(number | null)[]} */
  const fit = [];
  // Puts give the fit below the spot, and calls above it.
  for (const side of Map.groupBy(values, (strike) => strike < option.spots[asset]).values()) {
    const priced = { ...alone(option, asset, side[0]), maturity };
    const { value } = await loaded.inWorker("ladder", [priced, { strikes: side }], signal);
    fit.push(...Array.from(value.impliedVols, (vol) => (Number.isNaN(vol) ? null : vol)));
  }
  const places = new Map(strikes.map((strike, at) => [strike, at]));
  const used = Object.entries(LISTS).filter(([, list]) => smile[list]);
  const quotes = used.map(([, list]) =>
    values.map((strike) => smile[list]?.[places.get(strike) ?? -1] ?? null),
  );
  /** @param {number} strike */
  const format = (strike) => fixed(strike, decimalsFor(high, 4));
  chart.retitle(TITLE, ["Fit", ...used.map(([label]) => label)]);
  chart.show({ label: "Strike", values, format }, VOL_SCALE, [fit, ...quotes]);
}
