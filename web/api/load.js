// Finds the wasm and the model, wherever a browser, Node or a bundler has put them.

import instantiate, { Engine, readModel } from "../pkg/pricer_wasm.js";
import { checkKeys, PricingError, translated, wrongType } from "./error.js";
import { createPricer } from "./pricer.js";

/** @import { LoadSettings } from "./types.js" */

// Each address is spelled out, so that bundlers see it and copy the file.
const WASM = () => new URL("../pkg/pricer_wasm_bg.wasm", import.meta.url);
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
};

/** The names of the shipped models. */
export const MODELS = Object.freeze(Object.keys(SHIPPED));

/** @type {Promise<unknown> | undefined} */
let instance;

/**
 * A file's bytes in Node, or a server's response.
 * @param {string | URL} address
 * @returns {Promise<Uint8Array | Response>}
 */
async function request(address) {
  const text = String(address);
  const inNode = "process" in globalThis && !("location" in globalThis);
  if (!text.startsWith("file:") && !(inNode && !/^(https?|data|blob):/.test(text))) return fetch(address);
  // Bundlers leave a computed specifier alone.
  const specifier = "node:fs/promises";
  const { readFile } = await import(/* @vite-ignore */ /* webpackIgnore: true */ specifier);
  return readFile(text.startsWith("file:") ? new URL(text) : text);
}

/**
 * Passes what `source` holds to `use`. A failure names the address.
 * @template Result
 * @param {"model" | "wasm"} field
 * @param {unknown} source
 * @param {(content: Uint8Array | Response) => Promise<Result>} use
 */
async function open(field, source, use) {
  if (ArrayBuffer.isView(source)) return use(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  if (source instanceof ArrayBuffer) return use(new Uint8Array(source));
  if (typeof source !== "string" && !(source instanceof URL)) throw wrongType(field, source, "a URL or bytes");
  try {
    return await use(await request(source));
  } catch (thrown) {
    const error = translated(thrown);
    if (error instanceof PricingError && error.field !== field) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    throw new PricingError("bad-model", field, `cannot load ${String(source).slice(0, 300)}: ${cause}`);
  }
}

/**
 * Compiles from bytes, not from the stream, so that a server's wrong MIME type does no harm.
 * @param {Uint8Array | Response} content
 */
async function compile(content) {
  /** @param {string} cause */
  const fault = (cause) => new PricingError("bad-model", "wasm", `${cause}; pass its address as load({ wasm })`);
  if (!(content instanceof Uint8Array) && !content.ok) throw fault(`the server answered ${content.status} for the wasm file`);
  const bytes = content instanceof Uint8Array ? content : new Uint8Array(await content.arrayBuffer());
  if (bytes[0] !== 0 || bytes[1] !== 0x61) throw fault("this is not the wasm file, but perhaps an HTML page in its place");
  try {
    return await instantiate({ module_or_path: bytes });
  } catch (error) {
    const needs = "it needs SIMD, and 'wasm-unsafe-eval' in a content security policy";
    throw new PricingError("bad-model", "wasm", `the wasm does not start (${needs}): ${error}`);
  }
}

/** @param {LoadSettings["wasm"]} wasm */
function start(wasm = WASM()) {
  instance ??= (wasm instanceof WebAssembly.Module ? instantiate({ module_or_path: wasm }) : open("wasm", wasm, compile)).catch(
    (error) => {
      instance = undefined;
      throw error;
    },
  );
  return instance;
}

/** @param {LoadSettings["model"]} model */
function locate(model = "market") {
  if (typeof model !== "string" || !/^[\w-]*$/.test(model)) return model;
  if (MODELS.includes(model)) return SHIPPED[model]?.();
  throw new PricingError("bad-model", "model", `there is no model "${model}"; give a URL, or one of: ${MODELS.join(", ")}`);
}

/**
 * Loads a model, and the wasm if this is the first call.
 * @param {LoadSettings} [settings]
 */
export async function load(settings = {}) {
  const source = locate(settings?.model);
  const started = start(settings?.wasm);
  const engine = open("model", source, async (content) => {
    await started;
    return content instanceof Uint8Array ? new Engine(content) : readModel(content);
  });
  try {
    const [, loaded] = await Promise.all([started, engine]);
    checkKeys("settings", settings, ["model", "wasm"]);
    return createPricer(loaded);
  } catch (thrown) {
    throw translated(thrown);
  }
}
