// From a quoted price, the volatility and the correlation that it implies.

import { card } from "../controls/dom.js";
import { field } from "../controls/field.js";
import { figure, figures } from "../controls/figure.js";
import { decimalsWithin, fixed, percent } from "../controls/format.js";
import { Job } from "../controls/job.js";
import { isSlowToFit } from "../form/curves.js";
import { FieldReader, RULES } from "../form/fields.js";
import { sum } from "../form/level.js";
import { isNote } from "../form/terms.js";
import { lacksImpliedVol } from "../form/wording.js";
import { subjectOf } from "./holdings.js";

/** @import { Greeks } from "../api/types.js" */
/** @import { Store, Trade } from "../element/store.js" */

/** @param {Store} store */
export function quotePanel(store) {
  const [vol, correlation] = [figure("Volatility"), figure("Correlation")];
  const job = new Job(store, subjectOf(store, "option"));

  /** @param {Trade} trade @param {number} price @param {AbortSignal} signal */
  const solve = async ({ loaded, option, result, scale }, price, signal) => {
    /** An exact price is shown to a millionth of its scale. @param {Greeks} greeks */
    const barOf = ({ errorBar }) => errorBar || 1e-6 * scale;
    const lacking = lacksImpliedVol(option);
    const vega = result.vegas ? sum(result.vegas) : scale;
    const implied = option.vols.some(isSlowToFit)
      ? async () => (await loaded.inWorker("impliedVol", [option, price], signal)).value
      : () => loaded.pricer.impliedVol(option, price);
    vol.set(
      percent(lacking ? null : await implied(), decimalsWithin(vega / 100, barOf(result), 2)),
      lacking ?? "of the basket",
    );
    if (option.spots.length === 1) return;
    const settings = { tolerance: store.reading.settings.tolerance };
    const { value } = await loaded.inWorker(
      "impliedCorrelation",
      [option, price, settings],
      signal,
    );
    const { value: there } = await loaded.inWorker(
      "greeks",
      [{ ...option, correlation: value }, settings],
      signal,
    );
    // Typed back, these digits give the quote within the price's error bar.
    correlation.set(
      fixed(value, decimalsWithin(there.cega ?? scale, barOf(there), 3)),
      "for every pair",
    );
  };

  let fields = new FieldReader();
  store.watchChanges(
    () => [store.trade, store.form.quote],
    () => {
      const { trade } = store;
      const { quote } = store.form;
      fields = new FieldReader();
      job.clear();
      vol.set(undefined);
      correlation.set(undefined);
      if (!quote.trim()) return;
      const typed = fields.number("quote", quote, RULES.multiple);
      if (!trade || Number.isNaN(typed)) return;
      const price = quote.includes("%") ? typed * trade.scale : typed;
      job.run("Solving…", (signal) => solve(trade, price, signal));
    },
  );
  const input = field(store, {
    label: "Quoted price",
    entry: "quote",
    unit: () => `amount, or % of ${isNote(store.form) ? "notional" : "basket"}`,
    aside: true,
    problem: () => fields.problems.get("quote"),
  });
  return card("From a quote", [], input, figures(vol, correlation), job.node);
}
