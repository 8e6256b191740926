// The assets' initial levels, and the currencies of those that are quanto.

import { disclosure } from "../controls/disclosure.js";
import { h, setText } from "../controls/dom.js";
import { remark, showInput, textInput } from "../controls/field.js";
import { fitColumns, moveInColumn } from "../controls/input-table.js";
import { columnHeading } from "../controls/table.js";
import { assetName } from "../form/form.js";
import { pasteInto } from "../paste/target.js";
import { labelledMessage } from "../wording/faults.js";

/** @import { Store } from "../element/store.js" */

/** Each column's heading and unit. */
const TERM_LABELS = {
  initial: ["Initial level", ""],
  quantoRate: ["Own rate", "%"],
  quantoVol: ["FX vol", "%"],
  quantoCorrelation: ["FX correlation", ""],
};

const TERM_COLUMNS = /** @type {(keyof typeof TERM_LABELS)[]} */ (Object.keys(TERM_LABELS));

const HELP =
  "With initial levels, the payoff sees each spot over its own. For a quanto asset, give its own currency's rate, the exchange rate's volatility, and its correlation with that rate.";

/** @param {Store} store */
export function assetTerms(store) {
  const headings = TERM_COLUMNS.map((column) =>
    columnHeading(TERM_LABELS[column][0], TERM_LABELS[column][1]),
  );
  const [body, line, fit] = [h("tbody"), remark(), fitColumns(headings)];
  const table = h(
    "table",
    { class: "assets terms" },
    h("thead", {}, h("tr", {}, columnHeading("Asset"), ...headings)),
    body,
  );
  const isInUse = () =>
    store.form.assets.some((asset) => TERM_COLUMNS.some((column) => asset[column]));
  const node = disclosure(
    store,
    "Initial levels and currencies",
    isInUse,
    h("div", { class: "scroller" }, table),
    line.node,
    h("p", { class: "help" }, HELP),
  );

  /** @type {ReturnType<typeof termsRow>[]} */
  const rows = [];
  // A folded table has no rows, so that a large basket does not pay for it.
  const draw = () => {
    const count = node.open ? store.form.assets.length : 0;
    for (const spare of rows.splice(count)) spare.node.remove();
    while (rows.length < count) {
      rows.push(termsRow(store, rows.length, line.node.id));
      body.append(rows[rows.length - 1].node);
    }
    for (const row of rows) row.draw();
    fit(rows.map(({ inputs }) => inputs));
    /** @param {Map<string, string>} messages */
    const first = (messages) => rows.flatMap((row) => row.labelled(messages))[0];
    line.say(first(store.reading.problems), first(store.reading.hints));
  };
  store.watch(draw);
  node.addEventListener("toggle", draw);
  return node;
}

/** @param {Store} store @param {number} index @param {string} remarkId */
function termsRow(store, index, remarkId) {
  const name = h("th", { scope: "row" });
  const inputs = TERM_COLUMNS.map((column) =>
    textInput(
      (text) =>
        store.edit((form) => {
          form.assets[index][column] = text;
        }),
      {
        "aria-label": `${TERM_LABELS[column][0]} of asset ${index + 1}`,
        "aria-describedby": remarkId,
        paste: pasteInto(store, { entry: column, asset: index }),
        keydown: moveInColumn,
      },
    ),
  );
  /** @param {string} column */
  const key = (column) => `${column}[${index}]`;
  return {
    node: h("tr", {}, name, ...inputs.map((input) => h("td", {}, input))),
    inputs,
    draw() {
      setText(name, assetName(store.form, index));
      for (const [at, column] of TERM_COLUMNS.entries())
        showInput(
          inputs[at],
          store.form.assets[index][column] ?? "",
          store.reading.problems.has(key(column)),
        );
    },
    /** @param {Map<string, string>} messages */
    labelled: (messages) =>
      TERM_COLUMNS.filter((column) => messages.has(key(column))).map((column) =>
        labelledMessage(
          store,
          `${TERM_LABELS[column][0]} of ${name.textContent}`,
          messages,
          key(column),
        ),
      ),
  };
}
