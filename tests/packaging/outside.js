// A folder outside the checkout, in which to install the product as a user would.

import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

/** The folder goes when the test ends. `run` runs a program in it, and gives its output. */
export async function outside(t) {
  const folder = await mkdtemp(join(tmpdir(), "deep-basket-"));
  t.after(() => rm(folder, { recursive: true, force: true }));
  const run = async (program, ...args) => {
    const { stdout } = await promisify(execFile)(program, args, { cwd: folder }).catch((error) => {
      throw new Error(`${error.message}${error.stdout}`);
    });
    return stdout;
  };
  return { folder, run };
}
