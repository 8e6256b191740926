// The headline: price, implied volatility, what answered and how fast; or why there is no price.

import { button, h, setText, show } from "../controls/dom.js";
import { remark } from "../controls/field.js";
import { figure, figures } from "../controls/figure.js";
import { duration, money, percent, withBar } from "../controls/format.js";
import { hasQuotes } from "../form/fronts.js";
import { hasTerms, isNote } from "../form/terms.js";
import { followsPaths, lacksImpliedVol, referenceRemark, scaleName } from "../form/wording.js";
import { faultWords, formWords } from "../wording/faults.js";
import { placeOf } from "../wording/places.js";
import { latePart } from "./late-parts.js";

/** @import { Store, Trade } from "../element/store.js" */
/** @import { Fault } from "../pricing/fault.js" */

const METHOD_NAMES = { network: "Network", formula: "Formula", reference: "Reference" };

const WAITING = {
  empty: "There is no option to price yet.",
  loading: "Loading the model…",
  pricing: "Pricing in the background…",
  cancelled: "Cancelled.",
  failed: "",
};

/** @param {Store} store */
export function pricePanel(store) {
  const [price, vol, method] = [figure("Price"), figure("Implied volatility"), figure("Method")];
  const european = figure("European price");
  const hasFlatPrice = () => hasQuotes(store.form) && followsPaths(store.form);
  const flat = {
    node: latePart(store, h("div"), (late) => late.flatPrice(store, hasFlatPrice), hasFlatPrice),
  };
  const line = remark();
  const cancel = button("Cancel", () =>
    store.status === "cancelled" ? store.open() : store.cancel(),
  );
  store.watch(() => {
    const { trade, fault, status } = store;
    show(cancel, status === "pricing" || status === "cancelled");
    setText(cancel, status === "cancelled" ? "Run again" : "Cancel");
    const givesWay = isNote(store.form) || (hasTerms(store.form) && hasFlatPrice());
    show(vol.node, store.form.exercise === "european" && !givesWay);
    show(european.node, store.form.exercise !== "european");
    if (trade) {
      const { option, result, scale, milliseconds } = trade;
      const [amount, bar] = withBar(result.price, result.errorBar, scale);
      price.set(
        amount,
        `${bar && `${bar}, `}${percent(result.price / scale)} of ${scaleName(option)}`,
      );
      vol.set(
        percent(result.impliedVol),
        result.impliedVol === null ? (lacksImpliedVol(option) ?? "no time value") : "",
      );
      european.set(
        money(result.europeanPrice, scale),
        result.exerciseNow ? "exercise now" : "do not exercise now",
      );
      method.set(METHOD_NAMES[result.method], `in ${duration(milliseconds)}`);
      line.say(undefined, [...firstHint(store), ...caveats(trade, store)].join(" "));
    } else {
      for (const each of [price, vol, european, method]) each.set(undefined);
      const problem = fault && whyNoPrice(store, fault);
      line.say(problem ?? undefined, status === "priced" ? "" : WAITING[status]);
    }
  });
  const status = h("div", { class: "job" }, line.node, cancel);
  return h(
    "section",
    { class: "card headline" },
    figures(price, flat, vol, european, method),
    status,
  );
}

/** @param {Store} store @param {Fault} fault */
function whyNoPrice(store, fault) {
  if (!store.showsWhatWasGiven) return `No price: ${fault.message}`;
  // The pricer's sentences name their own subject; those of the form stand beside their field.
  if (fault.parts || !fault.field) return `No price: ${faultWords(fault, store)}`;
  return `No price (${placeOf(store.form, store.reading, fault.field).name}): ${fault.message}`;
}

/**
 * The field that was perhaps misread may be out of sight.
 * @param {Store} store
 */
function firstHint({ form, reading }) {
  const [first] = reading.hints;
  return first ? [`Note (${placeOf(form, reading, first[0]).name}): ${first[1]}`] : [];
}

/** @param {Trade} trade @param {Store} store */
function caveats({ option, result, notes: parts }, store) {
  const words = parts.map((note) => formWords(note, store));
  const notes = words.map((note) => `Note: ${note}.`);
  return [...(result.method === "reference" ? [referenceRemark(option)] : []), ...notes].filter(
    Boolean,
  );
}
