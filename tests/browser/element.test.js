import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "deep-basket";
import { equipHost, openHost } from "./host.js";
import { THREE_SHARES, WILD } from "./options.js";
import { serve } from "./serve.js";
import { assertClose, eventually, useBrowser } from "./visit.js";

const visit = useBrowser();
const pricer = await load();

test("importing it where there is no DOM does no harm", async () => {
  assert.equal(typeof (await import("deep-basket/element")).DeepBasketElement, "function");
});

test("attributes give the option, names and panels; CSS properties give the theme", async (t) => {
  const { user } = await openHost(visit, t);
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
  const { user, outcome } = await openHost(visit, t);
  const option = { ...THREE_SHARES, id: "T-1" };
  const expected = pricer.greeks(option);
  assert.deepEqual(await outcome({ option }), { type: "deep-basket-result", ...expected });
  assert.deepEqual(await user.element.evaluate((element) => element.result), expected);
  assert.deepEqual(await user.option(), option);

  assert.equal(
    (await outcome({ option: { ...option, kind: " Put" } })).price,
    pricer.price({ ...option, kind: "put" }).price,
  );

  const apiError = (bad) => {
    try {
      return pricer.price(bad);
    } catch (error) {
      return error.toJSON();
    }
  };
  const refused = [
    { dividend: 0.02 },
    { vols: 20 },
    { vols: [0.2] },
    { spots: [] },
    { spots: [90, 0, 120] },
    { weights: [0, 0, 0] },
    { strike: "100" },
    { maturity: 365 },
    { kind: "straddle" },
    { correlation: undefined },
    { correlation: 40 },
    { correlation: -0.9 },
    { correlation: [[1]] },
  ].map((change) => [{ ...option, ...change }, apiError({ ...option, ...change })]);
  for (const [bad, { kind, field, message }] of [
    ...refused,
    ["{oops", { kind: "invalid-input", field: "option" }],
  ]) {
    await outcome({ option });
    const event = await outcome({ option: bad });
    assert.deepEqual(event, {
      type: "deep-basket-error",
      kind,
      field,
      message: message ?? event.message,
    });
    assert.ok(await user.hasNoPrice(), field);
    assert.equal(await user.element.evaluate((element) => element.result), null);
  }
  assert.match(
    (await outcome({ panels: "price greks" })).message,
    /no “greks”; choose from .*greeks/,
  );
});

test("a model may be a URL, and a missing one is an error that names it", async (t) => {
  const { outcome } = await openHost(visit, t, { expectedError: /404/ });
  const missing = await outcome({ option: THREE_SHARES, model: "missing.bin" });
  assert.equal(missing.kind, "bad-model");
  assert.match(missing.message, /missing\.bin/);
  const malformed = await outcome({ model: "http://[" });
  assert.deepEqual([malformed.kind, malformed.field], ["bad-model", "model"]);
  const { price } = await outcome({ model: "../../web/pkg/models/market.bin" });
  assertClose(price, pricer.price(THREE_SHARES).price, 1e-9);
});

test("a saved state moves to another element; a damaged one is refused whole", async (t) => {
  const { user, outcome } = await openHost(visit, t);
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

test("moved to a window of its own and back, it keeps its price, its style and its charts", async (t) => {
  const { user, outcome } = await openHost(visit, t);
  await outcome({ option: THREE_SHARES });
  const shown = await user.figure("price", "Price").innerText();
  const [popup] = await Promise.all([
    user.page.waitForEvent("popup"),
    user.element.evaluate((element) => {
      globalThis.moved = element;
      open("", "", "width=1000,height=800").document.body.append(element);
    }),
  ]);
  const assertWhole = async (page) => {
    await page.getByText(shown).first().waitFor();
    await page.locator("canvas").first().waitFor();
    assert.equal(
      await page.locator(".areas").evaluate((node) => getComputedStyle(node).display),
      "grid",
    );
  };
  await assertWhole(popup);
  await user.page.evaluate(() => document.body.append(moved));
  await assertWhole(user.page);
});

test("loaded from another origin, its worker still answers", async (t) => {
  const [cdn, host] = await Promise.all([
    serve(undefined, { open: true }),
    serve(undefined, { open: true }),
  ]);
  t.after(() => [cdn.close(), host.close()]);
  const { page } = await visit(t, {
    path: `${host.url}tests/browser/host.html`,
    prepare: equipHost,
  });
  const found = await page.evaluate(
    async ([module, option]) => {
      await import(module);
      return outcome(document.createElement("deep-basket"), { option, panels: "price" });
    },
    [`${cdn.url}web/element/index.js`, WILD],
  );
  assert.deepEqual([found.method, found.price], ["reference", pricer.greeks(WILD).price]);
});

test("a locale that Intl refuses does not stop the charts", async (t) => {
  const prepare = () => Object.defineProperty(navigator, "language", { value: "en-US@posix" });
  const user = await visit(t, { prepare });
  await user.page.locator("canvas").first().waitFor();
  assert.ok((await user.price()) > 0);
});

test("a thousand elements share one wasm instance, and leave nothing behind", async (t) => {
  const { user } = await openHost(visit, t);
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
    const first = document.createElement("deep-basket");
    await outcome(first, { option });
    while (!first.shadowRoot.querySelector("canvas")) await new Promise(requestAnimationFrame);
    first.remove();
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

test("the tolerance attribute narrows the error bar, and is saved", async (t) => {
  const { user } = await openHost(visit, t);
  const option = { ...THREE_SHARES, vols: [0.6, 0.3, 0.5], maturity: 5, correlation: 0.1 };
  await user.setOption(option);
  const bar = () => user.element.evaluate((element) => element.result?.errorBar);
  await user.sees("price", "±");
  await user.element.evaluate((element) => element.setAttribute("tolerance", "0.000001"));
  await eventually(async () => assert.ok((await bar()) <= 1.001e-4));
  const restored = await user.element.evaluate((element) => {
    const other = document.createElement("deep-basket");
    other.restore(element.save());
    return other.tolerance;
  });
  assert.equal(restored, 1e-6);
});
