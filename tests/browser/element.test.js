import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "deep-basket";
import { THREE_SHARES } from "./options.js";
import { assertClose, eventually, useBrowser } from "./visit.js";

const visit = useBrowser();
const pricer = await load();

/** Runs in the page, before anything else. */
function equipHost() {
  globalThis.define = () => import(new URL("../../web/element/index.js", location.href));

  /** Sets properties on an element, adds it if need be, and gives its next event. */
  globalThis.outcome = (element, properties) =>
    new Promise((resolve) => {
      const heard = new AbortController();
      const hear = ({ type, detail }) => {
        heard.abort();
        resolve({ type, ...detail });
      };
      for (const type of ["deep-basket-result", "deep-basket-error"]) {
        document.addEventListener(type, hear, { signal: heard.signal });
      }
      Object.assign(element, properties);
      if (!element.isConnected) document.body.append(element);
    });

  globalThis.memories = [];
  for (const name of ["instantiate", "instantiateStreaming"]) {
    const instantiate = WebAssembly[name];
    WebAssembly[name] = async (...args) => {
      const made = await instantiate(...args);
      memories.push((made.instance ?? made).exports.memory);
      return made;
    };
  }
}

async function openHost(t, settings) {
  const user = await visit(t, { path: "tests/browser/host.html", prepare: equipHost, ...settings });
  await user.page.evaluate(async () => {
    await define();
    document.body.append(document.createElement("deep-basket"));
  });
  const outcome = (properties) =>
    user.element.evaluate((node, given) => outcome(node, given), properties);
  return { user, outcome };
}

test("importing it where there is no DOM does no harm", async () => {
  assert.equal(typeof (await import("deep-basket/element")).DeepBasketElement, "function");
});

test("attributes give the option, names and panels; CSS properties give the theme", async (t) => {
  const { user } = await openHost(t);
  await user.sees("price", "no option to price yet");
  await user.element.evaluate((element, option) => {
    element.setAttribute("option", JSON.stringify(option));
    element.setAttribute("names", '["A", "B", "C"]');
    element.setAttribute("panels", "price greeks");
    document.body.style.setProperty("--deep-basket-accent", "rgb(1, 2, 3)");
  }, THREE_SHARES);
  assertClose(await user.price(), pricer.price(THREE_SHARES).price, 1e-4);
  assert.deepEqual(
    (await user.table("greeks")).map(([name]) => name),
    ["A", "B", "C", "Total"],
  );
  assert.equal(await user.page.locator("[data-panel]").count(), 2);
  assert.equal(await user.element.evaluate((element) => element.childNodes.length), 0);
  const colour = await user
    .figure("price", "Price")
    .evaluate((node) => getComputedStyle(node).color);
  assert.equal(colour, "rgb(1, 2, 3)");

  await user.element.evaluate((element) => element.removeAttribute("option"));
  assert.ok(await user.hasNoPrice());
});

test("a property set before the element is defined still counts", async (t) => {
  const { page } = await visit(t, { path: "tests/browser/host.html", prepare: equipHost });
  const { price } = await page.evaluate((option) => {
    const priced = outcome(document.createElement("deep-basket"), { option });
    define();
    return priced;
  }, THREE_SHARES);
  assertClose(price, pricer.price(THREE_SHARES).price, 1e-9);
});

test("events carry the pricer's own result, or the error", async (t) => {
  const { user, outcome } = await openHost(t);
  const option = { ...THREE_SHARES, id: "T-1" };
  const expected = pricer.greeks(option);
  assert.deepEqual(await outcome({ option }), { type: "deep-basket-result", ...expected });
  assert.deepEqual(await user.element.evaluate((element) => element.result), expected);
  assert.deepEqual(await user.option(), option);

  const refused = [
    [{ ...option, dividend: 0.02 }, "dividend"],
    [{ ...option, vols: 20 }, "vols[0]"],
    [{ ...option, vols: [0.2] }, "vols"],
    [{ ...option, strike: "100" }, "strike"],
    [{ ...option, kind: "Put" }, "kind"],
    [{ ...option, correlation: undefined }, "correlation"],
    [{ ...option, correlation: -0.9 }, "correlation"],
    ["{oops", "option"],
  ];
  for (const [bad, field] of refused) {
    await outcome({ option });
    const event = await outcome({ option: bad });
    assert.deepEqual(
      [event.type, event.kind, event.field],
      ["deep-basket-error", "invalid-input", field],
    );
    assert.ok(await user.hasNoPrice(), field);
    assert.equal(await user.element.evaluate((element) => element.result), null);
  }
  assert.match(
    (await outcome({ panels: "price greks" })).message,
    /no “greks”; choose from .*greeks/,
  );
});

test("a model may be a URL, and a missing one is an error that names it", async (t) => {
  const { outcome } = await openHost(t, { expectedError: /404/ });
  const missing = await outcome({ option: THREE_SHARES, model: "missing.bin" });
  assert.equal(missing.kind, "bad-model");
  assert.match(missing.message, /missing\.bin/);
  const { price } = await outcome({ model: "../../web/pkg/models/market.bin" });
  assertClose(price, pricer.price(THREE_SHARES).price, 1e-9);
});

test("a saved state moves to another element; a damaged one is refused whole", async (t) => {
  const { user, outcome } = await openHost(t);
  await outcome({ option: THREE_SHARES });
  await user.type({ Strike: "97,5" });
  const state = JSON.parse(JSON.stringify(await user.save()));
  const damaged = [
    null,
    { ...state, version: 2 },
    { ...state, assets: [] },
    { ...state, strike: 5 },
    { ...state, correlationForm: "matrix" },
  ];
  const { price, refusals, kept } = await user.page.evaluate(
    async ([state, damaged]) => {
      const other = document.createElement("deep-basket");
      other.restore(state);
      const { price } = await outcome(other, {});
      const refusals = damaged.map((each) => {
        try {
          return other.restore(each);
        } catch (error) {
          return error.kind;
        }
      });
      return { price, refusals, kept: other.save() };
    },
    [state, damaged],
  );
  assertClose(price, pricer.price({ ...THREE_SHARES, strike: 97.5 }).price, 1e-9);
  assert.deepEqual(
    refusals,
    damaged.map(() => "invalid-input"),
  );
  assert.deepEqual(kept, state);
});

test("a thousand elements share one wasm instance, and leave nothing behind", async (t) => {
  const { user } = await openHost(t);
  const sizes = await user.page.evaluate(async (option) => {
    globalThis.removed = [];
    const cycle = async (count) => {
      for (let at = 0; at < count; at++) {
        const element = document.createElement("deep-basket");
        await outcome(element, { option });
        // Charts are made only once a frame has laid them out.
        for (let frames = at % 100 === 0 ? 2 : 0; frames > 0; frames--)
          await new Promise(requestAnimationFrame);
        element.remove();
        removed.push(new WeakRef(element));
      }
      return memories.map((memory) => memory.buffer.byteLength);
    };
    // The first few bring about whatever is made only once.
    const warm = await cycle(5);
    removed.length = 0;
    return [warm, await cycle(1000)];
  }, THREE_SHARES);
  assert.equal(sizes[0].length, 1);
  assert.deepEqual(sizes[1], sizes[0]);

  await eventually(async () => {
    await user.page.requestGC();
    const kept = await user.page.evaluate(() =>
      [...removed.keys()].filter((at) => removed[at].deref()),
    );
    assert.deepEqual(kept, []);
  });
});
