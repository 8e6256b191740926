// The day's reports on the book: its risk, its explained profit, its value at risk, and scenarios by name.

import { segmented } from "../controls/choice.js";
import { button, card, h, setText, show } from "../controls/dom.js";
import { Job } from "../controls/job.js";
import { onBooks } from "../pricing/loaded-model.js";
import { explainView, riskView, scenariosView, varView } from "../reports/views.js";
import { fileChoice, labelled, namedFiles } from "./files.js";

/** @import { AnyBook as Book } from "../api/risk.js" */
/** @import { ReportSettings } from "../api/reports.js" */
/** @import { Store } from "../element/store.js" */

/**
 * @typedef {object} Kind
 * @property {Node[]} inputs
 * @property {() => string} missing What the user must still give, or nothing.
 * @property {(book: Book, settings: ReportSettings, signal: AbortSignal, progress: (done: number) => void) => Promise<Node[]>} work
 */

const LABELS = { risk: "Risk", explain: "Explain", var: "Value at risk", scenarios: "By scenario" };

/** @param {Store} store @param {(kind: keyof typeof LABELS) => void} changed @returns {Record<keyof typeof LABELS, Kind>} */
function kindsOf(store, changed) {
  const earlier = fileChoice("Earlier market…", true, () => changed("explain"));
  const history = fileChoice("History of prices…", false, () => changed("var"));
  const scenarios = fileChoice("File of scenarios…", false, () => changed("scenarios"));
  /** @param {[string, number][]} choices */
  const menu = (...choices) =>
    h(
      "select",
      { change: () => changed("var") },
      ...choices.map(([text, value]) => new Option(text, String(value))),
    );
  const confidence = menu(["99%", 0.99], ["97.5%", 0.975], ["95%", 0.95]);
  const days = menu(["500", 500], ["250", 250], ["100", 100], ["1,000", 1000]);
  return {
    risk: {
      inputs: [],
      missing: () => "",
      work: async (book, settings, ...watch) =>
        riskView(await onBooks(store.loaded, "risk", [book, settings], ...watch)),
    },
    explain: {
      inputs: [earlier.node],
      missing: () =>
        store.market && earlier.files.length > 0
          ? ""
          : "Open today's market above, and the earlier one here.",
      async work(book, settings, signal, progress) {
        const market = await onBooks(
          store.loaded,
          "readMarket",
          [await namedFiles(store, earlier.files, signal)],
          signal,
        );
        const both = { ...settings, market, to: settings.market ?? market };
        return explainView(await onBooks(store.loaded, "explain", [book, both], signal, progress));
      },
    },
    var: {
      inputs: [history.node, labelled("Confidence", confidence), labelled("Most days", days)],
      missing: () =>
        history.files.length > 0
          ? ""
          : "Open a file with a column of dates, and a column of closes for each asset.",
      async work(book, settings, signal, progress) {
        const [file] = await namedFiles(store, history.files, signal);
        const { dateOrder, decimal } = store.bookInputs?.choices.settings ?? {};
        const all = {
          ...settings,
          history: file,
          confidence: Number(confidence.value),
          window: Number(days.value),
          dateOrder,
          decimal,
        };
        return varView(await onBooks(store.loaded, "valueAtRisk", [book, all], signal, progress));
      },
    },
    scenarios: {
      inputs: [scenarios.node],
      missing: () =>
        scenarios.files.length > 0
          ? ""
          : "Open a file with the columns scenario, shock, name and size, and a row for each shock.",
      async work(book, settings, signal, progress) {
        const [file] = await namedFiles(store, scenarios.files, signal);
        return scenariosView(
          await onBooks(store.loaded, "namedScenarios", [book, file, settings], signal, progress),
        );
      },
    },
  };
}

/** @param {Store} store */
export function reportsPanel(store) {
  const names = /** @type {(keyof typeof LABELS)[]} */ (Object.keys(LABELS));
  let [chosen] = names;
  const kinds = kindsOf(store, (name) => {
    tabs[names.indexOf(name)].clear();
    store.redraw();
  });
  // Each report keeps its own job and its result while another is on show.
  const tabs = names.map((name) => {
    const [{ inputs, missing, work }, job] = [kinds[name], new Job(store)];
    const [help, result] = [h("p", { class: "help" }), h("div", { class: "report" })];
    const run = button("Work it out", () => {
      const book = store.book?.contents;
      if (!book) return;
      const settings = { ...store.reading.settings, market: store.book?.market };
      result.replaceChildren();
      job.run("Repricing…", async (signal) => {
        result.replaceChildren(
          ...(await work(book, settings, signal, (done) => signal.aborted || job.progress(done))),
        );
      });
    });
    const node = h(
      "div",
      { class: "report" },
      h("div", { class: "inputs" }, ...inputs, run),
      help,
      job.node,
      result,
    );
    store.watch(() => {
      show(node, chosen === name);
      setText(help, store.book ? missing() : "Open a book first.");
      run.disabled = !store.book || Boolean(missing());
    });
    const clear = () => {
      job.clear();
      result.replaceChildren();
    };
    return { node, clear };
  });
  const caption = h("span", { class: "unit" });
  store.watchChanges(
    () => [store.book, store.loaded, store.form.tolerance, store.form.sticky],
    () => {
      for (const tab of tabs) tab.clear();
      setText(caption, store.book ? `For ${store.book.name}` : "");
    },
  );
  const choice = segmented(store, {
    label: "Report",
    labels: LABELS,
    chosen: () => chosen,
    choose(name) {
      chosen = name;
      store.redraw();
    },
  });
  return card("Reports", [caption, choice], ...tabs.map(({ node }) => node));
}
