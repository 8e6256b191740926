// A worker and its queue. The queue is kept on this side, so cancelled requests are never sent.
//
// Cancelling does not end the worker, since a new one would have to be fetched and the page must
// work offline. Long jobs are made of many short requests instead.

import { errorOf } from "./fault.js";

/** @import { Reply, Request } from "./worker.js" */

export class Lane {
  /** Started by the first request. @type {Worker | undefined} */
  #worker;

  /** Settles when all requests so far have. @type {Promise<unknown>} */
  #idle = Promise.resolve();

  /**
   * Rejects with the signal's reason, at its turn or with its reply, once `signal` is aborted.
   * @param {Request} request @param {AbortSignal} [signal]
   */
  async send(request, signal) {
    const turn = this.#idle.then(() => {
      signal?.throwIfAborted();
      return this.#exchange(request);
    });
    this.#idle = turn.catch(() => {});
    const reply = await turn;
    signal?.throwIfAborted();
    if ("fault" in reply) throw errorOf(reply.fault);
    return reply;
  }

  /** @param {Request} request @returns {Promise<Reply>} */
  #exchange(request) {
    this.#worker ??= new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    const worker = this.#worker;
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => {
        worker.terminate();
        this.#worker = undefined;
        reject(new Error("the worker did not start; serve deep-basket from this page's origin"));
      };
      worker.postMessage(request);
    });
  }
}
