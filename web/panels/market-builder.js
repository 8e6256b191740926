// The form that builds a market from option chains, par yields and a price history.

import { button, h } from "../controls/dom.js";
import { FieldReader, RULES } from "../form/fields.js";
import { invalid } from "../pricing/fault.js";
import { onBooks } from "../pricing/loaded-model.js";
import { fileChoice, labelled, namedFiles } from "./files.js";

/** @import { BuildSettings, MarketMethods } from "../api/reports.js" */
/** @import { Job } from "../controls/job.js" */
/** @import { Store } from "../element/store.js" */

/** @param {string} placeholder */
const textInput = (placeholder) => h("input", { type: "text", placeholder });

/** @param {[text: string, value: string][]} choices */
const menuOf = (...choices) =>
  h(
    "select",
    {},
    new Option("As the file shows", ""),
    ...choices.map((choice) => new Option(...choice)),
  );

/** @param {Store} store @param {Job} job @param {(built: ReturnType<MarketMethods["buildMarket"]>) => void} built */
export function marketBuilder(store, job, built) {
  const choose = () => job.clear();
  const [chains, rates, history, base] = [
    fileChoice("Chains…", true, choose),
    fileChoice("Par yields…", false, choose),
    fileChoice("Closing prices…", false, choose),
    fileChoice("Base market…", true, choose),
  ];
  const inputs = {
    "Market's date": h("input", { type: "date" }),
    "Market's currency": textInput("USD"),
    "Flat rate, %": textInput("if no yields"),
    "Exercise of the quotes": menuOf(["European", "european"], ["American", "american"]),
    "Chain's asset": textInput("if it names none"),
    "Chain's spot": textInput("if it gives none"),
    "Chain's expiry": h("input", { type: "date" }),
    "Downloads' dates": menuOf(
      ["Day/month/year", "dmy"],
      ["Month/day/year", "mdy"],
      ["Year/month/day", "ymd"],
    ),
    "Downloads' decimals": menuOf(["Point: 1.5", "point"], ["Comma: 1,5", "comma"]),
    "Downloads' columns": textInput("Offer=ask; K=strike"),
  };
  /** @param {keyof typeof inputs} label */
  const typed = (label) => inputs[label].value.trim() || undefined;

  /** @param {keyof typeof inputs} label @param {import("../form/fields.js").Rule} rule */
  function number(label, rule) {
    const [reader, text] = [new FieldReader(), typed(label)];
    const value = text === undefined ? undefined : reader.number(label, text, rule);
    for (const message of reader.problems.values())
      throw invalid(`“${label}”`, `is wrong: ${message}`);
    return value;
  }

  /** @param {AbortSignal} signal @returns {Promise<BuildSettings>} */
  async function settings(signal) {
    const [asOf, asset, spot] = [
      typed("Market's date"),
      typed("Chain's asset"),
      number("Chain's spot", RULES.amount),
    ];
    if (!asOf) throw invalid("“Market's date”", "is blank; give the date of the quotes");
    /** @param {{ files: File[] }} choice */
    const read = ({ files }) => namedFiles(store, files, signal);
    const mappings = (typed("Downloads' columns") ?? "").split(";").filter((each) => each.trim());
    return /** @type {BuildSettings} */ ({
      asOf,
      chains: await read(chains),
      rates: (await read(rates))[0],
      history: (await read(history))[0],
      market:
        base.files.length > 0
          ? await onBooks(store.loaded, "readMarket", [await read(base), { asOf }], signal)
          : undefined,
      currency: typed("Market's currency"),
      rate: number("Flat rate, %", RULES.rate),
      exercise: typed("Exercise of the quotes"),
      assets: asset === undefined ? [] : [asset],
      spots: spot === undefined ? [] : [spot],
      expiry: typed("Chain's expiry"),
      dateOrder: typed("Downloads' dates"),
      decimal: typed("Downloads' decimals"),
      columns: Object.fromEntries(
        mappings.map((each) => `${each}=`.split("=", 2).map((part) => part.trim())),
      ),
    });
  }

  const build = button("Build the market", () =>
    job.run("Building the market…", async (signal) =>
      built(await onBooks(store.loaded, "buildMarket", [await settings(signal)], signal)),
    ),
  );
  return h(
    "details",
    {},
    h("summary", {}, "Build a market from downloads"),
    h("div", { class: "inputs" }, chains.node, rates.node, history.node, base.node),
    h(
      "div",
      { class: "fields" },
      ...Object.entries(inputs).map(([label, input]) => labelled(label, input)),
    ),
    h("div", {}, build),
  );
}
