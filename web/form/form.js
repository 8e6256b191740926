// The form: every input as the user typed it, and the edits that change its shape.
// It holds text, not numbers, so that a half-typed field is never rewritten or lost.

import { FieldReader, RULES } from "./fields.js";
import { RISK_SETTINGS } from "./risk-settings.js";
import { TERM_ENTRIES } from "./terms.js";

/**
 * @typedef {object} AssetRow
 * @property {string} name
 * @property {string} spot
 * @property {string} weight In the form's `weightUnit`.
 * @property {string} vol In percent; or a list of times, each with a volatility.
 * @property {string} dividend In percent; or a list of times, each with an amount of cash.
 * @property {string} [smile] A list of strikes, each with a volatility. It takes the place of `vol`.
 * @property {"percent"} [smileUnit] If the smile's strikes are in percent of the spot, and not prices.
 * @property {string} [surface] A table of volatilities, as `grid.js` has it. It takes the place of `vol`.
 * @property {string} [yields] A list of times, each with a yield in percent. It takes the place of `dividend`.
 * @property {string} [initial]
 * @property {string} [quantoRate] In percent.
 * @property {string} [quantoVol] In percent.
 * @property {string} [quantoCorrelation]
 * @property {Record<string, string>} [aside] What switches have set aside: see `aside.js`.
 */

/** @typedef {ReturnType<typeof blankOption> & { aside?: Record<string, string> } & import("./terms.js").TermEntries} OptionInputs */
/** @typedef {ReturnType<typeof blankForm> & OptionInputs} Form */
/** @typedef {(typeof AXIS_NAMES)[number]} AxisName */

export const COLUMNS = /** @type {const} */ (["name", "spot", "weight", "vol", "dividend"]);

/** The columns that most baskets leave blank. */
export const TERM_COLUMNS = /** @type {const} */ ([
  "initial",
  "quantoRate",
  "quantoVol",
  "quantoCorrelation",
  "smile",
  "surface",
  "yields",
]);

/** The form's entries for an average, as they are without one. */
export const NO_AVERAGE = {
  averageOf: /** @type {"none" | "price" | "strike"} */ ("none"),
  /** The number of fixings, or a list of their times. */
  fixings: "12",
  averageStart: "",
  pastFixings: "",
};

/** The form's entries for an option with no early exercise. */
export const EUROPEAN = {
  exercise: /** @type {"european" | "american" | "bermudan"} */ ("european"),
  /** A list of times. */
  exerciseTimes: "",
};

/** The inputs that a chart can vary. */
export const AXIS_NAMES = /** @type {const} */ ([
  "level",
  "strike",
  "maturity",
  "vol",
  "rate",
  "correlation",
]);

/** The form's entries while it holds the user's own option, and no copy for a paper model. */
export const NO_COPY = {
  /** The model for which the option is a copy. */
  copyFor: "",
  /** The fingerprint of the copy as it was made. */
  copyPrint: "",
};

/** The entries that describe the option and its market. */
function blankOption() {
  return {
    id: "",
    kind: /** @type {"call" | "put" | "digital-call" | "digital-put" | "note"} */ ("call"),
    payoff: /** @type {"arithmetic" | "geometric" | "best-of" | "worst-of"} */ ("arithmetic"),
    /** An amount, or with a percent sign a share of the basket's level. */
    strike: "",
    maturityUnit: /** @type {"years" | "date"} */ ("years"),
    maturity: "",
    /** Dates are written 2027-03-19. */
    expiry: "",
    asOf: "",
    ...NO_AVERAGE,
    ...EUROPEAN,
    /** In percent; or a list of times, each with a zero rate. */
    rate: "",
    weightUnit: /** @type {"units" | "percent"} */ ("units"),
    /** What the basket is worth, where weights in percent leave that open. */
    level: "100",
    /** @type {AssetRow[]} */
    assets: [{ name: "", spot: "", weight: "1", vol: "", dividend: "0" }],
    /** Each layout keeps its own entries. The chain and the matrix are empty until first used. */
    correlationForm: /** @type {"single" | "chain" | "matrix"} */ ("single"),
    correlation: "0.5",
    /** @type {string[]} */
    chain: [],
    /** @type {string[][]} */
    matrix: [],
  };
}

