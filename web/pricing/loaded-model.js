// A model ready for use: on this thread for what is instant, and in a worker for what may be slow.

import { MODELS } from "../api/exports.js";
import { sharedPricer } from "./pricers.js";
import { WorkerQueue } from "./worker-queue.js";

/** @import { Part } from "../api/error.js" */
/** @import { openBook } from "../api/book-opening.js" */
/** @import { marketFile } from "../api/book-reports.js" */
/** @import { Pricer } from "../api/types.js" */
/** @import { ModelSource } from "./pricers.js" */

/** @typedef {import("../api/risk.js").BookMethods & { openBook: typeof openBook, marketFile: typeof marketFile }} BookMethods */
/** @typedef {Exclude<keyof Pricer, "model">} MethodName */

// Every element on the page shares these. A worker cannot be interrupted, so each kind of work has its
// own: a book holds up no price, and work that started by itself holds up nothing that a user asked for.
const queue = new WorkerQueue({ cancelTimeoutMs: 500 });
const bookQueue = new WorkerQueue({ cancelTimeoutMs: 2000 });
const unaskedQueue = new WorkerQueue({ cancelTimeoutMs: 2000 });

/** @param {string} name */
export const isShipped = (name) => MODELS.some((shipped) => shipped === name);

/** @param {string} nameOrUrl @returns {ModelSource} */
export function modelAt(nameOrUrl) {
  // An address that is malformed is passed on as it is, and refused when the model is loaded.
  const isAddress = !isShipped(nameOrUrl) && URL.canParse(nameOrUrl, document.baseURI);
  const model = isAddress ? new URL(nameOrUrl, document.baseURI).href : nameOrUrl;
  return { key: model, model };
}

/** Fetches the worker and every shipped model now, so that nothing needs the network later. */
export async function preload() {
  const sources = MODELS.map(modelAt);
  // A model that fails here reports its error when it is chosen.
  await Promise.allSettled([
    ...sources.flatMap((source) => [sharedPricer(source), queue.send({ source })]),
    ...[bookQueue, unaskedQueue].flatMap((each) =>
      ["market", "spread", "phoenix"].map((name) => each.send({ source: modelAt(name) })),
    ),
  ]);
}

/** @param {WorkerQueue} worker */
function bookCaller(worker) {
  /**
   * Calls a method on a whole book. A model of the paper's kind covers one size of basket only, so
   * the shipped `market` stands in for it.
   * @template {keyof BookMethods} Name
   * @param {LoadedModel | null} loaded
   * @param {Name} method
   * @param {Parameters<BookMethods[Name]>} args
   * @param {AbortSignal} signal
   * @param {(done: number) => void} [progress]
   */
  async function call(loaded, method, args, signal, progress) {
    const source = loaded && !loaded.pricer.model.domain ? loaded.source : modelAt("market");
    const { value } = await worker.send({ source, call: { method, args } }, signal, progress);
    return /** @type {Awaited<ReturnType<BookMethods[Name]>>} */ (value);
  }
  return call;
}

/** For work on a book that the user asked for. */
export const onBooks = bookCaller(bookQueue);

/** For work on a book that starts by itself. */
export const onBooksUnasked = bookCaller(unaskedQueue);

export class LoadedModel {
  /** @param {ModelSource} source @param {Pricer} pricer */
  constructor(source, pricer) {
    this.source = source;
    this.pricer = pricer;
  }

  /** @param {ModelSource} source */
  static async open(source) {
    return new LoadedModel(source, await sharedPricer(source));
  }

  /**
   * Calls a method of the worker's pricer.
   * @template {MethodName} Name
   * @param {Name} method
   * @param {Parameters<Pricer[Name]>} args
   * @param {AbortSignal} signal
   * @param {boolean} timed Whether the reply has the `milliseconds` that the call takes.
   */
  async inWorker(method, args, signal, timed = false) {
    const reply = await queue.send({ source: this.source, call: { method, args, timed } }, signal);
    return /** @type {{ value: ReturnType<Pricer[Name]>, milliseconds: number, notes?: Part[][] }} */ (
      reply
    );
  }
}
