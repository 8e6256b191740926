import type { BookMethods } from "./risk.js";
import type { LoadSettings, Pricer } from "./types.js";

export type * from "./reports.js";
export type * from "./risk.js";

/** Like the package's own `load`, with the methods for books. Books need two more wasm modules. */
export function load(
  settings?: LoadSettings & { workbooksWasm?: LoadSettings["wasm"] },
): Promise<Pricer & BookMethods>;
