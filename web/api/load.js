// Loads the wasm and a model.

import instantiate, { downloadModel, WasmBatch, WasmPricer } from "../pkg/pricer_wasm.js";
import { checkKeys, PricingError, translated } from "./error.js";
import { createPricer } from "./pricer.js";
import { open, starter } from "./sources.js";

/** @import { WasmPricer as BooksPricer } from "../pkg/books/pricer_wasm.js" */
/** @import { LoadSettings, Pricer } from "./types.js" */

// Each address is spelled out, so that bundlers see it and copy the file.
export const WASM = () => new URL("../pkg/pricer_wasm_bg.wasm", import.meta.url);
/** @type {Record<string, () => URL>} */
const SHIPPED = {
  market: () => new URL("../pkg/models/market.bin", import.meta.url),
  "paper-1": () => new URL("../pkg/models/paper-1.bin", import.meta.url),
  "paper-2": () => new URL("../pkg/models/paper-2.bin", import.meta.url),
  "paper-3": () => new URL("../pkg/models/paper-3.bin", import.meta.url),
  "paper-5": () => new URL("../pkg/models/paper-5.bin", import.meta.url),
  "paper-8": () => new URL("../pkg/models/paper-8.bin", import.meta.url),
  "geometric-2": () => new URL("../pkg/models/geometric-2.bin", import.meta.url),
  "geometric-3": () => new URL("../pkg/models/geometric-3.bin", import.meta.url),
  "geometric-5": () => new URL("../pkg/models/geometric-5.bin", import.meta.url),
  "geometric-8": () => new URL("../pkg/models/geometric-8.bin", import.meta.url),
  spread: () => new URL("../pkg/models/spread.bin", import.meta.url),
  american: () => new URL("../pkg/models/american.bin", import.meta.url),
  phoenix: () => new URL("../pkg/models/phoenix.bin", import.meta.url),
};

/** The names of the shipped models. */
export const MODELS = Object.freeze(Object.keys(SHIPPED));

let running = false;
const start = starter("wasm", WASM, async (from) => {
  await instantiate(from);
  running = true;
});

/** Whether the wasm can be called. */
export const hasStarted = () => running;

/** @param {unknown} model */
function locate(model = "market") {
  if (typeof model !== "string" || !/^[\w-]*$/.test(model)) return model;
  if (MODELS.includes(model)) return SHIPPED[model]?.();
  throw new PricingError(
    "bad-model",
    "model",
    `there is no model "${model}"; give a URL, or one of: ${MODELS.join(", ")}`,
  );
}

/**
 * Whether a model file is of format 3, and of the family `note` or `american`. Those answer beside a model for baskets.
 * @param {Uint8Array} bytes
 */
const answersBeside = (bytes) => bytes[8] === 3 && (bytes[20] === 0 || bytes[20] === 1);

/**
 * Passes a model's bytes to `use`, once the wasm has `started`.
 * @template Result
 * @param {unknown} model
 * @param {Promise<unknown>} started
 * @param {(bytes: Uint8Array) => Result | Promise<Result>} use
 */
export const readModel = async (model, started, use) =>
  open("model", locate(model), async (content) => {
    await started;
    return use(
      content instanceof Uint8Array ? content : new Uint8Array(await downloadModel(content)),
    );
  });

/**
 * The pricer for a model or a list of models. The wasm is loaded too, if this is the first call.
 * @param {LoadSettings} settings
 * @param {string[]} keys The keys that `settings` may have, beside those of `load`.
 * @returns {Promise<{ pricer: Pricer, bytes?: Uint8Array, wasm?: BooksPricer }>} With the one model's bytes, or else the
 *   pricer in the larger wasm module.
 */
export async function openModel(settings, keys) {
  const started = start(settings?.wasm);
  /** @param {readonly unknown[]} models */
  const openAll = async (models) =>
    (await import("./load-notes.js")).openModels(models, started, settings);
  /** @param {Uint8Array} bytes @returns {ReturnType<typeof openModel>} */
  const openOne = async (bytes) =>
    answersBeside(bytes)
      ? openAll([bytes])
      : { pricer: createPricer(new WasmPricer(bytes), WasmBatch), bytes };
  const model = settings?.model;
  const opened = Array.isArray(model) ? openAll(model) : readModel(model, started, openOne);
  try {
    const [, found] = await Promise.all([started, opened]);
    checkKeys("settings", settings, ["model", "wasm", "booksWasm", ...keys]);
    return found;
  } catch (thrown) {
    throw translated(thrown);
  }
}

/** @param {LoadSettings} [settings] */
export async function load(settings = {}) {
  return (await openModel(settings, [])).pricer;
}
