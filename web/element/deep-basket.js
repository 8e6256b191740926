// The <deep-basket> element: attributes, properties and events around a store and its panels.
// `index.d.ts` documents them.

import { restoreForm, saveForm } from "../form/saved.js";
import { DEFAULT_PANELS, mountPanels, panelsError } from "../panels/index.js";
import { loadLateParts } from "../panels/late-parts.js";
import { STICKY_CHOICES } from "../pkg/fields.js";
import { faultOf, invalid } from "../pricing/fault.js";
import { isShipped, modelAt } from "../pricing/loaded-model.js";
import { styleSheets } from "../styles/index.js";
import { Store } from "./store.js";
import { followUndoInput } from "./undo-input.js";

/** @import { Market, Trade } from "../api/reports.js" */
/** @import { OptionRecord, Sticky } from "../api/types.js" */
/** @import { DeepBasketElement as Contract } from "./index.js" */

/** A server that renders a dashboard imports this module too, and has no DOM. */
const Base = globalThis.HTMLElement ?? Object;

/** @implements {Contract} */
export class DeepBasketElement extends Base {
  static observedAttributes = [
    "option",
    "names",
    "market",
    "model",
    "tolerance",
    "sticky",
    "panels",
  ];

  #root = this.attachShadow({ mode: "open" });
  #store = new Store();
  #panels = DEFAULT_PANELS;
  #mounted = false;
  #wasGiven = false;
  /** Names that were set before the option that they belong to. @type {readonly string[]} */
  #names = [];
  /** A trade that was given as the option, until the market has made a record of it. @type {Trade | undefined} */
  #trade;
  #resolving = new AbortController();

  /** @returns {OptionRecord | null} */
  get option() {
    const { trade } = this.#store;
    return trade && structuredClone(trade.option);
  }

  /** @param {OptionRecord | Trade | string | null} option */
  set option(option) {
    this.#resolving.abort();
    this.#trade = undefined;
    if (option === null || option === undefined) this.#store.empty();
    else this.#give(() => this.#store.setOption(() => this.#recordOf(option), this.#names));
    if (this.#trade) this.#showInMarket();
  }

  /** A trade has names in place of spots, and waits for the market. @param {unknown} option */
  #recordOf(option) {
    const record = fromJson(option, "option");
    if (record?.assets && !record.spots) this.#trade = structuredClone(record);
    return record;
  }

  /** @returns {Market | null} */
  get market() {
    return structuredClone(this.#store.market?.contents ?? null);
  }

  /** @param {Market | string | null} given */
  set market(given) {
    try {
      const contents = structuredClone(fromJson(given, "market"));
      this.#store.useMarket(contents ? { name: "the dashboard", contents } : null);
      if (contents && this.#store.status !== "empty") this.#showInMarket();
    } catch (error) {
      this.#reportError(error);
    }
  }

  /** Prices the form's trade in the market. No price of the market before stays on show meanwhile. */
  async #showInMarket() {
    this.#resolving.abort();
    this.#resolving = new AbortController();
    const { signal } = this.#resolving;
    this.#store.suspend();
    try {
      const { showInMarket } = await loadLateParts();
      if (!signal.aborted) await showInMarket(this.#store, this.#trade, signal);
      if (!signal.aborted) this.#trade = undefined;
    } catch (error) {
      this.#reportError(error);
    }
  }

  /** @returns {string[]} */
  get names() {
    return this.#store.form.assets.map(({ name }) => name);
  }

  /** @param {readonly string[] | string | null} given */
  set names(given) {
    try {
      const names = fromJson(given ?? [], "names");
      if (!Array.isArray(names)) throw invalid("names", "must be a list of texts");
      this.#names = names.map(String);
    } catch (error) {
      this.#reportError(error);
    }
    this.#store.adjust(({ assets }) => {
      for (const [at, asset] of assets.entries()) asset.name = this.#names[at] ?? "";
    });
  }

  /** @returns {string} */
  get model() {
    return this.#store.form.model;
  }

