// What a browser test starts from: a browser and a host for its file, and a fresh page for itself.

import assert from "node:assert/strict";
import { after, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { launchChromium, PATIENCE_MS } from "./launch.js";
import { CHECKOUT, serve } from "./serve.js";
import { Visitor } from "./visitor.js";

/** Gives `visit(t)`, which opens the page. A test fails if its page throws or logs an error. */
export function useBrowser() {
  let browser;
  let site;
  before(async () => {
    [browser, site] = await Promise.all([
      launchChromium(),
      serve(CHECKOUT, { base: "/any/path/" }),
    ]);
  });
  after(async () => {
    site?.close();
    await browser?.close();
  });
  return async (t, { path = "web/", prepare, expectedError, ...settings } = {}) => {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 900 },
      ...settings,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.stack));
    page.on("console", (line) => line.type() === "error" && errors.push(line.text()));
    t.after(async () => {
      await context.close();
      assert.deepEqual(
        errors.filter((error) => !expectedError?.test(error)),
        [],
      );
    });
    if (prepare) await page.addInitScript(prepare);
    await page.goto(new URL(path, site.url).href);
    const visitor = new Visitor(page, site);
    if (path.startsWith("web/")) await visitor.panel("price").waitFor();
    return visitor;
  };
}

/** Repeats `check` until it stops throwing, and gives what it returned. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

export function assertClose(actual, expected, tolerance) {
  assert.ok(
    Math.abs(actual - expected) <= tolerance,
    `${actual} is not ${expected} ± ${tolerance}`,
  );
}

/** Runs in the page: after `holdWorker()`, requests to workers wait until released or dropped. */
export function workerGate() {
  const post = Worker.prototype.postMessage;
  let held = null;
  Worker.prototype.postMessage = function (message) {
    if (held) held.push(() => post.call(this, message));
    else post.call(this, message);
  };
  globalThis.holdWorker = () => {
    held = [];
  };
  globalThis.dropHeldRequests = () => {
    held = null;
  };
  globalThis.releaseWorker = () => {
    for (const send of held) send();
    held = null;
  };
}
