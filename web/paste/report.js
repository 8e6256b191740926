// Shows how a range was read, below the input that took it, with a menu to correct each decision.

import { button, h, show } from "../controls/dom.js";
import { columnTable } from "../panels/book-columns.js";
import { adoptReportStyles } from "./styles.js";

/** @import { Store } from "../element/store.js" */
/** @import { RangeReading } from "./reader.js" */

/** The report on show, for each set of panels that is mounted. @type {WeakMap<AbortSignal, Element>} */
const reports = new WeakMap();

/**
 * Puts an empty report in place of the last one. It goes at the next change of the inputs.
 * @param {Store} store
 * @param {Element} input
 * @param {(key: string, answer: string) => void} correct
 * @returns {(reading: RangeReading) => void} Shows a reading.
 */
export function openReport(store, input, correct) {
  const outcome = h("div", { class: "outcome-of-paste", role: "status" });
  const menus = h("div", { class: "fields" });
  const columns = columnTable("Columns of the range", ["First value"]);
  const close = button("Close", () => {
    node.remove();
    if (input instanceof HTMLElement) input.focus();
  });
  const node = h(
    "section",
    { class: "paste-report", "aria-label": "How the range was read" },
    h("div", { class: "head" }, outcome, close),
    columns.node,
    menus,
  );
  place(store, node, input);

  return ({ refusal, remarks, hints, questions, ...reading }) => {
    store.notices.set("paste", "");
    outcome.replaceChildren(
      refusal
        ? h("p", { class: "remark problem" }, `Nothing was pasted: ${refusal}.`)
        : h("p", {}, remarks.join(" ")),
      ...hints.map((hint) => h("p", { class: "hint" }, hint)),
    );
    columns.set(
      reading.columns.map(([key, heading, meaning, first, readAs]) => ({
        heading,
        options: reading.meanings.map((each) => [each, each]),
        chosen: meaning,
        choose: (answer) => correct(key, answer),
        cells: [readAs && readAs !== first ? `${first} → ${readAs}` : first],
      })),
    );
    const focused = menus.querySelector("select:focus")?.getAttribute("aria-label");
    menus.replaceChildren(...questions.map((question) => questionMenu(question, correct)));
    for (const menu of menus.querySelectorAll("select"))
      if (menu.getAttribute("aria-label") === focused) menu.focus();
    show(menus, questions.length > 0);
  };
}

/** @param {RangeReading["questions"][number]} question @param {(key: string, answer: string) => void} correct */
function questionMenu([label, answers, chosen], correct) {
  const menu = h("select", { "aria-label": label, change: () => correct(label, menu.value) });
  if (chosen === undefined) menu.append(h("option", { disabled: "", value: "" }, "Choose…"));
  menu.append(...answers.map((answer) => new Option(answer)));
  menu.value = answers[chosen ?? -1] ?? "";
  return h("label", { class: "stacked" }, h("span", { class: "unit" }, label), menu);
}

/**
 * The report stands in the panel itself, since the paste may hide the table or field that took it.
 * @param {Store} store
 * @param {Element} node
 * @param {Element} input
 */
function place(store, node, input) {
  const { lifetime } = store;
  if (!reports.has(lifetime))
    store.watch(() => store.notices.has("paste") || reports.get(lifetime)?.remove());
  reports.get(lifetime)?.remove();
  reports.set(lifetime, node);
  input.closest(".card > *")?.after(node);
  adoptReportStyles(node);
}
