// The installed package under webpack 5, and under the development server of Vite 7.

import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { load } from "deep-basket";
import { THREE_SHARES } from "../browser/options.js";
import { CHECKOUT, serve } from "../browser/serve.js";
import { assertClose, useBrowser } from "../browser/visit.js";
import { outside } from "./outside.js";

const visit = useBrowser();
const { price } = (await load()).price(THREE_SHARES);

const APP = `
  import "deep-basket/element";
  const element = document.createElement("deep-basket");
  element.option = ${JSON.stringify(THREE_SHARES)};
  document.body.append(element);
`;
const page = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="${script}"></script>`;

/** A folder with the app, the package and these `tools` in it. */
async function project(t, ...tools) {
  const { folder, run } = await outside(t);
  const tarball = (await run("npm", "pack", "--silent", CHECKOUT)).trim();
  await writeFile(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  await run(
    "npm",
    "install",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    `./${tarball}`,
    ...tools,
  );
  await writeFile(join(folder, "app.js"), APP);
  return { folder, run };
}

/** The price needs the wasm and the model, and its check needs the worker. */
async function assertPrices(t, url) {
  const user = await visit(t, { path: url });
  assertClose(await user.number("price", "Price"), price, 0.01);
  await user.button("Check this price").click();
  assertClose(await user.number("check", "Reference price"), price, 0.01);
}

test("a webpack build prices, in its worker too", async (t) => {
  const { folder, run } = await project(t, "webpack@5", "webpack-cli");
  await run("npx", "webpack", "--mode", "production", "--entry", "./app.js");
  await writeFile(
    join(folder, "dist/index.html"),
    page("main.js").replace('type="module"', "defer"),
  );
  const site = await serve(join(folder, "dist"));
  t.after(site.close);
  await assertPrices(t, site.url);
});

test("Vite 7's development server prices with no setting", async (t) => {
  const { folder } = await project(t, "vite@7");
  await writeFile(join(folder, "index.html"), page("/app.js"));
  const vite = await import(pathToFileURL(join(folder, "node_modules/vite/dist/node/index.js")));
  const server = await vite.createServer({
    root: folder,
    logLevel: "silent",
    server: { host: "127.0.0.1", port: 0 },
  });
  await server.listen();
  try {
    await assertPrices(t, server.resolvedUrls.local[0]);
  } finally {
    await server.close();
  }
});
