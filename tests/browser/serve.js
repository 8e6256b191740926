// A static host on a free loopback port, with the content security policy of `deep-basket serve`.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

const STRICT_POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data: blob:";

const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".wasm": "application/wasm",
};

/**
 * Serves `folder` under the path `base`, which begins and ends with a slash. An `open` host has no
 * policy and lets other origins load its files, as a CDN does.
 * @returns The folder's URL, the paths requested so far, and a way to stop.
 */
export async function serve(folder = CHECKOUT, { base = "/", open = false } = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    // URL resolves `..`, and the path is left undecoded, so it cannot climb out of the folder.
    const { pathname } = new URL(request.url, "http://localhost");
    requests.push(pathname);
    const file = join(
      folder,
      pathname.slice(base.length),
      pathname.endsWith("/") ? "index.html" : "",
    );
    const body = pathname.startsWith(base) && (await readFile(file).catch(() => null));
    if (!body) return response.writeHead(404).end();
    const type = TYPES[extname(file)] ?? "application/octet-stream";
    const policy = open
      ? { "access-control-allow-origin": "*" }
      : { "content-security-policy": STRICT_POLICY };
    response.writeHead(200, { "content-type": type, ...policy });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${base}`, requests, close };
}
