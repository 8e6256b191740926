// `define.js`, bundled.

export * from "../dist/element.js";
