// A pricer for a model of a note or of early exercise, or for a list of models. Only the wasm module with books has the code for those, so
// this file is fetched when one is first loaded.

// The package is loaded already. Naming it here keeps the bundler from splitting the package's file.
import "./exports.js";
import { WasmBatch, WasmModels } from "../pkg/books/pricer_wasm.js";
import { startBooks } from "./books-wasm.js";
import { readModel } from "./load.js";
import { createPricer } from "./pricer.js";

/** @import { LoadSettings, Pricer } from "./types.js" */

/**
 * If none of the `models` prices baskets, the model `market` prices everything else.
 * @param {readonly unknown[]} models
 * @param {Promise<unknown>} started The smaller wasm module.
 * @param {LoadSettings} settings
 */
export async function openModels(models, started, settings) {
  const ready = Promise.all([started, startBooks(settings.booksWasm)]);
  await ready;
  const opened = new WasmModels();
  /** @param {unknown} model */
  const add = (model) => readModel(model, ready, (bytes) => opened.add(bytes));
  const beside = [];
  try {
    // The first model that covers an option answers it, so the models are added in their order.
    for (const model of models) beside.push(await add(model));
    if (beside.every(Boolean)) await add("market");
  } catch (error) {
    opened.free();
    throw error;
  }
  const wasm = opened.intoPricer();
  const pricer = createPricer(wasm, WasmBatch);
  const family = /** @type {Pricer["model"]["family"]} */ (beside[0] ?? pricer.model.family);
  return { pricer: { ...pricer, model: { ...pricer.model, family } }, wasm };
}
