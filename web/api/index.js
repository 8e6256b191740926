// `exports.js`, bundled.

export * from "../dist/api.js";
