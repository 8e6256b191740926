// Loads the wasm and a model.

import instantiate, { downloadModel, WasmPricer } from "../pkg/pricer_wasm.js";
import { checkKeys, PricingError, translated } from "./error.js";
import { createPricer } from "./pricer.js";
import { open, starter } from "./sources.js";

/** @import { LoadSettings } from "./types.js" */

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

/** @param {LoadSettings["model"]} model */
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
 * The pricer for a model, with the model's bytes. The wasm is loaded too, if this is the first call.
 * @param {LoadSettings} settings
 * @param {string[]} keys The keys that `settings` may have.
 */
export async function openModel(settings, keys) {
  const source = locate(settings?.model);
  const started = start(settings?.wasm);
  const opened = open("model", source, async (content) => {
    await started;
    const bytes =
      content instanceof Uint8Array ? content : new Uint8Array(await downloadModel(content));
    return { pricer: createPricer(new WasmPricer(bytes)), bytes };
  });
  try {
    const [, model] = await Promise.all([started, opened]);
    checkKeys("settings", settings, keys);
    return model;
  } catch (thrown) {
    throw translated(thrown);
  }
}

/** @param {LoadSettings} [settings] */
export async function load(settings = {}) {
  return (await openModel(settings, ["model", "wasm"])).pricer;
}
