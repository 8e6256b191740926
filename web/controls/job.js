// One slow job at a time, with a line that says what is going on and buttons to cancel it and to run it again.

import { faultOf } from "../pricing/fault.js";
import { faultWords } from "../wording/faults.js";
import { button, h, setAttribute, setText, show } from "./dom.js";
import { remark } from "./field.js";
import { percent } from "./format.js";

/** @import { Store } from "../element/store.js" */
/** @import { Fault } from "../pricing/fault.js" */

/**
 * A job that starts by itself waits this long, so that a drag or a burst of typing leaves the
 * worker free.
 */
export const pause = () => new Promise((resume) => setTimeout(resume, 120));

/** @type {Promise<unknown> | undefined} */
let settled;

/** Downloads that a first price does not need wait for this: the user's first act, or a few seconds. */
export function afterFirstPrice() {
  settled ??= new Promise((resume) => {
    setTimeout(resume, 3000);
    for (const type of ["pointerdown", "keydown", "input", "drop", "scroll"])
      addEventListener(type, resume, { once: true, capture: true });
  });
  return settled;
}

/**
 * @typedef {object} Task
 * @property {string} doing
 * @property {(signal: AbortSignal) => Promise<string | void>} work May give a closing remark.
 * @property {boolean} isAsked False for work that started by itself.
 */

export class Job {
  /** The error that ended the last job, while it is on show. @type {Fault | undefined} */
  fault;

  #store;
  #subject;
  #running = new AbortController();
  /** @type {Task | undefined} */
  #task;
  /** @type {"idle" | "running" | "cancelled" | "hidden"} */
  #state = "idle";
  #line = remark();
  /** @type {{ text: string, isProblem?: boolean, isCount?: boolean }} */
  #message = { text: "" };
  #drawDue = false;
  /** One button, so that the focus stays on it when it turns from Cancel to Run again. */
  #button = button("Cancel", () => (this.#state === "running" ? this.#cancel() : this.#restart()));

  node = h("div", { class: "job" }, this.#line.node, this.#button);

  /**
   * @param {Store} store
   * @param {{ isOption: () => boolean }} [subject] Errors about the form's option name its assets and cells.
   */
  constructor(store, subject) {
    this.#store = store;
    this.#subject = subject;
    this.clear();
    store.lifetime.addEventListener("abort", () => this.clear());
    store.watchShowing((isShown) => {
      if (isShown && this.#state === "hidden") this.#restart();
      else if (!isShown && this.#state === "running" && !this.#task?.isAsked) this.#stop("hidden");
    });
  }

  /** @param {string} message */
  say(message) {
    this.#show({ text: message });
  }

  /** Says how much is left. @param {string} message */
  count(message) {
    if (this.#state === "running") this.#show({ text: message, isCount: true });
  }

  /** @param {number} done The share of the job that is done. */
  progress(done) {
    this.count(`${this.#task?.doing} ${percent(1 - done, 0)} to go.`);
  }

  /** Ends the job, if one is running. */
  clear(message = "") {
    this.#stop("idle", message);
    this.#task = undefined;
  }

  /**
   * Runs `work` in place of any job that is running. An error that it throws is shown.
   * @param {string} doing
   * @param {Task["work"]} work
   */
  run(doing, work) {
    return this.#start({ doing, work, isAsked: true });
  }

  /**
   * Runs work that the user did not ask for. It stops while its view is hidden.
   * @param {string} doing
   * @param {Task["work"]} work
   */
  runUnasked(doing, work) {
    return this.#start({ doing, work, isAsked: false });
  }

  #cancel() {
    this.#stop("cancelled", "Cancelled.");
  }

  #restart() {
    if (this.#task) this.#start(this.#task);
  }

  /** @param {"idle" | "running" | "cancelled" | "hidden"} state */
  #stop(state, message = "") {
    this.#running.abort();
    this.#state = state;
    if (this.fault) this.#store.redraw();
    this.fault = undefined;
    this.say(message);
  }

  /**
   * A job that is ended and started again by one edit changes nothing on the page.
   * @param {{ text: string, isProblem?: boolean, isCount?: boolean }} message
   */
  #show(message) {
    this.#message = message;
    if (this.#drawDue) return;
    this.#drawDue = true;
    queueMicrotask(() => {
      this.#drawDue = false;
      const { text, isProblem, isCount } = this.#message;
      // A screen reader is not told of every step of a count.
      setAttribute(this.#line.node, "aria-live", isCount ? "off" : "polite");
      this.#line.say(isProblem ? text : undefined, text);
      setText(this.#button, this.#state === "cancelled" ? "Run again" : "Cancel");
      show(this.#button, this.#state === "running" || this.#state === "cancelled");
    });
  }

  /** @param {Task} task */
  async #start(task) {
    this.#stop("running", task.doing);
    [this.#task, this.#running] = [task, new AbortController()];
    const { signal } = this.#running;
    try {
      const closing = await task.work(signal);
      if (!signal.aborted) this.clear(closing ?? "");
    } catch (error) {
      if (signal.aborted) return;
      this.clear();
      this.fault = faultOf(error);
      const inputs = this.#subject?.isOption() ? this.#store : undefined;
      this.#show({ text: faultWords(this.fault, inputs), isProblem: true });
      this.#store.redraw();
    }
  }
}
