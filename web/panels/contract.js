// The option's less usual terms: a digital payment, an average, best-of or worst-of, and early exercise.

import { segmented } from "../controls/choice.js";
import { disclosure } from "../controls/disclosure.js";
import { h, show } from "../controls/dom.js";
import { field } from "../controls/field.js";
import { isDigital, isExtreme, sideOf } from "../form/form.js";
import { hasFixingCount } from "../form/read-terms.js";
import { setExercise, setPayoff } from "../form/restate.js";

/** @import { Store } from "../element/store.js" */
/** @import { Form } from "../form/form.js" */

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
  const level = segmented(store, {
    label: "Written on",
    labels: { arithmetic: "Basket", "best-of": "Best of", "worst-of": "Worst of" },
    chosen: () => (store.form.payoff === "geometric" ? "arithmetic" : store.form.payoff),
    choose: (payoff) => {
      const wasBasket = !isExtreme(store.form);
      store.edit((form) => setPayoff(form, payoff));
      if (wasBasket)
        store.notices.set(
          "option",
          "Each asset counts as 100 times its spot over its initial level.",
        );
    },
  });
  const exercise = segmented(store, {
    label: "Exercise",
    labels: { european: "European", american: "American", bermudan: "Bermudan" },
    chosen: () => store.form.exercise,
    choose: (exercise) => store.edit((form) => setExercise(form, exercise)),
  });
  const isInUse = ({ form } = store) =>
    isDigital(form) || isExtreme(form) || form.averageOf !== "none" || form.exercise !== "european";
  return disclosure(
    store,
    "Digitals, averages, worst-of, early exercise",
    isInUse,
    h("div", { class: "choices" }, level, pays, average, exercise),
    fixingFields(store),
    exerciseFields(store),
  );
}

/** @param {Store} store */
function exerciseFields(store) {
  const problem = () =>
    store.reading.problems.get("exerciseTimes") ?? store.reading.problems.get("exercise");
  const node = h(
    "div",
    {},
    field(store, { label: "Exercise dates", entry: "exerciseTimes", problem }),
    h("p", { class: "help" }, "Give times such as 0.25; 0.5. Maturity is always one."),
  );
  store.watch(() => show(node, store.form.exercise === "bermudan"));
  return node;
}

/** @param {Store} store */
function fixingFields(store) {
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
  return fixings;
}
