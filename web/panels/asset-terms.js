// The assets' less usual terms: initial levels, other currencies and smiles, and how to type a curve.

import { disclosure } from "../controls/disclosure.js";
import { h, setText } from "../controls/dom.js";
import { remark, showInput, textInput } from "../controls/field.js";
import { columnHeading } from "../controls/table.js";
import { pastedSmile, readRange } from "../form/clipboard.js";
import { assetName, TERM_COLUMNS } from "../form/form.js";
import { isTimed } from "../form/read-terms.js";

/** @import { Store } from "../element/store.js" */

/** Each column's heading and unit. */
const TERM_LABELS = {
  initial: ["Initial level", ""],
  quantoRate: ["Own rate", "%"],
  quantoVol: ["FX vol", "%"],
  quantoCorrelation: ["FX correlation", ""],
  smile: ["Smile", "strike: %"],
};

const HELP = [
  "With initial levels, the payoff sees each spot over its own. For a quanto asset, give its own currency's rate, the exchange rate's volatility, and its correlation with that rate.",
  "For a smile, paste two columns, of strikes and of volatilities at this maturity, or type 90: 24; 100: 21; 110: 19. It takes the place of the asset's volatility.",
  "For a curve, type years and percentages in the rate or a volatility: 0.5: 22; 1: 24. For cash dividends, type years and amounts: 0.25: 1.10; 0.75: 1.10. For the price of a future, type future in place of the dividend.",
];

/** @param {Store} store */
export function assetTerms(store) {
  const headings = TERM_COLUMNS.map((column) =>
    columnHeading(TERM_LABELS[column][0], TERM_LABELS[column][1]),
  );
  const [body, line] = [h("tbody"), remark()];
  const table = h(
    "table",
    { class: "assets terms" },
    h("thead", {}, h("tr", {}, columnHeading("Asset"), ...headings)),
    body,
  );
  const isInUse = () =>
    isTimed(store.form.rate) ||
    store.form.assets.some(
      (asset) =>
        isTimed(asset.vol + asset.dividend) || TERM_COLUMNS.some((column) => asset[column]),
    );
  const help = HELP.map((text) => h("p", { class: "help" }, text));
  const node = disclosure(
    store,
    "Initial levels, currencies, smiles, curves and cash dividends",
    isInUse,
    h("div", { class: "scroller" }, table),
    line.node,
    ...help,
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
        ...(column === "smile" && { paste: (event) => pasteSmile(store, event, index) }),
      },
    ),
  );
  /** @param {string} column */
  const key = (column) => `${column}[${index}]`;
  return {
    node: h("tr", {}, name, ...inputs.map((input) => h("td", {}, input))),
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
      TERM_COLUMNS.filter((column) => messages.has(key(column))).map(
        (column) =>
          `${TERM_LABELS[column][0]} of ${name.textContent}: ${messages.get(key(column))}`,
      ),
  };
}

/** @param {Store} store @param {ClipboardEvent} event @param {number} index */
function pasteSmile(store, event, index) {
  const range = readRange(event.clipboardData?.getData("text/plain") ?? "");
  if (!range) return;
  event.preventDefault();
  store.edit((form) => {
    form.assets[index].smile = pastedSmile(range);
  });
}
