// What the panels of one element share: the form, how it reads, and what the pricer made of it.
// Panels change the form through `edit` or `adjust`, and draw when `watch` calls them.

import { PricingError } from "../api/exports.js";
import { hasStarted } from "../api/load.js";
import { basketLevels, checkOption } from "../api/rules.js";
import { blankForm, isDigital } from "../form/form.js";
import { readForm } from "../form/read.js";
import { writeOption } from "../form/write.js";
import { faultOf, invalid } from "../pricing/fault.js";
import { instantGreeks } from "../pricing/instant.js";
import { isShipped, LoadedModel, modelAt } from "../pricing/loaded-model.js";

/** @import { Book } from "../api/risk.js" */
/** @import { Greeks } from "../api/types.js" */
/** @import { Fault } from "../pricing/fault.js" */
/** @import { ModelSource } from "../pricing/pricers.js" */
/** @import { Option, Reading } from "../form/read.js" */
/** @import { Form } from "../form/form.js" */

/**
 * A priced option. Every edit ends it, and a new one follows if the inputs allow.
 * @typedef {object} Trade
 * @property {Option} option
 * @property {number} level The basket's.
 * @property {number} size The larger of its long and short sides.
 * @property {number} scale What the price is a share of: that size, or a digital's payment.
 * @property {LoadedModel} loaded
 * @property {Greeks} result
 * @property {number} milliseconds What the pricer took.
 */

/**
 * Fields that nobody has filled in yet are not marked as wrong.
 * @param {Form} form
 * @returns {Reading}
 */
const blankReading = (form) => ({ ...readForm(form), problems: new Map() });

export class Store {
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
  /** @type {{ name: string, contents: Book } | null} */
  book = null;

  /**
   * The user's own models, by the names that stand for them in the form.
   * @type {Map<string, ModelSource>}
   */
  ownModels = new Map();
  /**
   * What a panel has to say about the last edit, by the panel's name.
   * @type {Map<string, string>}
   */
  notices = new Map();

  /** Stands in place of a price until the next edit. @type {unknown} */
  #refusal;
  /**
   * The record that the last edit set, and whether the form had a place for all of it.
   * @type {{ record: unknown, written: boolean } | undefined}
   */
  #given;
  /** @type {(() => void)[]} */
  #watchers = [];
  #lifetime = new AbortController();
  #pricing = new AbortController();
  #drawDue = false;
  #readWhole = false;

  /** Aborted when the panels are taken down. */
  get lifetime() {
    return this.#lifetime.signal;
  }

  /** Starts pricing for the panels that are watching. */
  open() {
    if (this.status !== "empty") this.#reprice();
    this.#draw();
  }

  /** Ends all work and forgets the panels. The form stays. */
  close() {
    this.#pricing.abort();
    this.#lifetime.abort();
    this.#lifetime = new AbortController();
    this.#watchers = [];
  }

  /** @param {() => void} draw */
  watch(draw) {
    this.#watchers.push(draw);
  }

  /**
   * Calls `draw` only when one of the things that `inputs` lists is another than the last time.
   * @param {() => unknown[]} inputs
   * @param {() => void} draw
   */
  watchChanges(inputs, draw) {
    /** @type {unknown[] | undefined} */
    let drawn;
    this.watch(() => {
      const now = inputs();
      if (drawn?.every((input, at) => input === now[at])) return;
      drawn = now;
      draw();
    });
  }

  /**
   * Changes the form and prices it again.
   * @param {(form: Form) => void} change
   */
  edit(change) {
    this.notices.clear();
    this.#refusal = undefined;
    this.#given = undefined;
    try {
      change(this.form);
    } catch (error) {
      this.#refusal = error;
    }
    this.#reprice();
  }

  /**
   * Takes an option record. If it is wrong, the error is the one that the pricer gives for it.
   * @param {() => unknown} read Gives the record, or throws.
   * @param {readonly string[]} names
   */
  setOption(read, names) {
    this.edit((form) => {
      const record = read();
      this.#given = { record, written: writeOption(form, record, names) };
    });
  }

