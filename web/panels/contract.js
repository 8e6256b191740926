// The one place in which the contract is chosen, and the schedules that some contracts have.

import { captioned, labelledMenu } from "../controls/choice.js";
import { h, setAttribute, show } from "../controls/dom.js";
import { field, remark } from "../controls/field.js";
import { isExtreme } from "../form/form.js";
import { setShape, shapeAt } from "../form/lists.js";
import { setExercise, setPayoff } from "../form/restate.js";
import { hasTerms, isNote } from "../form/terms.js";
import { listField } from "../lists/field.js";
import { listTable } from "../lists/table.js";
import { editWithNotes } from "./term-parts.js";

/** @import { Store } from "../element/store.js" */
/** @import { Form } from "../form/form.js" */

const FIXINGS = /** @type {const} */ ({ list: "fixings" });

/** @param {Store} store */
export function contractChoices(store) {
  const kind = labelledMenu(store, {
    label: "Kind",
    labels: {
      call: "Call",
      put: "Put",
      "digital-call": "Digital call",
      "digital-put": "Digital put",
      "barrier-call": "Barrier call",
      "barrier-put": "Barrier put",
      "barrier-digital-call": "Barrier digital call",
      "barrier-digital-put": "Barrier digital put",
      phoenix: "Phoenix autocallable",
      convertible: "Reverse convertible",
      snowball: "Snowball",
      buffered: "Buffered growth note",
      note: "Other note",
    },
    chosen: () => chosenKind(store.form),
    choose: (kind) => {
      if (/^(digital-)?(call|put)$/.test(kind) && !hasTerms(store.form))
        store.edit((form) => Object.assign(form, { kind }));
      else
        editWithNotes(store, ({ setKind }, form) =>
          store.notices.set("option", setKind(form, kind)),
        );
    },
  });
  const payoff = labelledMenu(store, {
    label: "Payoff",
    labels: {
      arithmetic: "Arithmetic",
      geometric: "Geometric",
      "best-of": "Best of",
      "worst-of": "Worst of",
    },
    chosen: () => store.form.payoff,
    choose: (payoff) =>
      store.edit((form) => {
        if (!isNote(form)) store.notices.set("option", payoffRemark(form, { payoff }));
        setPayoff(form, payoff);
      }),
  });
  const average = labelledMenu(store, {
    label: "Average",
    labels: { none: "None", price: "Of price", strike: "Of strike" },
    chosen: () => store.form.averageOf,
    choose: (averageOf) => store.edit((form) => Object.assign(form, { averageOf })),
  });
  const exercise = labelledMenu(store, {
    label: "Exercise",
    labels: { european: "European", american: "American", bermudan: "Bermudan" },
    chosen: () => store.form.exercise,
    choose: (exercise) => store.edit((form) => setExercise(form, exercise)),
  });
  const menus = { kind, payoff, average, exercise };
  const line = remark();
  store.watch(() => {
    const { problems } = store.reading;
    show(
      exercise,
      !isNote(store.form) ||
        store.form.exercise !== "european" ||
        exercise.matches(":focus-within"),
    );
    for (const [key, { lastElementChild: menu }] of Object.entries(menus))
      if (menu) setAttribute(menu, "aria-invalid", String(problems.has(key)));
    line.say(Object.keys(menus).flatMap((key) => problems.get(key) ?? [])[0]);
  });
  const group = { class: "contract", role: "group", "aria-label": "Contract" };
  return [h("div", group, ...Object.values(menus)), line.node];
}

/** @param {Form} form @returns {string} */
function chosenKind(form) {
  if (isNote(form)) return form.noteKind ?? "note";
  return form.barrier ? `barrier-${form.kind}` : form.kind;
}

/** @param {Pick<Form, "payoff">} from @param {Pick<Form, "payoff">} to */
function payoffRemark(from, to) {
  if (isExtreme(from) === isExtreme(to))
    return isExtreme(to) ? "" : "Each asset keeps its share, and the strike its percentage.";
  return isExtreme(to)
    ? "Each asset counts as its weight times its spot over its initial level. The basket's weights are kept for when you switch back."
    : "The weights and initial levels that you left are kept for when you switch back.";
}

/** @param {Store} store */
export function contractSchedules(store) {
  const isAveraged = () => store.form.averageOf !== "none";
  const isListed = () => shapeAt(store.form, FIXINGS) === "list";
  const count = h(
    "div",
    { class: "fields" },
    listField(store, FIXINGS, { label: "Number of fixings", unit: "even steps" }),
    field(store, {
      label: "Average starts",
      entry: "averageStart",
      unit: "years",
      placeholder: "0",
    }),
  );
  const average = h(
    "div",
    { class: "part" },
    captioned(store, "Fixings to come", {
      label: "Give the fixings as",
      labels: { number: "Count", list: "Dates" },
      chosen: () => (isListed() ? "list" : "number"),
      choose: (shape) => store.edit((form) => setShape(form, FIXINGS, shape)),
    }),
    count,
    listTable(store, "fixings", () => (isAveraged() && isListed() ? FIXINGS : undefined)),
    h("h3", {}, "Past fixings"),
    listTable(store, "pastFixings", () => (isAveraged() ? { list: "pastFixings" } : undefined)),
  );
  const isBermudan = () => store.form.exercise === "bermudan";
  const exercise = h(
    "div",
    { class: "part" },
    h("h3", {}, "Exercise dates"),
    listTable(store, "exerciseTimes", () => (isBermudan() ? { list: "exerciseTimes" } : undefined)),
  );
  store.watch(() => {
    show(average, isAveraged());
    show(count, !isListed() || count.matches(":focus-within"));
    show(exercise, isBermudan());
  });
  return [average, exercise];
}
