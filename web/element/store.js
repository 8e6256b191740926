// What the panels of one element share: the priced form, the book, the view, and their history.
// Panels change the inputs through `edit`, `adjust` or `editBook`, and draw when `watch` calls them.

import { blankForm, NO_COPY } from "../form/form.js";
import { readForm } from "../form/read.js";
import { writeOption } from "../form/write.js";
import { History } from "./history.js";
import { PricedForm } from "./priced-form.js";
import { Watchers } from "./watchers.js";

/** @import { AnyBook as Book } from "../api/risk.js" */
/** @import { Market, MarketMethods } from "../api/reports.js" */
/** @import { Form } from "../form/form.js" */
/** @import { Step } from "./history.js" */

/** @typedef {import("../pricing/trade.js").Trade} Trade */
/** @typedef {"option" | "book"} View */
/** @typedef {import("../panels/book-inputs.js").BookInputs} BookInputs */

export class Store extends PricedForm {
  /** @type {View} */
  view = "option";
  /** What the user gave as a book. It is replaced whole, and never changed. @type {BookInputs | undefined} */
  bookInputs;
  /** The book that was read from those inputs. @type {{ name: string, contents: Book, market?: Market } | null} */
  book = null;
  /**
   * The named market, and the report on it if it was built here. It is no part of the history.
   * @type {{ name: string, contents: Market, report?: ReturnType<MarketMethods["buildMarket"]>["report"] } | null}
   */
  market = null;

  /**
   * What a panel has to say about the last change, by the panel's name.
   * @type {Map<string, string>}
   */
  notices = new Map();

  #history = new History(this.#state());
  /** What caused the changes that the history has yet to record. @type {object | undefined} */
  #cause;
  /** The last edit's cause, and the form as that edit found it. @type {{ cause: object, form: Form } | undefined} */
  #lastEdit;
  /** The last `input` event of any field. @type {Event | undefined} */
  #input;
  #watchers = new Watchers();
  #lifetime = new AbortController();
  #drawDue = false;

  /** Aborted when the panels are taken down. */
  get lifetime() {
    return this.#lifetime.signal;
  }

  /** @protected */
  get isWatched() {
    return !this.#watchers.isEmpty;
  }

  /** Starts pricing for the panels that are watching. */
  open() {
    if (this.status !== "empty") this.reprice();
    this.redraw();
  }

  /** Ends all work and forgets the panels. The inputs and their history stay. */
  close() {
    this.abandon();
    this.#lifetime.abort();
    this.#lifetime = new AbortController();
    this.#watchers = new Watchers();
    this.#input = undefined;
  }

