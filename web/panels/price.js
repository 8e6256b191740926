// The headline: price, implied volatility, what answered and how fast; or why there is no price.

import { button, h, show } from "../controls/dom.js";
import { remark } from "../controls/field.js";
import { figure, figures } from "../controls/figure.js";
import { duration, money, percent, withBar } from "../controls/format.js";
import { assetName } from "../form/form.js";
import { lacksImpliedVol, referenceRemark, scaleName } from "../form/wording.js";

/** @import { Store, Trade } from "../element/store.js" */
/** @import { Form } from "../form/form.js" */

const METHOD_NAMES = { network: "Network", formula: "Formula", reference: "Reference" };

const WAITING = {
  empty: "There is no option to price yet.",
  loading: "Loading the model…",
  pricing: "Pricing in the background…",
  cancelled: "Cancelled. Change any input to price again.",
  failed: "",
};

/** @type {Record<string, string>} */
const FIELD_NAMES = {
  spots: "spot",
  weights: "weight",
  vols: "volatility",
  dividends: "dividend",
  smile: "smile",
  initial: "initial level",
  quantoRate: "own rate",
  quantoVol: "FX volatility",
  quantoCorrelation: "FX correlation",
  averageStart: "average's start",
  pastFixings: "past fixings",
  exerciseTimes: "exercise dates",
  asOf: "valuation date",
  level: "basket level",
};

/** @param {Store} store */
export function pricePanel(store) {
  const [price, vol, method] = [figure("Price"), figure("Implied volatility"), figure("Method")];
  const european = figure("European price");
  const line = remark();
  const cancel = button("Cancel", () => store.cancel());
  store.watch(() => {
    const { trade, fault, status } = store;
    show(cancel, status === "pricing");
    show(vol.node, store.form.exercise === "european");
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
      line.say(undefined, [...firstHint(store), ...caveats(trade)].join(" "));
    } else {
      for (const each of [price, vol, european, method]) each.set(undefined);
      const problem = fault && `No price${fieldLabel(store.form, fault.field)}: ${fault.message}`;
      line.say(problem ?? undefined, status === "priced" ? "" : WAITING[status]);
    }
  });
  const status = h("div", { class: "job" }, line.node, cancel);
  return h("section", { class: "card headline" }, figures(price, vol, european, method), status);
}

/**
 * The field that was perhaps misread may be out of sight.
 * @param {Store} store
 */
function firstHint({ form, reading }) {
  const [first] = reading.hints;
  return first ? [`Note${fieldLabel(form, first[0])}: ${first[1]}`] : [];
}

/** @param {Trade} trade */
function caveats({ option, result }) {
  const notes = (result.notes ?? []).map((note) => `${note[0].toUpperCase()}${note.slice(1)}.`);
  return [...(result.method === "reference" ? [referenceRemark(option)] : []), ...notes].filter(
    Boolean,
  );
}

/**
 * Names a field such as `vols[2]` as the page does.
 * @param {Form} form
 * @param {string} field
 */
function fieldLabel(form, field) {
  const [, key, index] = field.match(/^(\w+)(?:\[(\d+)\])?/) ?? [];
  if (!key) return "";
  const ofAsset = Object.hasOwn(FIELD_NAMES, key) && form.assets[Number(index)];
  const name = Object.hasOwn(FIELD_NAMES, key) ? FIELD_NAMES[key] : key;
  return ` (${name}${ofAsset ? ` of ${assetName(form, Number(index))}` : ""})`;
}
