import assert from "node:assert/strict";
import { cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { load } from "deep-basket";
import { publint } from "publint";
import { THREE_SHARES } from "../browser/options.js";
import { CHECKOUT, serve } from "../browser/serve.js";
import { assertClose, useBrowser } from "../browser/visit.js";
import { outside } from "./outside.js";

const visit = useBrowser();
const { price } = (await load()).price(THREE_SHARES);

/** What to give `npm install`. The git URL installs the last commit, not the files as they stand. */
const SOURCES = {
  "npm pack's tarball": async (run) =>
    `./${(await run("npm", "pack", "--silent", CHECKOUT)).trim()}`,
  "a git URL": async () => `git+${pathToFileURL(CHECKOUT)}`,
};

const TYPED_USE = `
  import { load } from "deep-basket";
  import "deep-basket/element";
  const option = { strike: 100, maturity: 1, rate: 0, spots: [100], vols: 0.2 };
  const price: number = (await load()).price(option).price;
  const element = document.createElement("deep-basket");
  element.option = option;
  element.addEventListener("deep-basket-result", ({ detail }) => detail.price - price);
  // @ts-expect-error
  element.option = { strike: "100" };
`;

for (const [name, source] of Object.entries(SOURCES)) {
  test(`from ${name}: Node, TypeScript, and a Vite app under a strict policy`, async (t) => {
    const { folder, run } = await outside(t);
    const isSource = (path) => !/(node_modules|dist|package-lock\.json)$/.test(path);
    await cp(join(CHECKOUT, "examples/react"), folder, { recursive: true, filter: isSource });
    await cp(join(CHECKOUT, "examples/node"), folder, { recursive: true });
    await run("npm", "pkg", "set", `dependencies.deep-basket=${await source(run)}`);
    await run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund");

    assert.match(await run(process.execPath, "price.js"), new RegExp(`^price ${price.toFixed(4)}`));

    await writeFile(join(folder, "use.ts"), TYPED_USE);
    const tsc = join(CHECKOUT, "node_modules/.bin/tsc");
    await run(tsc, "--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "use.ts");

    await run("npm", "run", "build");
    const site = await serve(join(folder, "dist"));
    t.after(site.close);
    const user = await visit(t, { path: site.url });
    await user.page.getByText(`costs ${price.toFixed(4)}`).waitFor();
    await user.button("Check this price").click();
    assertClose(await user.number("check", "Reference price"), price, 0.01);
    await user.page.getByRole("slider").fill("120");
    assert.equal((await user.option()).strike, 120);
  });
}

test("publint has nothing to say", async () => {
  assert.deepEqual((await publint({ pkgDir: CHECKOUT, pack: "npm" })).messages, []);
});

test("the vendored uPlot is the one in the lock file, with a fixed locale", async () => {
  for (const [copy, original] of [
    ["uPlot.esm.js", "dist/uPlot.esm.js"],
    ["LICENSE", "LICENSE"],
  ]) {
    const vendored = await readFile(join(CHECKOUT, "web/vendor/uplot", copy), "utf8");
    const installed = await readFile(join(CHECKOUT, "node_modules/uplot", original), "utf8");
    // uPlot throws on import where the browser's locale is no language tag, such as en-US@posix.
    const patched = installed.replace("domEnv ? nav.language : 'en-US'", "'en-US'");
    assert.ok(vendored === patched, `${copy} differs: run \`npm run vendor\``);
  }
});
