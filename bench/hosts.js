// Where the measurements run: fresh pages of Chromium, and the peers' Python.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { launchChromium } from "../tests/browser/launch.js";
import { CHECKOUT, serve } from "../tests/browser/serve.js";

/** The folder of the benchmark's builds and its Python, which the command line names. */
export const built = resolve(process.argv[2]);

/** What a script of this folder prints, on one thread. */
export const python = (script, parameters, input) =>
  execFileSync(join(built, "python/bin/python"), [join(CHECKOUT, "bench", script), ...parameters], {
    input: JSON.stringify(input ?? null),
    env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
  });

/**
 * What `work` gives, and the least CPU `seconds` of the `page`'s thread in several `passes` of that work.
 * @param {import("playwright-core").Page} page
 * @param {number} passes
 * @param {() => Promise<object>} work
 */
async function withCpuTime(page, passes, work) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const used = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime")
      .value;
  let [found, seconds] = [{}, Infinity];
  for (let pass = 0; pass < passes; pass++) {
    const before = await used();
    found = await work();
    seconds = Math.min(seconds, (await used()) - before);
  }
  return { ...found, seconds };
}

/**
 * What `use` makes of `measure(name, argument, passes)`, which runs a function of `in-browser.js` in a fresh
 * page. With `passes`, the function is run so many times, and its result has the CPU `seconds` of the quickest.
 */
export async function inChromium(use) {
  const root = mkdtempSync(join(tmpdir(), "deep-basket-bench-"));
  for (const name of ["web", "bench", "node_modules"])
    symlinkSync(join(CHECKOUT, name), join(root, name));
  symlinkSync(built, join(root, "built"));
  writeFileSync(join(root, "index.html"), "<!doctype html>");
  const [site, browser] = await Promise.all([serve(root), launchChromium()]);
  const measure = async (name, argument, passes) => {
    console.error(`measuring ${name}`);
    const page = await browser.newPage();
    await page.goto(site.url);
    const call = async ([name, argument]) => (await import("/bench/in-browser.js"))[name](argument);
    const work = () => page.evaluate(call, [name, argument]);
    return (passes ? withCpuTime(page, passes, work) : work()).finally(() => page.close());
  };
  try {
    return await use(measure, site, browser.version());
  } finally {
    await browser.close();
    site.close();
    rmSync(root, { recursive: true });
  }
}
