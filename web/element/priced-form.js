// A form, how it reads, and what the pricer made of it. `Store` adds the ways to change it.

import { PricingError } from "../api/exports.js";
import { hasStarted } from "../api/load.js";
import { checkOption } from "../api/rules.js";
import { blankForm } from "../form/form.js";
import { readForm } from "../form/read.js";
import { faultOf, invalid } from "../pricing/fault.js";
import { isShipped, LoadedModel, modelAt } from "../pricing/loaded-model.js";
import { priceTrade } from "../pricing/trade.js";
import { fileFault } from "../wording/faults.js";

/** @import { Form } from "../form/form.js" */
/** @import { Reading } from "../form/read.js" */
/** @import { Fault } from "../pricing/fault.js" */
/** @import { ModelSource } from "../pricing/pricers.js" */
/** @import { Trade } from "../pricing/trade.js" */

/**
 * What a program gave the element as its option: an error that reading it threw, or the record and
 * whether the form had a place for all of it.
 * @typedef {{ refusal: unknown } | { record: unknown, written: boolean }} Given
 */

/**
 * Fields that nobody has filled in yet are not marked as wrong.
 * @param {Form} form
 * @returns {Reading}
 */
const blankReading = (form) => ({ ...readForm(form), problems: new Map(), wrongCells: new Map() });

export class PricedForm {
  /** @type {Form} */
  form = blankForm();
  reading = blankReading(this.form);

  /** @type {"empty" | "loading" | "pricing" | "cancelled" | "failed" | "priced"} */
  status = "empty";
  /** @type {Trade | null} */
  trade = null;
  /** @type {Fault | null} */
  fault = null;
  /** Null while the form's model is not loaded. @type {LoadedModel | null} */
  loaded = null;

  /**
   * The user's own models, by the names that stand for them in the form.
   * @type {Map<string, ModelSource>}
   */
  ownModels = new Map();

  /** Stands until the next edit. @protected @type {Given | undefined} */
  given;

  #pricing = new AbortController();
  #readWhole = false;

  /** Called when any of the above has changed. */
  redraw() {}

  /** Whether anything shows the price, so that it is worth working out. @protected */
  get isWatched() {
    return true;
  }

  /**
   * Ends the work on the price, and leaves none.
   * @param {"empty" | "loading" | "cancelled"} status
   * @protected
   */
  stop(status) {
    this.#pricing.abort();
    [this.status, this.trade, this.fault] = [status, null, null];
    if (status === "empty") this.reading = blankReading(this.form);
    this.redraw();
  }

  /** Gives up waiting for the reference pricer. */
  cancel() {
    this.stop("cancelled");
  }

  /** Leaves no price until the next edit, which is known to be on its way. */
  suspend() {
    this.stop("loading");
  }

  /**
   * Throws a `PricingError` for a file that only a restored state knows of.
   * @param {string} name
   */
  modelSource(name) {
    const source = isShipped(name) ? modelAt(name) : this.ownModels.get(name);
    if (source) return source;
    const message = `these inputs were saved with the model “${name}”: open that file, or choose another model`;
    throw new PricingError("bad-model", "model", message);
  }

  async reprice() {
    this.#pricing.abort();
    this.#pricing = new AbortController();
    const { signal } = this.#pricing;
    this.#read();
    [this.status, this.trade, this.fault] = ["pricing", null, null];
    // Changes made in one go, such as to several properties, are priced once.
    await Promise.resolve();
    if (signal.aborted || !this.isWatched) return;
    try {
      const trade = await this.#price(signal);
      signal.throwIfAborted();
      [this.status, this.trade] = ["priced", trade];
    } catch (error) {
      if (signal.aborted) return;
      [this.status, this.fault] = ["failed", faultOf(error)];
      if (this.showsWhatWasGiven) fileFault(this.fault, this.form, this.reading);
    }
    this.redraw();
  }

  /** False while the price or the fault is about an option that the form could not take. */
  get showsWhatWasGiven() {
    return !this.given || ("written" in this.given && this.given.written);
  }

  /** Stops pricing, but keeps the status, so that the work can be taken up again. @protected */
  abandon() {
    this.#pricing.abort();
  }

  /** Some fields need the wasm to be read, so a reading from before it started is made again. */
  #read() {
    this.#readWhole = hasStarted();
    this.reading = this.#readWhole ? readForm(this.form) : blankReading(this.form);
  }

  /** @param {AbortSignal} signal */
  async #price(signal) {
    const loaded = await this.#loadModel(signal);
    if (!this.#readWhole) this.#read();
    const { given, reading } = this;
    if (given && "refusal" in given) throw given.refusal;
    if (given && (!given.written || reading.problems.size > 0)) checkOption(given.record);
    if (given?.written === false) throw invalid("option", "is not an option record");
    for (const [field, message] of reading.problems)
      throw new PricingError("invalid-input", field, message);
    return priceTrade(loaded, reading.draft, reading.settings, signal, () => {
      this.status = "pricing";
      this.redraw();
    });
  }

  /** @param {AbortSignal} signal */
  async #loadModel(signal) {
    const earlier = this.loaded;
    this.loaded = null;
    const source = this.modelSource(this.form.model);
    let loaded = earlier;
    if (loaded?.source.key !== source.key) {
      this.status = "loading";
      this.redraw();
      loaded = await LoadedModel.open(source);
      signal.throwIfAborted();
    }
    this.loaded = loaded;
    return loaded;
  }
}
