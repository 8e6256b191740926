// The choice of model: the market model, one of the paper's, a note's, or a file of the user's own.

import { MODELS } from "../api/exports.js";
import { button, card, h, setText, show } from "../controls/dom.js";
import { field, notice } from "../controls/field.js";
import { fileButton } from "../controls/file-button.js";
import { fixed, percent } from "../controls/format.js";
import { Job } from "../controls/job.js";
import { isDigital } from "../form/form.js";
import { adoptCopy, moveCopy, useInputsForModel } from "../form/model-inputs.js";
import { hasTerms } from "../form/terms.js";
import { scaleName } from "../form/wording.js";
import { isShipped, LoadedModel } from "../pricing/loaded-model.js";
import { trainingOffer } from "./training-offer.js";

/** @import { ModelInfo, Range } from "../api/types.js" */
/** @import { Store } from "../element/store.js" */
/** @import { ModelSource } from "../pricing/pricers.js" */

/** Tells apart files of one name, across all elements. */
let filesOpened = 0;

/** @param {Store} store */
export function modelPanel(store) {
  const job = new Job(store);
  /**
   * A model that does not load leaves the one in use as it is.
   * @param {string} name
   * @param {() => Promise<ModelSource>} find
   */
  const choose = (name, find) =>
    job.run(`Loading ${name}…`, async (signal) => {
      try {
        const loaded = await LoadedModel.open(await find());
        signal.throwIfAborted();
        if (!isShipped(name)) store.ownModels.set(name, loaded.source);
        store.choose({ model: name });
        const { domain } = loaded.pricer.model;
        store.edit((form) => store.notices.set("model", useInputsForModel(form, domain)));
      } finally {
        if (!signal.aborted) select.value = store.form.model;
      }
    });

  const select = h("select", {
    "aria-label": "Model",
    change: () => {
      const name = select.value;
      choose(name, async () => store.modelSource(name));
    },
  });
  const open = fileButton("Open a model file…", (file) =>
    choose(`${file.name} (file)`, async () => ({
      key: `file ${++filesOpened}`,
      model: await file.arrayBuffer(),
    })),
  );
  const move = button("Move the inputs into its domain", () => {
    select.focus();
    const domain = store.loaded?.pricer.model.domain;
    if (domain) store.edit((form) => store.notices.set("model", moveCopy(form, domain)));
  });
  const copy = h(
    "div",
    { class: "job" },
    h(
      "p",
      { class: "help" },
      "Your own inputs are set aside, and come back when you choose market.",
    ),
    button("Keep these instead", () => {
      select.focus();
      store.adjust(adoptCopy);
    }),
  );
  const about = h("p", { class: "help" });
  store.watch(() => {
    const names = [...new Set([...MODELS, ...store.ownModels.keys(), store.form.model])];
    if (names.join() !== [...select.options].map(({ value }) => value).join()) {
      select.replaceChildren(...names.map((name) => new Option(name, name)));
    }
    select.value = store.form.model;
    setText(about, store.loaded ? describe(store.loaded.pricer.model) : "");
    show(copy, store.form.copyFor);
    show(move, store.fault?.kind === "out-of-domain");
  });
  const tolerance = field(store, {
    label: "Tolerance",
    entry: "tolerance",
    unit: () => `of ${scaleName(store.reading.draft)}`,
    placeholder: () =>
      isDigital(store.form) || hasTerms(store.form) || store.form.exercise !== "european"
        ? "0.1%"
        : "0.01%",
  });
  const fields = h("div", { class: "fields" }, tolerance);
  const remarks = [job.node, notice(store, "model"), copy, move, trainingOffer(store)];
  return card("Model", [select, open], about, fields, ...remarks);
}

/**
 * For a view that has no Model panel: says so while the model or the tolerance is not the default.
 * @param {Store} store
 */
export function modelRemark(store) {
  const node = h("p", { class: "notice" });
  store.watch(() => {
    const { form, loaded } = store;
    const isOwn = loaded && !loaded.pricer.model.domain && form.model !== "market";
    const choices = [
      ...(isOwn ? [`the model ${form.model}`] : []),
      ...(form.tolerance.trim() ? [`a tolerance of ${form.tolerance}`] : []),
    ];
    setText(node, `The book is priced with ${choices.join(" and ")}, as set in the Option view.`);
    show(node, choices.length > 0);
  });
  return node;
}

/** @param {ModelInfo} model */
function describe({ family, layers, width, domain }) {
  const network = `A highway network of ${layers} ${layers === 1 ? "layer" : "layers"} of ${width} nodes`;
  if (family === "note") {
    return `${network}, trained on the equation of one note, for its whole life. Paths price other terms and other markets, and the market model prices baskets.`;
  }
  if (family === "american") {
    return `${network}, trained on the inequality of early exercise. The market model prices the European part of a basket.`;
  }
  if (!domain) {
    return `${network}, for any basket or spread. Where its error bar is wider than the tolerance, the reference pricer answers.`;
  }
  /** @param {Range} range @param {(value: number) => string} format */
  const span = (range, format) => range.map(format).join(" to ");
  const limits = [
    `spots ${span(domain.spot, (spot) => percent(spot / 100, 0))} of the strike`,
    `volatility ${span(domain.vol, (vol) => percent(vol, 0))}`,
    `rate ${span(domain.rate, (rate) => percent(rate, 0))}`,
    `maturity ${span(domain.maturity, (years) => fixed(years, 1))} years`,
    ...(domain.assets > 1 ? [`correlation ${span(domain.correlation, (x) => fixed(x, 1))}`] : []),
  ];
  const basket = `${domain.assets}-asset ${domain.payoff} baskets with equal weights and no dividends`;
  return `${network}, trained by the paper's method, for ${basket}: ${limits.join(", ")}.`;
}
