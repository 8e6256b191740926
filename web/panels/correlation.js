// Correlation in its three forms, with the reason why a matrix is invalid and a way to repair it.

import { segmented } from "../controls/choice.js";
import { button, card, h, setText, show } from "../controls/dom.js";
import { field, fitted, notice, remark, showInput, textInput } from "../controls/field.js";
import { fixed } from "../controls/format.js";
import { Job } from "../controls/job.js";
import { slider } from "../controls/slider.js";
import { setCorrelationForm } from "../form/restate.js";
import { pasteInto } from "../paste/target.js";
import { pairName, placeOf } from "../wording/places.js";
import { matrixEditor } from "./matrix.js";

/** @import { Store } from "../element/store.js" */

/** @param {Store} store */
export function correlationPanel(store) {
  const layouts = segmented(store, {
    label: "Give correlation as",
    labels: { single: "One number", chain: "Chain", matrix: "Matrix" },
    chosen: () => store.form.correlationForm,
    choose: (layout) => store.edit((form) => setCorrelationForm(form, layout)),
  });
  const line = remark();
  const editors = {
    single: singleEditor(store),
    chain: chainEditor(store, line.node.id),
    matrix: matrixEditor(store, line.node.id),
  };
  store.watch(() => {
    const { assets, correlationForm } = store.form;
    const needed = assets.length > 1;
    show(layouts, needed);
    for (const [name, editor] of Object.entries(editors)) {
      show(editor, needed && name === correlationForm);
    }
    const problem = correlationForm === "single" ? undefined : firstProblem(store);
    line.say(problem, needed ? "" : "One asset needs no correlation.");
  });
  const body = [
    ...Object.values(editors),
    line.node,
    ...repair(store),
    notice(store, "correlation"),
  ];
  return card("Correlation", [layouts], ...body);
}

/**
 * With the pair of assets that it is about. The pricer's own errors name their pair themselves.
 * @param {Store} store
 */
function firstProblem({ reading, form, fault }) {
  const [key, message] = [...reading.problems].find(([key]) => key.startsWith("correlation")) ?? [];
  const pair = key && !fault?.parts && placeOf(form, reading, key).pair;
  return pair ? `${pair}: ${message}` : message;
}

/** @param {Store} store */
function singleEditor(store) {
  return field(store, {
    label: "Between every pair",
    entry: "correlation",
    unit: "-1 to 1",
    below: slider(store, {
      label: "Correlation",
      entry: "correlation",
      step: 0.01,
      range: () => [-1 / Math.max(store.form.assets.length - 1, 1), 1],
      position: () => Number(store.reading.draft.correlation),
    }),
  });
}

/** @param {Store} store @param {string} remarkId */
function chainEditor(store, remarkId) {
  const list = h("div", { class: "scroller chain" });
  /** @type {{ node: Element, name: Element, input: HTMLInputElement }[]} */
  const links = [];
  /** @param {number} at */
  const addLink = (at) => {
    const name = h("span");
    const input = textInput((text) => store.edit(({ chain }) => chain.splice(at, 1, text)), {
      "aria-describedby": remarkId,
      paste: pasteInto(store, { entry: "chain", row: at }),
    });
    links.push({ node: list.appendChild(h("label", {}, name, fitted(input))), name, input });
  };
  store.watch(() => {
    const { form, reading } = store;
    if (form.correlationForm !== "chain") return;
    for (const spare of links.splice(form.chain.length)) spare.node.remove();
    while (links.length < form.chain.length) addLink(links.length);
    for (const [at, { name, input }] of links.entries()) {
      setText(name, pairName(form, at, at + 1));
      showInput(input, form.chain[at], reading.problems.has(`correlation.chain[${at}]`));
    }
  });
  const help = "Assets further apart get the product of the links between them.";
  return h("div", {}, list, h("p", { class: "help" }, help));
}

/**
 * Offers the nearest valid matrix while the pricer refuses one whose cells all read well.
 * @param {Store} store
 */
function repair(store) {
  const job = new Job(store);
  const refusedMatrix = () => {
    const { correlation } = store.reading.draft;
    const refused =
      store.fault?.kind === "invalid-input" && store.fault.field.startsWith("correlation");
    return refused && Array.isArray(correlation) && correlation.flat().every(Number.isFinite)
      ? correlation
      : null;
  };
  /** @param {AbortSignal} signal */
  const useNearest = async (signal) => {
    const given = refusedMatrix();
    if (!given || !store.loaded) return;
    const { value: nearest } = await store.loaded.inWorker("nearestCorrelation", [given], signal);
    const moves = nearest.map((row, i) =>
      Math.max(...row.map((x, j) => Math.abs(x - given[i][j]))),
    );
    store.edit((form) => {
      form.matrix = nearest.map((row) => row.map((value) => String(Number(value.toFixed(14)))));
    });
    const report = `No correlation moved by more than ${fixed(Math.max(...moves), 4)}.`;
    store.notices.set("correlation", `This is the nearest valid matrix. ${report}`);
  };
  const offer = button("Use the nearest valid matrix", () => job.run("Searching…", useNearest));
  store.watchChanges(
    () => [store.reading],
    () => job.clear(),
  );
  store.watch(() => show(offer, refusedMatrix()));
  return [offer, job.node];
}