  /** @param {() => void} draw */
  watch(draw) {
    this.#watchers.add(draw);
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

  /** @param {(isShown: boolean) => void} tell Called when the caller's view is shown or hidden. */
  watchShowing(tell) {
    this.#watchers.follow(tell);
  }

  /**
   * The panels that `mount` makes are drawn only while `view` is shown.
   * @param {View} view
   * @param {() => HTMLElement} mount
   */
  mountIn(view, mount) {
    return this.#watchers.within(view, mount);
  }

  redraw() {
    if (this.#drawDue) return;
    this.#drawDue = true;
    queueMicrotask(() => {
      this.#drawDue = false;
      this.#watchers.draw(this.view);
    });
  }

  /** @param {View} view */
  showView(view) {
    this.view = view;
    this.redraw();
  }

  /**
   * Changes the form and prices it again.
   * @param {(form: Form) => void} change
   */
  edit(change) {
    this.#lastEdit = { cause: this.#begin(), form: this.#history.form };
    this.given = undefined;
    try {
      change(this.form);
    } catch (refusal) {
      this.given = { refusal };
    }
    this.reprice();
  }

  /**
   * Puts `change` in place of the last edit, as the same step of the history.
   * @param {(form: Form) => void} change
   */
  amend(change) {
    const last = this.#lastEdit;
    if (last) [this.form, this.#cause] = [structuredClone(last.form), last.cause];
    this.edit(change);
    this.#lastEdit = last ?? this.#lastEdit;
    queueMicrotask(() => this.#record());
  }

  /**
   * Changes what has no bearing on the price.
   * @param {(form: Form) => void} change
   */
  adjust(change) {
    this.#begin();
    change(this.form);
    this.redraw();
  }

  /**
   * Takes an option record. If it is wrong, the error is the one that the pricer gives for it.
   * @param {() => unknown} read Gives the record, or throws.
   * @param {readonly string[]} names
   */
  setOption(read, names) {
    this.edit((form) => {
      const record = read();
      const written = writeOption(form, record, names);
      if (written) Object.assign(form, NO_COPY, { otherInputs: {} });
      this.given = { record, written };
    });
  }

  /** @param {Form} restored */
  restore(restored) {
    this.view = "option";
    this.edit(() => {
      this.form = restored;
    });
  }

  /** Goes back to having no option. The model and the settings stay. */
  empty() {
    this.#begin();
    const { model, tolerance, sticky } = this.form;
    this.form = { ...blankForm(), model, tolerance, sticky };
    this.stop("empty");
  }

  /**
   * Sets another model or setting. An empty or refused form stays so.
   * @param {Partial<Pick<Form, "model" | "tolerance" | "sticky">>} choice
   */
  choose(choice) {
    this.#begin();
    Object.assign(this.form, choice);
    if (this.status === "empty") this.stop("empty");
    else this.reprice();
    this.redraw();
  }

  /** @param {BookInputs | undefined} inputs */
  editBook(inputs) {
    this.#begin();
    this.bookInputs = inputs;
    this.redraw();
  }

  /** @param {Store["book"]} book */
  useBook(book) {
    this.book = book;
    this.redraw();
  }

  /** @param {Store["market"]} market */
  useMarket(market) {
    this.market = market;
    this.redraw();
  }

  get canUndo() {
    return this.#history.canUndo;
  }

  get canRedo() {
    return this.#history.canRedo;
  }

  undo() {
    this.#record();
    this.#returnTo(this.#history.undo());
  }

  redo() {
    this.#record();
    this.#returnTo(this.#history.redo());
  }

  /**
   * The changes that a field makes while its `input` event lasts join that field's last step.
   * @param {Event} event
   */
  noteInput(event) {
    this.#input = event;
  }

  /** The next change starts a step of its own. */
  endStep() {
    this.#history.endStep();
  }

  /** Makes the present inputs the first of the history. */
  forgetPast() {
    this.#record();
    this.#history.forgetPast();
  }

  /** Starts a change. All changes made in one go are recorded as one step. Gives its cause. */
  #begin() {
    this.notices.clear();
    this.#lastEdit = undefined;
    if (this.#cause) return this.#cause;
    const field = this.#input?.eventPhase ? this.#input.target : null;
    this.#cause = field ?? {};
    queueMicrotask(() => this.#record());
    return this.#cause;
  }

  #record() {
    if (this.#cause) this.#history.record(this.#state(), this.view, this.#cause);
    this.#cause = undefined;
  }

  #state() {
    return { form: this.form, isEmpty: this.status === "empty", bookInputs: this.bookInputs };
  }

  /** @param {Step | undefined} step */
  #returnTo(step) {
    if (!step) return;
    const priced = this.trade && pricedPart(this.form);
    this.notices.clear();
    [this.given, this.#lastEdit] = [undefined, undefined];
    [this.form, this.bookInputs, this.view] = [step.state.form, step.state.bookInputs, step.view];
    if (step.state.isEmpty) this.stop("empty");
    else if (priced !== pricedPart(this.form)) this.reprice();
    else {
      // A price that may have taken seconds stands, with all that was worked out from it.
      this.reading = readForm(this.form);
      this.redraw();
    }
  }
}

/** All that decides a form's price, as one text. @param {Form} form */
function pricedPart(form) {
  const { draft, settings, problems } = readForm(form);
  return JSON.stringify([draft, settings, problems.size, form.model]);
}
