// The <deep-basket> element: attributes, properties and events around a desk and its panels.
// `index.d.ts` documents them.

import { isShipped, modelAt } from "../engine/engine.js";
import { faultOf } from "../engine/fault.js";
import { DEFAULT_PANELS, mountPanels, panelsError } from "../panels/index.js";
import { restoreSheet, saveSheet } from "../sheet/saved.js";
import { invalid, writeOption } from "../sheet/write.js";
import { styleSheet } from "../styles/index.js";
import { Desk } from "./desk.js";

/** @import { BasketOption } from "../api/types.js" */
/** @import { DeepBasketElement as Contract } from "./index.js" */

/** A server that renders a dashboard imports this module too, and has no DOM. */
const Base = globalThis.HTMLElement ?? Object;

/** @implements {Contract} */
export class DeepBasketElement extends Base {
  static observedAttributes = ["option", "names", "model", "tolerance", "panels"];

  #root = this.attachShadow({ mode: "open" });
  #desk = new Desk();
  #panels = DEFAULT_PANELS;
  #mounted = false;
  /** Names that were set before the option that they belong to. @type {readonly string[]} */
  #names = [];

  /** @returns {BasketOption | null} */
  get option() {
    const { trade } = this.#desk;
    return trade && structuredClone(trade.option);
  }

  /** @param {BasketOption | string | null} option */
  set option(option) {
    if (option === null || option === undefined) this.#desk.empty();
    else this.#desk.edit((sheet) => writeOption(sheet, fromJson(option, "option"), this.#names));
  }

  /** @returns {string[]} */
  get names() {
    return this.#desk.sheet.assets.map(({ name }) => name);
  }

  /** @param {readonly string[] | string | null} given */
  set names(given) {
    try {
      const names = fromJson(given ?? [], "names");
      if (!Array.isArray(names)) throw invalid("names", "must be a list of texts");
      this.#names = names.map(String);
    } catch (error) {
      this.#complain(error);
    }
    this.#desk.adjust(({ assets }) => {
      for (const [at, asset] of assets.entries()) asset.name = this.#names[at] ?? "";
    });
  }

  /** @returns {string} */
  get model() {
    return this.#desk.sheet.model;
  }

  /** @param {string | null} given */
  set model(given) {
    const name = given || "market";
    if (!isShipped(name) && !this.#desk.ownModels.has(name)) {
      this.#desk.ownModels.set(name, modelAt(name));
    }
    this.#desk.choose({ model: name });
  }

  /** @returns {number | null} */
  get tolerance() {
    return this.#desk.reading.tolerance ?? null;
  }

  /** @param {number | string | null} given */
  set tolerance(given) {
    this.#desk.choose({ tolerance: String(given ?? "") });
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
    if (error) this.#complain(error);
    if (this.#mounted && this.#panels !== previous) this.#mount();
  }

  get result() {
    const { trade } = this.#desk;
    return trade && structuredClone(trade.result);
  }

  save() {
    return saveSheet(this.#desk.sheet);
  }

  /** @param {unknown} state */
  restore(state) {
    const restored = restoreSheet(state);
    this.#desk.edit((sheet) => Object.assign(sheet, restored));
  }

  /**
   * @param {"option" | "names" | "model" | "tolerance" | "panels"} name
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
    this.#root.adoptedStyleSheets = [styleSheet()];
    this.#mount();
  }

  disconnectedCallback() {
    this.#mounted = false;
    this.#desk.close();
    this.#root.replaceChildren();
  }

  #mount() {
    const desk = this.#desk;
    this.#mounted = true;
    desk.close();
    this.#root.replaceChildren(mountPanels(desk, this.#panels));
    /** @type {unknown} */
    let told;
    desk.watch(() => {
      const outcome = desk.trade ?? desk.fault;
      if (outcome === told) return;
      told = outcome;
      if (desk.trade) this.#emit("deep-basket-result", this.result);
      else if (desk.fault) this.#emit("deep-basket-error", { ...desk.fault });
    });
    desk.open();
  }

  /**
   * Deferred, so that a listener added straight after the element hears it.
   * @param {unknown} error
   */
  #complain(error) {
    queueMicrotask(() => this.#emit("deep-basket-error", faultOf(error)));
  }

  /** @param {string} type @param {unknown} detail */
  #emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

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
