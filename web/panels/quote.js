// From a quoted price, the volatility and the correlation that it implies.

import { card } from "../controls/dom.js";
import { field } from "../controls/field.js";
import { figure, figures } from "../controls/figure.js";
import { fixed, percent } from "../controls/format.js";
import { Job } from "../controls/job.js";
import { FieldReader, RULES } from "../form/fields.js";
import { lacksImpliedVol } from "../form/wording.js";
import { subjectOf } from "./holdings.js";

/** @import { Store, Trade } from "../element/store.js" */

/** @param {Store} store */
export function quotePanel(store) {
  const [vol, correlation] = [figure("Volatility"), figure("Correlation")];
  const job = new Job(store, subjectOf(store, "option"));

  /** @param {Trade} trade @param {number} price @param {AbortSignal} signal */
  const solve = async ({ loaded, option }, price, signal) => {
    const lacking = lacksImpliedVol(option);
    vol.set(
      percent(lacking ? null : loaded.pricer.impliedVol(option, price)),
      lacking ?? "of the basket",
    );
    if (option.spots.length === 1) return;
    const settings = { tolerance: store.reading.tolerance };
    const { value } = await loaded.inWorker(
      "impliedCorrelation",
      [option, price, settings],
      signal,
    );
    correlation.set(fixed(value, 3), "for every pair");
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
    unit: "amount, or % of basket",
    aside: true,
    problem: () => fields.problems.get("quote"),
  });
  return card("From a quote", [], input, figures(vol, correlation), job.node);
}
