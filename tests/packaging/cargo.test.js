import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { load } from "deep-basket";
import { THREE_SHARES } from "../browser/options.js";
import { CHECKOUT } from "../browser/serve.js";
import { assertClose, eventually, useBrowser } from "../browser/visit.js";
import { outside } from "./outside.js";

const visit = useBrowser();

test("cargo install from a git URL gives a program that prices and serves from any folder", async (t) => {
  const { folder, run } = await outside(t);
  // Without the trainer, unoptimised, and with its dependencies kept between runs, it builds quickly.
  const target = join(process.env.CARGO_TARGET_DIR ?? join(CHECKOUT, "target"), "install");
  const quickly = ["--no-default-features", "--debug", "--target-dir", target];
  await run(
    "cargo",
    "install",
    "--git",
    pathToFileURL(CHECKOUT).href,
    "--locked",
    "--root",
    folder,
    ...quickly,
  );
  const program = join(folder, "bin/deep-basket");
  const pricer = await load();

  await writeFile(join(folder, "option.json"), JSON.stringify(THREE_SHARES));
  const { price } = JSON.parse(await run(program, "price", "option.json"));
  assertClose(price, pricer.price(THREE_SHARES).price, 1e-5);

  const server = spawn(program, ["serve", "--port", "0"], { cwd: folder });
  t.after(() => server.kill());
  let said = "";
  for (const stream of [server.stdout, server.stderr]) {
    stream.on("data", (text) => {
      said += text;
    });
  }
  await eventually(() => assert.match(said, /http:\/\/\S+/));
  const user = await visit(t, { path: said.match(/http:\/\/\S+/)[0] });
  assertClose(await user.price(), pricer.price(await user.option()).price, 1e-4);
  await user.button("Check this price").click();
  assertClose(await user.number("check", "Reference price"), await user.price(), 0.01);
});
