// Reads a wasm module or a model, wherever a browser, Node or a bundler has put it.

import { PricingError, translated, wrongType } from "./error.js";

/** @import { LoadSettings } from "./types.js" */

/**
 * The development server of Vite 7 moves a package's modules to `node_modules/.vite/deps`, and leaves the
 * addresses in them as they are. This gives such an address back in the package's own folder.
 * @param {URL} address
 */
export const inOwnFolder = (address) =>
  new URL(address.href.replace("/node_modules/.vite/pkg/", "/node_modules/deep-basket/web/pkg/"));

/**
 * A file's bytes in Node, or a server's response.
 * @param {string | URL} address
 * @returns {Promise<Uint8Array | Response>}
 */
async function request(address) {
  const text = String(address);
  const inNode = "process" in globalThis && !("location" in globalThis);
  if (!text.startsWith("file:") && !(inNode && !/^(https?|data|blob):/.test(text)))
    return fetch(address instanceof URL ? inOwnFolder(address) : address);
  const { readLocalFile } = await import("../api/local-file.js");
  return readLocalFile(text.startsWith("file:") ? new URL(text) : text);
}

/**
 * Passes what `source` holds to `use`. A failure names the address.
 * @template Result
 * @param {string} field
 * @param {unknown} source
 * @param {(content: Uint8Array | Response) => Promise<Result>} use
 */
export async function open(field, source, use) {
  if (ArrayBuffer.isView(source))
    return use(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  if (source instanceof ArrayBuffer) return use(new Uint8Array(source));
  if (typeof source !== "string" && !(source instanceof URL))
    throw wrongType(field, source, "a URL or bytes");
  try {
    return await use(await request(source));
  } catch (thrown) {
    const error = translated(thrown);
    if (error instanceof PricingError && error.field !== field) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    throw new PricingError(
      "bad-model",
      field,
      `cannot load ${String(source).slice(0, 300)}: ${cause}`,
    );
  }
}

/**
 * A function that instantiates a wasm module on the first call that succeeds.
 * @param {string} field The setting that says where the module is.
 * @param {() => URL} usual Where it is otherwise.
 * @param {(from: { module_or_path: Uint8Array<ArrayBuffer> | WebAssembly.Module }) => Promise<unknown>} instantiate
 */
export function starter(field, usual, instantiate) {
  /** @param {string} cause */
  const fault = (cause) => new PricingError("bad-model", field, cause);
  /** @param {Uint8Array | WebAssembly.Module} module */
  const start = (module) =>
    instantiate({ module_or_path: module }).catch((error) => {
      throw fault(
        `the wasm does not start (it needs SIMD, and 'wasm-unsafe-eval' in a content security policy): ${error}`,
      );
    });
  /**
   * From bytes, not from the stream, so that a server's wrong MIME type does no harm.
   * @param {Uint8Array | Response} content
   */
  const compile = async (content) => {
    const remedy = `pass its address as load({ ${field} })`;
    if (!(content instanceof Uint8Array) && !content.ok)
      throw fault(`the server answered ${content.status} for the wasm file; ${remedy}`);
    const bytes =
      content instanceof Uint8Array ? content : new Uint8Array(await content.arrayBuffer());
    if (bytes[0] !== 0 || bytes[1] !== 0x61)
      throw fault(`this is not the wasm file, but perhaps an HTML page; ${remedy}`);
    return start(bytes);
  };

  /** @type {Promise<unknown> | undefined} */
  let instance;
  /** @param {LoadSettings["wasm"]} wasm */
  return (wasm = usual()) => {
    instance ??= (
      wasm instanceof WebAssembly.Module ? start(wasm) : open(field, wasm, compile)
    ).catch((error) => {
      instance = undefined;
      throw error;
    });
    return instance;
  };
}
