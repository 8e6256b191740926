// Every way to say where the wasm and the model are, and what a wrong one is told.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import test from "node:test";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import { load, MODELS, PricingError } from "deep-basket";
import { guarded } from "../../web/api/error.js";
import instantiate, { basketLevels } from "../../web/pkg/pricer_wasm.js";

const file = (path) => new URL(`../../web/pkg/${path}`, import.meta.url);
const model = readFileSync(file("models/paper-2.bin"));
const wasm = readFileSync(file("pricer_wasm_bg.wasm"));
const option = {
  spots: [90, 120],
  strike: 100,
  maturity: 1,
  rate: 0.2,
  vols: 0.2,
  correlation: 0.4,
};

// A careless host: no media types, and a page for whatever it lacks.
const server = createServer((request, response) => {
  const body = { "/model": model, "/wasm": wasm, "/short": model.subarray(0, 900) }[request.url];
  response.writeHead(request.url === "/missing" ? 404 : 200).end(body ?? "<!doctype html>");
}).listen(0, "127.0.0.1");
await once(server, "listening");
const host = `http://127.0.0.1:${server.address().port}`;
test.after(() => server.close());

const refuses = (settings, ...mentions) =>
  assert.rejects(load(settings), (error) => {
    assert.ok(error instanceof PricingError && error.kind === "bad-model", error);
    return mentions.every((mention) => error.message.includes(mention));
  });

test("a wasm that fails to load names its address, and can be tried again", async () => {
  await refuses({ wasm: `${host}/page` }, `${host}/page`, "HTML");
  await refuses({ wasm: `${host}/missing` }, "404");
  assert.equal((await load({ wasm: `${host}/wasm` })).model.family, "market");
});

test("a model comes by name, URL, path or bytes", async () => {
  const expected = (await load({ model: "paper-2" })).greeks(option);
  assert.deepEqual(
    [expected.method, expected.deltas.length, expected.gammas, expected.theta],
    ["network", 2, null, null],
  );
  const url = file("models/paper-2.bin");
  for (const source of [
    `${host}/model`,
    url,
    fileURLToPath(url),
    model,
    Uint8Array.from(model).buffer,
  ]) {
    assert.deepEqual((await load({ model: source })).greeks(option), expected);
  }
});

test("every shipped model loads, and tells its domain", async () => {
  for (const name of MODELS.filter((name) => name.includes("-"))) {
    const { assets, payoff } = (await load({ model: name })).model.domain;
    assert.equal(`${payoff === "geometric" ? payoff : "paper"}-${assets}`, name);
  }
});

test("a bad model is refused with its address and the cause", async () => {
  await refuses({ model: `${host}/page` }, `${host}/page`, "HTML page");
  await refuses({ model: `${host}/missing` }, "404");
  await refuses({ model: `${host}/short` }, "truncated");
  await refuses({ model: new Uint8Array(40 << 20) }, "oversized");
  await refuses({ model: "paper-4" }, "paper-5");
});

test("a length that lies is refused before any memory is taken for it", async () => {
  await load();
  const { memory } = await instantiate();
  for (const name of ["market-v1.bin", "market-v2.bin", "paper-v1.bin", "paper-v2.bin"]) {
    const good = readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
    const [before, recipe] = [memory.buffer.byteLength, good.indexOf("# A run")];
    assert.ok(recipe > 0, name);
    const history = recipe + good.readUInt32LE(recipe - 8) + 8;
    const weights = history + 8 + 12 * good.readUInt32LE(history);
    for (const length of [24, recipe - 8, history, weights]) {
      const model = Buffer.from(good);
      model.writeUInt32LE(1e9, length);
      model.writeUInt32LE(crc32(model.subarray(20)), 16);
      await assert.rejects(load({ model }), { kind: "bad-model" });
    }
    assert.ok(memory.buffer.byteLength - before < 4 << 20, name);
  }
});

test("a failed check in the wasm gives an error that says so, and pricing goes on", async () => {
  const pricer = await load();
  // The package itself never passes empty lists.
  const misuse = guarded(() =>
    basketLevels("arithmetic", new Float64Array(), new Float64Array(), Float64Array.of(1)),
  );
  for (let times = 0; times < 2; times++)
    assert.throws(misuse, /failed inside its wasm.*out of bounds/s);
  assert.equal(
    pricer.price({ spots: [110], vols: 0, strike: 100, maturity: 0, rate: 0 }).price,
    10,
  );
});
