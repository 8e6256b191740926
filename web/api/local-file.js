// Reads a file in Node. It stays out of `web/dist`, since minifying would drop what it tells bundlers.

/** @param {string | URL} path @returns {Promise<Uint8Array>} */
export async function readLocalFile(path) {
  // Bundlers leave a computed specifier alone.
  const specifier = "node:fs/promises";
  const { readFile } = await import(/* @vite-ignore */ /* webpackIgnore: true */ specifier);
  return readFile(path);
}