  /** @param {string | null} given */
  set model(given) {
    const name = given || "market";
    if (!isShipped(name) && !this.#store.ownModels.has(name)) {
      this.#store.ownModels.set(name, modelAt(name));
    }
    this.#store.choose({ model: name });
  }

  /** @returns {number | null} */
  get tolerance() {
    return this.#store.reading.settings.tolerance ?? null;
  }

  /** @param {number | string | null} given */
  set tolerance(given) {
    this.#store.choose({ tolerance: String(given ?? "") });
  }

  /** @returns {Sticky} */
  get sticky() {
    return this.#store.form.sticky;
  }

  /** @param {string | null} given */
  set sticky(given) {
    const sticky = STICKY_CHOICES.find((choice) => choice === (given || STICKY_CHOICES[0]));
    if (sticky) this.#store.choose({ sticky });
    else this.#reportError(invalid("sticky", `must be ${STICKY_CHOICES.join(" or ")}`));
  }

  /** @returns {string} */
  get panels() {
    return this.#panels;
  }

  /** @param {string | null} list */
  set panels(list) {
    const previous = this.#panels;
    this.#panels = String(list ?? DEFAULT_PANELS);
    const error = panelsError(this.#panels);
    if (error) this.#reportError(error);
    if (this.#mounted && this.#panels !== previous) this.#mount();
  }

  get result() {
    const { trade } = this.#store;
    return trade && structuredClone(trade.result);
  }

  save() {
    return saveForm(this.#store.form);
  }

  /** @param {unknown} state */
  restore(state) {
    const restored = restoreForm(state);
    this.#resolving.abort();
    this.#trade = undefined;
    this.#give(() => this.#store.restore(restored));
  }

  undo() {
    this.#store.undo();
  }

  redo() {
    this.#store.redo();
  }

  /**
   * Undo does not go back past the first option that a program gives, to an element with nothing in it.
   * @param {() => void} change
   */
  #give(change) {
    const store = this.#store;
    const isFirst = !this.#wasGiven && store.status === "empty";
    this.#wasGiven = true;
    change();
    if (isFirst) queueMicrotask(() => store.forgetPast());
  }

  /**
   * @param {"option" | "names" | "market" | "model" | "tolerance" | "sticky" | "panels"} name
   * @param {string | null} _old
   * @param {string | null} value
   */
  attributeChangedCallback(name, _old, value) {
    this[name] = value;
  }

  connectedCallback() {
    // A property set before this class was defined hides its accessor.
    for (const name of DeepBasketElement.observedAttributes) {
      if (!Object.hasOwn(this, name)) continue;
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#root.adoptedStyleSheets = styleSheets(this.ownerDocument);
    this.#mount();
  }

  disconnectedCallback() {
    this.#mounted = false;
    this.#store.close();
    this.#root.replaceChildren();
  }

  #mount() {
    const store = this.#store;
    this.#mounted = true;
    store.close();
    this.#root.replaceChildren(mountPanels(store, this.#panels));
    followUndoInput(this.#root, store);
    /** @type {unknown} */
    let announced;
    store.watch(() => {
      const outcome = store.trade ?? store.fault;
      if (outcome === announced) return;
      announced = outcome;
      if (store.trade) this.#emit("deep-basket-result", this.result);
      else if (store.fault) this.#emit("deep-basket-error", publicPart(store.fault));
    });
    store.open();
    if (this.#trade) this.#showInMarket();
  }

  /**
   * Deferred, so that a listener added straight after the element hears it.
   * @param {unknown} error
   */
  #reportError(error) {
    queueMicrotask(() => this.#emit("deep-basket-error", publicPart(faultOf(error))));
  }

  /** @param {string} type @param {unknown} detail */
  #emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

/** @param {import("../pricing/fault.js").Fault} fault */
const publicPart = ({ kind, field, message }) => ({ kind, field, message });

/**
 * An attribute holds JSON where a property holds the value.
 * @param {unknown} value
 * @param {string} field
 */
function fromJson(value, field) {
  try {
    return typeof value === "string" ? JSON.parse(value) : value;
  } catch (error) {
    throw invalid(field, `is not valid JSON: ${faultOf(error).message}`);
  }
}
