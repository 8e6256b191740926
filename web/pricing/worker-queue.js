// A worker and its queue. The queue is kept on this side, so cancelled requests are never sent.
//
// A worker cannot be interrupted, only ended, and a new one has to be fetched. Since the page works
// offline, a cancelled request is given a moment to finish, and its answer is dropped. If it takes
// longer, the worker is replaced.

import { WASM } from "../api/load.js";
import { inOwnFolder } from "../api/sources.js";
import { errorOf } from "./fault.js";

/** @import { Progress, Reply, Request } from "./worker.js" */

/** In a variable, so that bundlers do not take the address below for an asset to copy. */
const thisModule = import.meta.url;

/** The module from which a worker of this page imports the real one. @type {string | undefined} */
let importer;

/** A worker's script must be of the page's own origin, but what that script imports need not be. */
function startWorker() {
  const wasm = inOwnFolder(WASM());
  if (wasm.href !== WASM().href)
    return new Worker(new URL("../dist/worker.js", wasm), { type: "module" });
  // webpack puts the path of the source file in place of the module's address, and serves the worker itself.
  const { origin, protocol } = new URL(thisModule);
  // Bundlers find the worker only in this form.
  if (origin === globalThis.origin || protocol === "file:")
    return new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  const script = `import ${JSON.stringify(new URL("worker.js", thisModule).href)};`;
  importer ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  return new Worker(importer, { type: "module" });
}

export class WorkerQueue {
  /** Started by the first request. @type {Worker | undefined} */
  #worker;

  /** Settles when all requests so far have. @type {Promise<unknown>} */
  #idle = Promise.resolve();

  #cancelTimeoutMs;

  /** @param {{ cancelTimeoutMs: number }} settings */
  constructor({ cancelTimeoutMs }) {
    this.#cancelTimeoutMs = cancelTimeoutMs;
  }

  /**
   * Once `signal` is aborted, rejects with its reason in place of a reply.
   * @param {Request} request
   * @param {AbortSignal} [signal]
   * @param {(done: number) => void} [progress]
   */
  async send(request, signal, progress) {
    const turn = this.#idle.then(() => {
      signal?.throwIfAborted();
      return this.#run(request, signal, progress);
    });
    this.#idle = turn.catch(() => {});
    const reply = await turn;
    signal?.throwIfAborted();
    if ("fault" in reply) throw errorOf(reply.fault);
    return reply;
  }

  /**
   * @param {Request} request
   * @param {AbortSignal} [signal]
   * @param {(done: number) => void} [progress]
   */
  async #run(request, signal, progress) {
    this.#worker ??= startWorker();
    const reply = exchange(this.#worker, request, progress).catch((error) => {
      this.#worker = undefined;
      throw error;
    });
    const running = new AbortController();
    /** @type {Promise<Reply>} */
    const replaced = new Promise((resolve) => {
      const replace = () => this.#replaceWorker(request, running.signal).then(resolve, () => {});
      const startTimeout = () => setTimeout(replace, this.#cancelTimeoutMs);
      signal?.addEventListener("abort", startTimeout, { signal: running.signal });
    });
    return Promise.race([reply, replaced]).finally(() => running.abort());
  }

  /**
   * The busy worker is ended only once another has loaded the model: offline, none will.
   * @param {Request} request
   * @param {AbortSignal} finished
   */
  async #replaceWorker({ source }, finished) {
    finished.throwIfAborted();
    const fresh = startWorker();
    const reply = await exchange(fresh, { source });
    if ("fault" in reply || finished.aborted) {
      fresh.terminate();
      throw new Error("the busy worker stays");
    }
    this.#worker?.terminate();
    this.#worker = fresh;
    return reply;
  }
}

/**
 * @param {Worker} worker
 * @param {Request} request
 * @param {(done: number) => void} [progress]
 * @returns {Promise<Reply>}
 */
function exchange(worker, request, progress) {
  return new Promise((resolve, reject) => {
    /** @param {MessageEvent<Reply | Progress>} event */
    worker.onmessage = ({ data }) => ("done" in data ? progress?.(data.done) : resolve(data));
    worker.onerror = () => {
      worker.terminate();
      reject(
        new Error(
          "the worker did not start; check that it is served, and that the page's worker-src policy allows it",
        ),
      );
    };
    worker.postMessage(request);
  });
}
