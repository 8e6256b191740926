// Keeps the form's option in step with a named market. The element fetches this code once it is given a market or a trade.

import { invalid } from "../pricing/fault.js";
import { onBooksUnasked } from "../pricing/loaded-model.js";

/** @import { Market, Trade } from "../api/reports.js" */
/** @import { Store } from "./store.js" */

/**
 * The trade that each store's form was last made from, and the form's option as that left it.
 * @type {WeakMap<Store, { trade: Trade, option: string }>}
 */
const written = new WeakMap();

/** @param {Store} store */
const optionText = ({ reading, form }) =>
  JSON.stringify([reading.draft, form.assets.map(({ name }) => name)]);

/**
 * The trade that the form stands for. Once the user has changed the form, that is the form's own terms on its assets' names,
 * so that a new market replaces no term that was typed. There is none unless the market has all of those names.
 * @param {Store} store
 * @param {Market} market
 * @returns {Trade | undefined}
 */
function tradeOf(store, market) {
  const last = written.get(store);
  if (last?.option === optionText(store)) return last.trade;
  const assets = store.form.assets.map(({ name }) => name);
  if (
    store.reading.problems.size > 0 ||
    !assets.every((name) => Object.hasOwn(market.assets ?? {}, name))
  )
    return;
  const { spots, vols, dividends, rate, correlation, quanto, ...terms } = store.reading.draft;
  // A note with no initial levels began at the spots that the form has.
  const initial = terms.initial ?? (terms.kind === "note" ? spots : undefined);
  return /** @type {Trade} */ ({ ...terms, initial, assets, currency: last?.trade.currency });
}

/**
 * Gives the form the record of a trade in the store's market: the `given` trade, or else the one that the form stands for.
 * @param {Store} store
 * @param {Trade | undefined} given
 * @param {AbortSignal} signal
 */
export async function showInMarket(store, given, signal) {
  const market = store.market?.contents;
  const [trade, before] = [given ?? (market && tradeOf(store, market)), optionText(store)];
  if (!trade) return store.status === "loading" ? store.reprice() : undefined;
  try {
    if (!market) throw invalid("market", "is missing; give one for a trade that has no spots");
    const { option, assets, notes } = await onBooksUnasked(
      store.loaded,
      "resolveTrade",
      [trade, market],
      signal,
    );
    // The user has typed meanwhile, so the market goes to the new terms.
    if (!given && optionText(store) !== before) return showInMarket(store, undefined, signal);
    store.setOption(() => option, assets);
    if (notes.length > 0)
      store.notices.set("option", `In the market of ${market.date}, ${notes.join("; ")}.`);
  } catch (error) {
    if (signal.aborted) return;
    store.setOption(() => {
      throw error;
    }, []);
  }
  written.set(store, { trade, option: optionText(store) });
}
