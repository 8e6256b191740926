import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { THREE_SHARES } from "./options.js";
import { CHECKOUT } from "./serve.js";
import { useBrowser } from "./visit.js";

const visit = useBrowser();

/** What a response's headers add to it. */
const HEADER_BYTES = 400;

/** Runs in the page: keeps the addresses of all that had been fetched when the first price came. */
function noteFirstPrice() {
  globalThis.fetched = new Promise((resolve) => {
    const entries = () => performance.getEntries().filter((entry) => "transferSize" in entry);
    addEventListener("deep-basket-result", () => resolve(entries().map(({ name }) => name)));
  });
}

const assertSmall = async (user) =>
  assertWithin(490_000, user, await user.page.evaluate(() => fetched));

function assertWithin(bytes, user, addresses) {
  const files = addresses.map((address) =>
    address.replace(user.site.url, "").replace(/\/$/, "/index.html"),
  );
  const size = (file) => gzipSync(readFileSync(join(CHECKOUT, file))).length + HEADER_BYTES;
  const total = files.reduce((sum, file) => sum + size(file), 0);
  assert.ok(
    files.some((file) => file.endsWith(".wasm")),
    files.join(),
  );
  assert.ok(files.length <= 15 && total <= bytes, `${total} bytes in ${files}`);
}

test("the page's first price takes at most 15 requests and 490 KB", async (t) => {
  await assertSmall(await visit(t, { prepare: noteFirstPrice }));
});

test("a panel whose code did not load says so, and holds up no price", async (t) => {
  const user = await visit(t, { expectedError: /Failed to load resource/ });
  await user.page.route("**/late-*.js", (route) => route.abort());
  await user.page.reload();
  await user.sees("charts", "The code for this part did not load");
  assert.ok((await user.price()) > 0);
});

test("load() fetches at most 440 KB", async (t) => {
  const user = await visit(t, { path: "tests/browser/host.html" });
  const addresses = await user.page.evaluate(async () => {
    performance.clearResourceTimings();
    await (await import(new URL("../../web/api/index.js", location.href))).load();
    return performance.getEntriesByType("resource").map(({ name }) => name);
  });
  assertWithin(440_000, user, addresses);
});

test("the element's first price takes at most 15 requests and 490 KB", async (t) => {
  const user = await visit(t, { path: "tests/browser/host.html", prepare: noteFirstPrice });
  await user.page.evaluate(async (option) => {
    await import(new URL("../../web/element/index.js", location.href));
    document.body.append(Object.assign(document.createElement("deep-basket"), { option }));
  }, THREE_SHARES);
  await assertSmall(user);
});
