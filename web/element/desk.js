// What the panels of one element share: the sheet, how it reads, and what the pricer made of it.
// Panels change the sheet through `edit` or `adjust`, and draw when `watch` calls them.

import { PricingError } from "../api/index.js";
import { Engine, isShipped, modelAt } from "../engine/engine.js";
import { faultOf } from "../engine/fault.js";
import { instantGreeks } from "../engine/instant.js";
import { basketLevel } from "../sheet/level.js";
import { readSheet } from "../sheet/read.js";
import { blankSheet } from "../sheet/sheet.js";

/** @import { Book } from "../api/risk.js" */
/** @import { Greeks } from "../api/types.js" */
/** @import { Fault } from "../engine/fault.js" */
/** @import { ModelSource } from "../engine/pricers.js" */
/** @import { Option, Reading } from "../sheet/read.js" */
/** @import { Sheet } from "../sheet/sheet.js" */

/**
 * A priced option. Every edit ends it, and a new one follows if the inputs allow.
 * @typedef {object} Trade
 * @property {Option} option
 * @property {number} level The basket's.
 * @property {Engine} engine
 * @property {Greeks} result
 * @property {number} milliseconds What the pricer took.
 */

/**
 * Fields that nobody has filled in yet are not marked as wrong.
 * @param {Sheet} sheet
 * @returns {Reading}
 */
const blankReading = (sheet) => ({ ...readSheet(sheet), problems: new Map() });

export class Desk {
  sheet = blankSheet();
  reading = blankReading(this.sheet);

  /** @type {"empty" | "loading" | "pricing" | "cancelled" | "failed" | "priced"} */
  status = "empty";
  /** @type {Trade | null} */
  trade = null;
  /** @type {Fault | null} */
  fault = null;
  /** Null while the sheet's model is not loaded. @type {Engine | null} */
  engine = null;
  /** @type {{ name: string, contents: Book } | null} */
  book = null;

  /**
   * The user's own models, by the names that stand for them in the sheet.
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
  /** @type {(() => void)[]} */
  #watchers = [];
  #lifetime = new AbortController();
  #pricing = new AbortController();
  #drawDue = false;

  /** Aborted when the panels are taken down. */
  get lifetime() {
    return this.#lifetime.signal;
  }

  /** Starts pricing for the panels that are watching. */
  open() {
    if (this.status !== "empty") this.#reprice();
    this.#draw();
  }

  /** Ends all work and forgets the panels. The sheet stays. */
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
   * Changes the sheet and prices it again.
   * @param {(sheet: Sheet) => void} change
   */
  edit(change) {
    this.notices.clear();
    this.#refusal = undefined;
    try {
      change(this.sheet);
    } catch (error) {
      this.#refusal = error;
    }
    this.#reprice();
  }

  /** Goes back to having no option. The model and the tolerance stay. */
  empty() {
    this.#pricing.abort();
    this.sheet = { ...blankSheet(), model: this.sheet.model, tolerance: this.sheet.tolerance };
    this.reading = blankReading(this.sheet);
    [this.status, this.trade, this.fault] = ["empty", null, null];
    this.#draw();
  }

  /**
   * Changes what has no bearing on the price.
   * @param {(sheet: Sheet) => void} change
   */
  adjust(change) {
    change(this.sheet);
    this.#draw();
  }

  /**
   * Sets another model or tolerance. An empty or refused sheet stays so.
   * @param {Partial<Pick<Sheet, "model" | "tolerance">>} choice
   */
  choose(choice) {
    Object.assign(this.sheet, choice);
    if (this.status === "empty") this.reading = blankReading(this.sheet);
    else this.#reprice();
    this.#draw();
  }

  /** @param {Desk["book"]} book */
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

  async #reprice() {
    this.#pricing.abort();
    this.#pricing = new AbortController();
    const { signal } = this.#pricing;
    this.reading = readSheet(this.sheet);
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
      if (!this.#refusal) this.reading.problems.set(this.fault.field, this.fault.message);
    }
    this.#draw();
  }

  /** @param {AbortSignal} signal @returns {Promise<Trade>} */
  async #price(signal) {
    const engine = await this.#loadEngine(signal);
    if (this.#refusal) throw this.#refusal;
    const { draft: option, tolerance, problems } = this.reading;
    for (const [field, message] of problems)
      throw new PricingError("invalid-input", field, message);

    let answer = instantGreeks(engine.pricer, option, tolerance);
    if (!answer) {
      this.status = "pricing";
      this.#draw();
      answer = await engine.inWorker("greeks", [option, { tolerance }], signal);
    }
    const { value: result, milliseconds } = answer;
    return { option, level: basketLevel(option), engine, result, milliseconds };
  }

  /** @param {AbortSignal} signal */
  async #loadEngine(signal) {
    const loaded = this.engine;
    this.engine = null;
    const source = this.modelSource(this.sheet.model);
    let engine = loaded;
    if (engine?.source.key !== source.key) {
      this.status = "loading";
      this.#draw();
      engine = await Engine.open(source);
      signal.throwIfAborted();
    }
    this.engine = engine;
    return engine;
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