  /** Goes back to having no option. The model and the tolerance stay. */
  empty() {
    this.#pricing.abort();
    this.form = { ...blankForm(), model: this.form.model, tolerance: this.form.tolerance };
    this.reading = blankReading(this.form);
    [this.status, this.trade, this.fault] = ["empty", null, null];
    this.#draw();
  }

  /**
   * Changes what has no bearing on the price.
   * @param {(form: Form) => void} change
   */
  adjust(change) {
    change(this.form);
    this.#draw();
  }

  /**
   * Sets another model or tolerance. An empty or refused form stays so.
   * @param {Partial<Pick<Form, "model" | "tolerance">>} choice
   */
  choose(choice) {
    Object.assign(this.form, choice);
    if (this.status === "empty") this.reading = blankReading(this.form);
    else this.#reprice();
    this.#draw();
  }

  /** @param {Store["book"]} book */
  useBook(book) {
    this.book = book;
    this.#draw();
  }

  /** Gives up waiting for the reference pricer. */
  cancel() {
    this.#pricing.abort();
    this.status = "cancelled";
    this.#draw();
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

  /** Some fields need the wasm to be read, so a reading from before it started is made again. */
  #read() {
    this.#readWhole = hasStarted();
    this.reading = readForm(this.form);
    if (!this.#readWhole) this.reading.problems.clear();
  }

  async #reprice() {
    this.#pricing.abort();
    this.#pricing = new AbortController();
    const { signal } = this.#pricing;
    this.#read();
    [this.status, this.trade, this.fault] = ["pricing", null, null];
    // Changes made in one go, such as to several properties, are priced once.
    await Promise.resolve();
    if (signal.aborted || this.#watchers.length === 0) return;
    try {
      const trade = await this.#price(signal);
      signal.throwIfAborted();
      [this.status, this.trade] = ["priced", trade];
    } catch (error) {
      if (signal.aborted) return;
      [this.status, this.fault] = ["failed", faultOf(error)];
      if (!this.#refusal && this.#given?.written !== false)
        this.reading.problems.set(this.fault.field, this.fault.message);
    }
    this.#draw();
  }

  /** @param {AbortSignal} signal @returns {Promise<Trade>} */
  async #price(signal) {
    const loaded = await this.#loadModel(signal);
    if (!this.#readWhole) this.#read();
    if (this.#refusal) throw this.#refusal;
    const { draft: option, tolerance, problems } = this.reading;
    if (this.#given && (!this.#given.written || problems.size > 0)) checkOption(this.#given.record);
    if (this.#given?.written === false) throw invalid("option", "is not an option record");
    for (const [field, message] of problems)
      throw new PricingError("invalid-input", field, message);

    let answer = instantGreeks(loaded.pricer, option, tolerance);
    if (!answer) {
      this.status = "pricing";
      this.#draw();
      answer = await loaded.inWorker("greeks", [option, { tolerance }], signal, true);
    }
    const { value: result, milliseconds } = answer;
    const { level, size } = basketLevels(option);
    const scale = isDigital(option) ? 1 : size;
    return { option, level, size, scale, loaded, result, milliseconds };
  }

  /** @param {AbortSignal} signal */
  async #loadModel(signal) {
    const earlier = this.loaded;
    this.loaded = null;
    const source = this.modelSource(this.form.model);
    let loaded = earlier;
    if (loaded?.source.key !== source.key) {
      this.status = "loading";
      this.#draw();
      loaded = await LoadedModel.open(source);
      signal.throwIfAborted();
    }
    this.loaded = loaded;
    return loaded;
  }

  #draw() {
    if (this.#drawDue) return;
    this.#drawDue = true;
    queueMicrotask(() => {
      this.#drawDue = false;
      for (const draw of this.#watchers) draw();
    });
  }
}
