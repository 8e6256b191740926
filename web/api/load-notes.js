// A pricer for the model of a note, or for a list of models. Only the wasm module with books has the code for those, so
// this file is fetched when one is first loaded.

// The package is loaded already. Naming it here keeps the bundler from splitting the package's file.
import "./exports.js";
import { WasmBatch, WasmModels } from "../pkg/books/pricer_wasm.js";
import { startBooks } from "./books-wasm.js";
import { readModel } from "./load.js";
import { createPricer } from "./pricer.js";

/** @import { LoadSettings, Pricer } from "./types.js" */

/**
 * If all the `models` are those of notes, the model `market` prices everything else.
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
  const areNotes = [];
  try {
    // The first model that covers an option answers it, so the models are added in their order.
    for (const model of models) areNotes.push(await add(model));
    if (areNotes.every(Boolean)) await add("market");
  } catch (error) {
    opened.free();
    throw error;
  }
  const wasm = opened.intoPricer();
  const pricer = createPricer(wasm, WasmBatch);
  /** @type {Pricer["model"]} */
  const model = areNotes[0] ? { ...pricer.model, family: "note" } : pricer.model;
  return { pricer: { ...pricer, model }, wasm };
}
