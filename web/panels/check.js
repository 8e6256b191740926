// Prices the option again by the reference method, in the worker, and shows the difference.

import { button, card, h } from "../controls/dom.js";
import { figure, figures } from "../controls/figure.js";
import { duration, fixed, money, withBar } from "../controls/format.js";
import { Job } from "../controls/job.js";
import { hasTerms } from "../form/terms.js";
import { scaleName } from "../form/wording.js";
import { subjectOf } from "./holdings.js";

/** @import { Store, Trade } from "../element/store.js" */

/** @param {Store} store */
export function checkPanel(store) {
  const [reference, difference] = [figure("Reference price"), figure("Difference")];
  const job = new Job(store, subjectOf(store, "option"));

  /** @param {Trade} trade @param {AbortSignal} signal */
  const compare = async ({ loaded, option, result, scale }, signal) => {
    // The reference pricer gives most prices of barriers and notes itself, so it would only agree with itself.
    const method = hasTerms(option) ? "monte-carlo" : "reference";
    const answer = await loaded.inWorker("price", [option, { method }], signal, true);
    const { price, errorBar } = answer.value;
    const gap = result.price - price;
    reference.set(...withBar(price, errorBar, scale));
    difference.set(
      money(gap, scale),
      `${fixed((10_000 * gap) / scale, 2)} bp of ${scaleName(option)}`,
    );
    const took = `${hasTerms(option) ? "An independent simulation" : "The reference pricer"} took ${duration(answer.milliseconds)}.`;
    const inside = Math.abs(gap) <= result.errorBar + errorBar;
    return `${took} The difference is ${inside ? "within" : "outside"} the two error bars.`;
  };
  const check = button("Check this price", () => {
    const { trade } = store;
    if (trade) job.run("Running the reference pricer…", (signal) => compare(trade, signal));
  });
  store.watchChanges(
    () => [store.trade],
    () => {
      job.clear();
      reference.set(undefined);
      difference.set(undefined);
      check.disabled = !store.trade;
    },
  );
  const help = h("p", { class: "help" }, "The reference pricer has no network in it.");
  return card("Check", [check], help, figures(reference, difference), job.node);
}
