// Short work in the background that needs no line of its own, and ends when its inputs change.

/** @import { Store } from "../element/store.js" */

/**
 * Starts `work` whenever one of the things that `inputs` lists is another than the last time.
 * @param {Store} store
 * @param {() => unknown[]} inputs
 * @param {(signal: AbortSignal) => Promise<void>} work
 * @param {(error: unknown) => void} failed Not called for work that was ended.
 */
export function whileStanding(store, inputs, work, failed) {
  let running = new AbortController();
  store.lifetime.addEventListener("abort", () => running.abort());
  store.watchChanges(inputs, () => {
    running.abort();
    running = new AbortController();
    const { signal } = running;
    work(signal).catch((error) => signal.aborted || failed(error));
  });
}
