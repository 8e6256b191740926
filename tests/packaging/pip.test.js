import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { load } from "deep-basket";
import { CHECKOUT } from "../browser/serve.js";
import { assertClose } from "../browser/visit.js";
import { outside } from "./outside.js";

const [, example] = readFileSync(join(CHECKOUT, "README.md"), "utf8").match(/```python\n(.*?)```/s);
const target = resolve(CHECKOUT, process.env.CARGO_TARGET_DIR ?? "target");
const wheels = join(target, "python/wheels");
// In the workspace's own folder, pip's build would overwrite the pricer's library.
process.env.CARGO_TARGET_DIR = join(target, "pip");

/** What to give `pip install`. The git URL installs the last commit, not the files as they stand. */
const SOURCES = {
  "`make wheel`'s wheel": () =>
    join(
      wheels,
      readdirSync(wheels).find((name) => name.includes("abi3")),
    ),
  "a git URL": () => `git+${pathToFileURL(CHECKOUT)}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`from ${name}, the README's Python example runs in a fresh environment`, async (t) => {
    const { folder, run } = await outside(t);
    await run("python3", "-m", "venv", "venv");
    const python = join(folder, "venv/bin/python");
    await run(python, "-m", "pip", "install", source());
    const shown = "import json; print(json.dumps([option, db.price(option).price]))";
    const printed = await run(python, "-c", example + shown);
    const [option, price] = JSON.parse(printed.trim().split("\n").at(-1));
    assertClose(price, (await load()).price(option).price, 1e-4);
  });
}
