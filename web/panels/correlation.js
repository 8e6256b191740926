// Correlation in its three forms, with the reason why a matrix is invalid and a way to repair it.

import { segmented } from "../controls/choice.js";
import { button, card, h, setText, show } from "../controls/dom.js";
import { field, notice, remark, showInput, textInput } from "../controls/field.js";
import { fixed } from "../controls/format.js";
import { Job } from "../controls/job.js";
import { slider } from "../controls/slider.js";
import { setCorrelationForm } from "../sheet/restate.js";
import { assetName } from "../sheet/sheet.js";
import { matrixEditor } from "./matrix.js";

/** @import { Desk } from "../element/desk.js" */

/** @param {Desk} desk */
export function correlationPanel(desk) {
  const form = segmented(desk, {
    label: "Give correlation as",
    labels: { single: "One number", chain: "Chain", matrix: "Matrix" },
    chosen: () => desk.sheet.correlationForm,
    choose: (form) => desk.edit((sheet) => setCorrelationForm(sheet, form)),
  });
  const line = remark();
  const editors = {
    single: singleEditor(desk),
    chain: chainEditor(desk, line.node.id),
    matrix: matrixEditor(desk, line.node.id),
  };
  desk.watch(() => {
    const { assets, correlationForm } = desk.sheet;
    const needed = assets.length > 1;
    show(form, needed);
    for (const [name, editor] of Object.entries(editors)) {
      show(editor, needed && name === correlationForm);
    }
    const problem = correlationForm === "single" ? undefined : firstProblem(desk);
    line.say(problem, needed ? "" : "One asset needs no correlation.");
  });
  const body = [...Object.values(editors), line.node, ...repair(desk), notice(desk, "correlation")];
  return card("Correlation", [form], ...body);
}

/**
 * With the pair of assets that it is about, if it is about one.
 * @param {Desk} desk
 */
function firstProblem({ reading, sheet }) {
  for (const [key, message] of reading.problems) {
    if (!key.startsWith("correlation")) continue;
    const [first, second = first + 1] = (key.match(/\d+/g) ?? []).map(Number);
    const isPair = sheet.assets[first] && sheet.assets[second];
    return isPair ? `${pairName(sheet, first, second)}: ${message}` : message;
  }
}

/** @param {Desk["sheet"]} sheet @param {number} first @param {number} second */
const pairName = (sheet, first, second) =>
  `${assetName(sheet, first)} and ${assetName(sheet, second)}`;

/** @param {Desk} desk */
function singleEditor(desk) {
  return field(desk, {
    label: "Between every pair",
    entry: "correlation",
    unit: "-1 to 1",
    below: slider(desk, {
      label: "Correlation",
      entry: "correlation",
      step: 0.01,
      range: () => [-1 / Math.max(desk.sheet.assets.length - 1, 1), 1],
      position: () => Number(desk.reading.draft.correlation),
    }),
  });
}

/** @param {Desk} desk @param {string} remarkId */
function chainEditor(desk, remarkId) {
  const list = h("div", { class: "scroller chain" });
  /** @type {{ node: Element, name: Element, input: HTMLInputElement }[]} */
  const links = [];
  /** @param {number} at */
  const addLink = (at) => {
    const name = h("span");
    const input = textInput((text) => desk.edit(({ chain }) => chain.splice(at, 1, text)), {
      "aria-describedby": remarkId,
    });
    links.push({ node: list.appendChild(h("label", {}, name, input)), name, input });
  };
  desk.watch(() => {
    const { sheet, reading } = desk;
    if (sheet.correlationForm !== "chain") return;
    for (const spare of links.splice(sheet.chain.length)) spare.node.remove();
    while (links.length < sheet.chain.length) addLink(links.length);
    for (const [at, { name, input }] of links.entries()) {
      setText(name, pairName(sheet, at, at + 1));
      showInput(input, sheet.chain[at], reading.problems.has(`correlation.chain[${at}]`));
    }
  });
  const help = "Assets further apart get the product of the links between them.";
  return h("div", {}, list, h("p", { class: "help" }, help));
}

/**
 * Offers the nearest valid matrix while the pricer refuses one whose cells all read well.
 * @param {Desk} desk
 */
function repair(desk) {
  const job = new Job(desk);
  const refusedMatrix = () => {
    const { correlation } = desk.reading.draft;
    const refused =
      desk.fault?.kind === "invalid-input" && desk.fault.field.startsWith("correlation");
    return refused && Array.isArray(correlation) && correlation.flat().every(Number.isFinite)
      ? correlation
      : null;
  };
  /** @param {AbortSignal} signal */
  const useNearest = async (signal) => {
    const given = refusedMatrix();
    if (!given || !desk.engine) return;
    const { value: nearest } = await desk.engine.inWorker("nearestCorrelation", [given], signal);
    const moves = nearest.map((row, i) =>
      Math.max(...row.map((x, j) => Math.abs(x - given[i][j]))),
    );
    desk.edit((sheet) => {
      sheet.matrix = nearest.map((row) => row.map((value) => String(Number(value.toFixed(14)))));
    });
    const report = `No correlation moved by more than ${fixed(Math.max(...moves), 4)}.`;
    desk.notices.set("correlation", `This is the nearest valid matrix. ${report}`);
  };
  const offer = button("Use the nearest valid matrix", () => job.run("Searching…", useNearest));
  desk.watchChanges(
    () => [desk.reading],
    () => job.clear(),
  );
  desk.watch(() => show(offer, refusedMatrix()));
  return [offer, job.node];
}
