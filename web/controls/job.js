// One slow job at a time, with a line that says what is going on and a button that cancels it.

import { faultOf } from "../pricing/fault.js";
import { button, h, show } from "./dom.js";
import { remark } from "./field.js";

/** @import { Store } from "../element/store.js" */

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

export class Job {
  #running = new AbortController();
  #line = remark();
  #cancel = button("Cancel", () => this.clear("Cancelled."));

  node = h("div", { class: "job" }, this.#line.node, this.#cancel);

  /** @param {Store} store */
  constructor(store) {
    this.clear();
    store.lifetime.addEventListener("abort", () => this.clear());
  }

  /** @param {string} message */
  say(message) {
    this.#line.say(undefined, message);
  }

  /** Ends the job, if one is running. */
  clear(message = "") {
    this.#running.abort();
    this.say(message);
    show(this.#cancel, false);
  }

  /**
   * Runs `work` in place of any job that is running. An error that it throws is shown.
   * @param {string} doing
   * @param {(signal: AbortSignal) => Promise<string | void>} work May give a closing remark.
   */
  async run(doing, work) {
    this.clear(doing);
    this.#running = new AbortController();
    const { signal } = this.#running;
    show(this.#cancel, true);
    try {
      const closing = await work(signal);
      if (!signal.aborted) this.clear(closing ?? "");
    } catch (error) {
      if (signal.aborted) return;
      this.clear();
      this.#line.say(faultOf(error).message);
    }
  }
}
