// Makes each failed bounds check in a wasm module trap at once. `scripts/wasm.sh` runs it before `wasm-opt`.
//
// Otherwise every check passes its index and its length to a function that words a message, and
// those arguments are a fiftieth of the download. The checks stay, and so do all other panics' messages.

import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";

const FAILED_CHECK =
  /panic_bounds_check|panic_const|(slice_index|slice_error|len_mismatch)_fail|raw_vec::(handle_error|capacity_overflow)|handle_alloc_error/;

const path = process.argv[2];
const module = binaryen.readBinary(readFileSync(path));
const functions = Array.from({ length: module.getNumFunctions() }, (_, at) =>
  module.getFunctionByIndex(at),
);
const failures = functions.filter((own) => FAILED_CHECK.test(binaryen.getFunctionInfo(own).name));
if (failures.length === 0) throw new Error(`${path} names no function for a failed check`);
// Binaryen's types leave out the functions that change a function.
const { Function: functionApi } =
  /** @type {{ Function: { setBody(own: number, body: number): void } }} */ (
    /** @type {unknown} */ (binaryen)
  );
for (const own of failures) functionApi.setBody(own, module.unreachable());
binaryen.setDebugInfo(true);
writeFileSync(path, module.emitBinary());
