// Solves for the coupon at which a note has a target price, and writes that coupon into the form.

import { button, h } from "../controls/dom.js";
import { field } from "../controls/field.js";
import { decimalsWithin, fixed, percent, withBar } from "../controls/format.js";
import { Job } from "../controls/job.js";
import { FieldReader, RULES } from "../form/fields.js";
import { setList } from "../form/lists.js";
import { countOf } from "../form/schedule.js";
import { SMALL } from "../form/terms.js";
import { row, shownIf } from "./inputs.js";

/** @import { Store, Trade } from "../element/store.js" */

const COUPON = /** @type {const} */ ({ list: "coupon.amount" });

/** @param {Store} store */
export function couponSolver(store) {
  const job = new Job(store, { isOption: () => true });
  const target = () => {
    const fields = new FieldReader();
    const text = store.form.targetPrice?.trim() || "100";
    const share = fields.percentage("", text, { ...RULES.amount, unit: "percent" }, SMALL.level);
    return { share, problem: fields.problems.get(""), hint: fields.hints.get("") };
  };

  /** @param {Trade} trade @param {number} share @param {AbortSignal} signal */
  const solve = async (trade, share, signal) => {
    const { loaded, option, scale } = trade;
    const { settings } = store.reading;
    const { value: found } = await loaded.inWorker(
      "solve",
      [option, COUPON.list, share * scale, settings],
      signal,
    );
    if (store.trade !== trade) return;
    const decimals = Math.min(decimalsWithin(0.01, found.errorBar || 1e-6, 2), 6);
    const text = (100 * found.value).toFixed(decimals) + (found.value < SMALL.share ? "%" : "");
    store.edit((form) => setList(form, COUPON, text));
    const [amount, bar] = withBar(100 * found.value, 100 * found.errorBar, 100);
    const yearly = (found.value * countOf(option.observations)) / option.maturity;
    // Listed dates may be uneven, or begin part-way through a period.
    const isEven = !(option.observations && "times" in option.observations);
    const perYear = isEven ? `, or ${percent(yearly, 1)} a year,` : "";
    store.notices.set(
      "solver",
      `A coupon of ${amount}%${bar && ` ${bar}`} on every date${perYear} gives a price of ${fixed(100 * share, 2)}% of the notional.`,
    );
  };
  const start = button("Solve for the coupon", () => {
    const [{ trade }, { share }] = [store, target()];
    if (trade && share >= 0) job.run("Solving…", (signal) => solve(trade, share, signal));
  });
  store.watchChanges(
    () => [store.trade, store.form.targetPrice, store.notices.get("solver")],
    () => {
      job.clear(store.notices.get("solver"));
      // A disabled button would lose the focus while the new coupon is priced.
      start.ariaDisabled = String(!(store.trade && target().share >= 0));
    },
  );
  const price = field(store, {
    label: "Target price",
    entry: "targetPrice",
    unit: "% of notional",
    placeholder: "100",
    aside: true,
    problem: () => target().problem,
    hint: () => target().hint,
  });
  const controls = row(price, h("div", { class: "stacked" }, start));
  const node = h("div", { class: "term-part" }, controls, job.node);
  return shownIf(store, () => store.form[COUPON.list]?.trim(), node);
}
