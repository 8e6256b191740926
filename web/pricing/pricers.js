// One pricer for each model, shared by everything on a thread.

import { load } from "../api/exports.js";

/** @import { Pricer } from "../api/types.js" */

/**
 * A model, in a form that can be posted to a worker.
 * @typedef {object} ModelSource
 * @property {string} key Equal keys mean equal models.
 * @property {string | ArrayBuffer} model A shipped name, an absolute URL, or a file's bytes.
 */

/** @type {Map<string, Promise<Pricer>>} */
const pricers = new Map();

/**
 * A model that failed to load is tried afresh the next time.
 * @param {ModelSource} source
 * @param loadPricer A worker's has the methods for books too.
 */
export function sharedPricer({ key, model }, loadPricer = load) {
  let pricer = pricers.get(key);
  if (!pricer) {
    pricer = loadPricer({ model });
    pricer.catch(() => pricers.delete(key));
    pricers.set(key, pricer);
  }
  return pricer;
}
