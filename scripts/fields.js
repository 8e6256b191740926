// Writes the pricer's tables as web/pkg/fields.js and its types. `scripts/wasm.sh build` runs it.

import { readFileSync, writeFileSync } from "node:fs";
import { initSync, tables } from "../web/pkg/books/pricer_wasm.js";

/** @typedef {[name: string, type: string, required: boolean, help: string, limits: Float64Array, choices: string[]]} Field */

const HEADER = "// Written by scripts/fields.js from the tables in pricer-wasm. Do not edit.\n";

const NAMED_TYPES =
  "Autocall, Average, Barrier, Cash, Correlation, Coupon, Curve, Exercise, Numbers, Quanto, Redemption, Schedule, Smile, Surface";

/** @param {string} name */
const inPackage = (name) => new URL(`../web/pkg/${name}`, import.meta.url);

initSync({ module: readFileSync(inPackage("books/pricer_wasm_bg.wasm")) });
const [fields, [maxAssets, maxFixings], methods, sources, future, solvable, stickies] =
  /** @type {[Field[], number[], string[], string[], string, string[], string[]]} */ (tables());

/** @param {(field: Field) => unknown[]} part Empty for a field that has none. */
const byName = (part) =>
  Object.fromEntries(
    fields.filter((field) => part(field).length > 0).map((field) => [field[0], part(field)]),
  );

const values = {
  FIELDS: fields.map(([name]) => name),
  LIMITS: byName(([, , , , limits]) => (limits[1] < Number.MAX_VALUE ? [...limits] : [])),
  CHOICES: byName(([, , , , , choices]) => choices),
  MAX_ASSETS: maxAssets,
  MAX_FIXINGS: maxFixings,
  FUTURE: future,
  METHOD_CHOICES: methods,
  STICKY_CHOICES: stickies,
  SOURCES: sources,
  SOLVABLE: solvable,
};

/** @param {string} between Stands between each value's name and its JSON. */
const declared = (between) =>
  Object.entries(values).map(
    ([name, value]) => `export const ${name}${between}${JSON.stringify(value)};\n`,
  );

const members = fields.map(
  ([name, type, required, help]) => `  /** ${help} */\n  ${name}${required ? "" : "?"}: ${type};\n`,
);
writeFileSync(inPackage("fields.js"), [HEADER, ...declared(" = ")].join(""));
writeFileSync(
  inPackage("fields.d.ts"),
  [
    HEADER,
    `import type { ${NAMED_TYPES} } from "../api/types.js";\n\n`,
    `export interface OptionFields {\n${members.join("")}}\n\n`,
    ...declared(": "),
  ].join(""),
);