export function blankForm() {
  return {
    ...blankOption(),
    /** A shipped model's name, or the name or URL of the user's own file. */
    model: "market",
    /** A share of the basket's level, or with a percent sign a percentage. Empty for the default. */
    tolerance: "",
    /** What a smile or a surface holds as its asset's spot moves. */
    sticky: /** @type {import("../api/types.js").Sticky} */ ("moneyness"),
    quote: "",
    heatAcross: /** @type {AxisName} */ ("level"),
    heatUp: /** @type {AxisName} */ ("vol"),
    ...RISK_SETTINGS,
    /** The Book view's own settings for scenarios and exposure. */
    bookRisk: { ...RISK_SETTINGS },
    ...NO_COPY,
    /** The options that are set aside for other models: see `model-inputs.js`. @type {Record<string, OptionInputs>} */
    otherInputs: {},
  };
}

/**
 * A copy of the entries that describe the option.
 * @param {Form} form
 * @returns {OptionInputs}
 */
export function optionOf(form) {
  const keys = [...Object.keys(blankOption()), ...TERM_ENTRIES.filter((entry) => entry in form)];
  const entries = keys.map((key) => [key, Reflect.get(form, key)]);
  return structuredClone({
    ...Object.fromEntries(entries),
    ...(form.aside && { aside: form.aside }),
  });
}

/** @param {Pick<Form, "kind">} option */
export const isDigital = ({ kind }) => kind.startsWith("digital");

/** @param {Pick<Form, "kind">} option @returns {"call" | "put"} */
export const sideOf = ({ kind }) => (kind.endsWith("put") ? "put" : "call");

/** Whether it is best-of or worst-of. @param {Pick<Form, "payoff">} option */
export const isExtreme = ({ payoff }) => payoff.endsWith("-of");

/** @param {Form} form @param {number} index */
export function assetName(form, index) {
  return form.assets[index].name.trim() || `Asset ${index + 1}`;
}

/**
 * Adds an asset of no weight, which leaves the price as it was. In a best-of or a worst-of, where
 * every asset counts, it is weighted as the last one is.
 * @param {Form} form
 */
export function addAsset(form) {
  const count = form.assets.length;
  const initial = form.assets.some((asset) => asset.initial?.trim()) && { initial: "100" };
  const weight = isExtreme(form) ? form.assets[count - 1].weight : "0";
  form.assets.push({ name: "", spot: "100", weight, vol: "20", dividend: "0", ...initial });
  if (form.correlationForm === "chain" || form.chain.length > 0) form.chain.push("0");
  if (form.matrix.length > 0) {
    for (const row of form.matrix) row.push("0");
    form.matrix.push([...Array(count).fill("0"), "1"]);
  }
}

/**
 * The correlation between the ends of these links of a chain: their product.
 * @param {string[]} links
 */
export function chainedText(links) {
  if (links.length === 1) return links[0];
  const values = links.map((link) => new FieldReader().number("", link, RULES.correlation));
  const product = values.reduce((all, link) => all * link, 1);
  return Number.isNaN(product) ? "" : String(Number(product.toPrecision(12)));
}

/**
 * The other assets keep their correlations: in a chain, the two links of the asset become one.
 * @param {Form} form
 * @param {number} index
 */
export function removeAsset(form, index) {
  form.assets.splice(index, 1);
  const links = form.chain.slice(Math.max(index - 1, 0), index + 1);
  const joined = links.length === 2 ? [chainedText(links)] : [];
  form.chain.splice(Math.max(index - 1, 0), links.length, ...joined);
  form.matrix.splice(index, 1);
  for (const row of form.matrix) row.splice(index, 1);
}

/**
 * Puts other assets in place of all of the form's, whose chain and matrix go with them.
 * @param {Form} form
 * @param {AssetRow[]} assets
 */
export function replaceAssets(form, assets) {
  Object.assign(form, { assets, correlationForm: "single", chain: [], matrix: [] });
}
