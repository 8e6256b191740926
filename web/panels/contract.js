// The option's less usual terms: a digital payment, and an average.

import { segmented } from "../controls/choice.js";
import { disclosure } from "../controls/disclosure.js";
import { h, show } from "../controls/dom.js";
import { field } from "../controls/field.js";
import { isDigital } from "../form/form.js";
import { hasFixingCount } from "../form/read-terms.js";

/** @import { Store } from "../element/store.js" */
/** @import { Form } from "../form/form.js" */

/** @param {Form} form @returns {"call" | "put"} */
export const sideOf = ({ kind }) => (kind.endsWith("put") ? "put" : "call");

/** @param {Form} form @param {"call" | "put"} side @param {boolean} digital */
export function setKind(form, side, digital) {
  form.kind = digital ? `digital-${side}` : side;
}

/** @param {Store} store */
export function contractTerms(store) {
  const pays = segmented(store, {
    label: "Pays",
    labels: { difference: "Difference", digital: "Digital" },
    chosen: () => (isDigital(store.form) ? "digital" : "difference"),
    choose: (pays) => store.edit((form) => setKind(form, sideOf(form), pays === "digital")),
  });
  const average = segmented(store, {
    label: "Average",
    labels: { none: "At expiry", price: "Average price", strike: "Average strike" },
    chosen: () => store.form.averageOf,
    choose: (averageOf) => store.edit((form) => Object.assign(form, { averageOf })),
  });
  const problem = () =>
    store.reading.problems.get("fixings") ?? store.reading.problems.get("average");
  const start = field(store, {
    label: "Average starts",
    entry: "averageStart",
    unit: "years",
    placeholder: "0",
  });
  const fixings = h(
    "div",
    {},
    h(
      "div",
      { class: "fields" },
      field(store, { label: "Fixings to come", entry: "fixings", problem }),
      start,
      field(store, { label: "Past fixings", entry: "pastFixings", placeholder: "None" }),
    ),
    h(
      "p",
      { class: "help" },
      "Give a count of even steps, or times such as 0.25; 0.5; 1. Past fixings are levels of the basket, such as 98.5; 101.",
    ),
  );
  store.watch(() => {
    show(fixings, store.form.averageOf !== "none");
    show(start, hasFixingCount(store.form));
  });
  const isInUse = () => isDigital(store.form) || store.form.averageOf !== "none";
  return disclosure(
    store,
    "Digitals and averages",
    isInUse,
    h("div", { class: "choices" }, pays, average),
    fixings,
  );
}
