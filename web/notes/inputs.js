// The inputs of a term sheet: a field for one number, a switch, and the table of a term that is a list.

import { segmented } from "../controls/choice.js";
import { h, show } from "../controls/dom.js";
import { field } from "../controls/field.js";
import { takeAside } from "../form/aside.js";
import { evenTimes, listRows, listText, setList, shapeAt } from "../form/lists.js";
import { readForm } from "../form/read.js";
import { countOf, termOf } from "../form/schedule.js";
import { NO_CALL, TERMS } from "../form/terms.js";
import { listField } from "../lists/field.js";
import { scheduleSketch, TIME, TIMES_HELP } from "../lists/kinds.js";
import { listTable } from "../lists/table.js";
import { MAX_FIXINGS } from "../pkg/fields.js";

/** @import { Store } from "../element/store.js" */
/** @import { Form } from "../form/form.js" */
/** @import { Term, TermList } from "../form/terms.js" */
/** @import { ListKind } from "../lists/kinds.js" */

/** @param {Term} name */
const labelOf = (name) => TERMS[name][0].replace(/^./, (first) => first.toUpperCase());

/** @param {Term} name */
const isSchedule = (name) => TERMS[name][1] === "schedule";

/**
 * @template {HTMLElement} Shown
 * @param {Store} store @param {() => unknown} isShown @param {Shown} node
 */
export function shownIf(store, isShown, node) {
  store.watch(() => show(node, isShown()));
  return node;
}

/** @param {...Node} fields */
export const row = (...fields) => h("div", { class: "fields" }, ...fields);

/**
 * @param {Store} store
 * @param {Term} entry
 * @param {string | (() => string)} unit
 * @param {string} placeholder What a blank stands for.
 */
export const termField = (store, entry, unit, placeholder) =>
  field(store, { label: labelOf(entry), entry, unit, placeholder });

/** @param {Store} store @param {"coupon.memory" | "barrier.touched"} entry @param {[no: string, yes: string]} labels */
export const termSwitch = (store, entry, [no, yes]) =>
  segmented(store, {
    label: labelOf(entry),
    labels: { false: no, true: yes },
    chosen: () => (store.form[entry] === "true" ? "true" : "false"),
    choose: (value) =>
      store.edit((form) => {
        if (value === "true") form[entry] = value;
        else delete form[entry];
      }),
  });

/**
 * The field of a term that is one number or a list, with the switch between the two, and the list's table.
 * @param {Store} store
 * @param {TermList} list
 * @param {string} unit
 * @param {string} blank What a blank stands for.
 */
export function listedTerm(store, list, unit, blank) {
  const isListed = () => shapeAt(store.form, { list }) === "list";
  const shapes = segmented(store, {
    label: `Give the ${TERMS[list][0]} as`,
    labels: isSchedule(list)
      ? { number: "Count", list: "Dates" }
      : { number: "One number", list: "By date" },
    chosen: () => (isListed() ? "list" : "number"),
    choose: (shape) => store.edit((form) => setTermShape(form, list, shape)),
  });
  const table = listTable(
    store,
    list,
    () => (isListed() ? { list } : undefined),
    listKind(list, unit),
  );
  const input = listField(store, { list }, { label: labelOf(list), unit, blank, below: shapes });
  return { input, table };
}

/**
 * Each shape keeps its own text. One that has none yet starts from the shape in use.
 * @param {Form} form @param {TermList} list @param {"number" | "list"} shape
 */
function setTermShape(form, list, shape) {
  const left = shape === "list" ? "number" : "list";
  setList(form, { list }, takeAside(form, `${list} ${shape}`) ?? firstText(form, list, shape));
  if (form.aside?.[`${list} ${left}`] === firstText(form, list, left))
    takeAside(form, `${list} ${left}`);
}

/** What stands for the term's present text in `shape`. @param {Form} form @param {TermList} list @param {"number" | "list"} shape */
function firstText(form, list, shape) {
  const text = form[list]?.trim() ?? "";
  if (shape === "number") {
    const cells = listRows(text, 1).flat();
    if (isSchedule(list)) return String(cells.length || 1);
    return cells.find((cell) => cell.toLowerCase() !== NO_CALL) ?? "";
  }
  const wanted = isSchedule(list) ? Number(text) : countOf(readForm(form).draft.observations);
  const count = Math.min(wanted || 1, MAX_FIXINGS);
  const cells = isSchedule(list)
    ? evenTimes(form, count)
    : Array(count).fill(text || (list === "autocall.level" ? NO_CALL : "0"));
  return listText(cells.map((cell) => [cell])) || ";";
}

/** @param {TermList} list @param {string} unit @returns {ListKind} */
function listKind(list, unit) {
  const common = {
    title: `List of ${TERMS[list][0].replace(/s?$/, "s")}`,
    word: "list",
    key: () => list,
  };
  if (isSchedule(list)) {
    return {
      ...common,
      columns: [TIME],
      help: `${TIMES_HELP}${list === "observations" ? " The last observation is the maturity." : ""}`,
      sketch: (option) => scheduleSketch(termOf(option, list)?.times, option.maturity),
    };
  }
  return {
    ...common,
    columns: [{ label: labelOf(list), unit }],
    help: `Give one row for each observation.${list === "autocall.level" ? ` Type “${NO_CALL}” for a date with no call.` : ""}`,
    sketch: (option) => {
      /** @type {(number | null)[]} */
      const values = [termOf(option, list) ?? []].flat();
      const ys = values.map((value) => 100 * (value ?? Number.NaN));
      return { marks: "bars", xs: ys.map((_, at) => at + 1), ys, yUnit: "%" };
    },
  };
}
