// Opens xlsx workbooks, with a wasm module that is loaded only when one is met.

import instantiate, * as wasm from "../pkg/workbooks/pricer_wasm.js";
import { contentsOf } from "./book-text.js";
import { guarded, wrongType } from "./error.js";
import { starter } from "./sources.js";

/** @import { Workbook } from "./risk.js" */
/** @import { LoadSettings } from "./types.js" */

const WASM = () => new URL("../pkg/workbooks/pricer_wasm_bg.wasm", import.meta.url);
const start = starter("workbooksWasm", WASM, instantiate);

/**
 * @param {unknown} file
 * @param {LoadSettings["wasm"]} module
 * @returns {Promise<Workbook>}
 */
export async function openWorkbook(file, module) {
  const bytes = contentsOf(file);
  if (typeof bytes === "string") throw wrongType("file", file, "the bytes of an xlsx file");
  await start(module);
  const [sheets, cells] = guarded(wasm.openWorkbook, wasm.takePanic)(bytes);
  return { sheets, cells };
}
