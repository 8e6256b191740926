// A seeded random walk of edits, pastes and switches. Undone step by step it gives each earlier state and
// price, and redone, each later one. `WALKS=50` takes more walks.

import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { CONTRACTS, PHOENIX, THREE_SHARES } from "./options.js";
import { eventually, useBrowser } from "./visit.js";

const visit = useBrowser();

const WALKS = Number(process.env.WALKS ?? 4);
const STEPS = 40;

const STARTS = [
  THREE_SHARES,
  CONTRACTS.terms,
  CONTRACTS.average,
  CONTRACTS.worstOf,
  PHOENIX,
  CONTRACTS.smile,
];
const RANGES = [
  [[98], [101], [103]],
  [
    [0.25, 21],
    [0.75, 23],
  ],
  [
    ["Vol (%)", "Div (%)"],
    [31, 1],
    [22, 2],
  ],
  [
    ["Ticker", "Spot", "Weight", "Vol"],
    ["A", 50, "60%", "25%"],
    ["B", 80, "40%", "35%"],
  ],
  [
    [1, 0.3],
    [0.3, 1],
  ],
];

/** Early exercise on several assets takes seconds for each price. */
const SLOW = ["American", "Bermudan"];

/** Uniform numbers from a linear congruential generator. */
function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = Math.imul(state, 1664525) + 1013904223;
    return (state >>> 0) / 2 ** 32;
  };
}

/** The moves that a user has. Each finds its control among those on show, and says what it did. */
function movesOf(user, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const any = async (selector) => {
    const panels =
      "[data-panel]:is([data-panel=option], [data-panel=basket], [data-panel=correlation])";
    return pick(await user.page.locator(`${panels} :is(${selector}):visible:enabled`).all());
  };
  const labelOf = (node) =>
    node.evaluate((node) => node.ariaLabel ?? (node.labels[0] ?? node).textContent);
  const type = async () => {
    const input = await any("input[type=text], textarea");
    const scaled = (Number.parseFloat(await input.inputValue()) || 1) * (0.9 + 0.2 * random());
    const text = random() < 0.1 ? pick(["", "x"]) : String(Number(scaled.toPrecision(3)));
    await input.selectText();
    await user.page.keyboard.press("Backspace");
    await user.page.keyboard.type(text);
    return `typed ${text} into ${await labelOf(input)}`;
  };
  const paste = async () => {
    const [input, range] = [await any("input[type=text], textarea"), pick(RANGES)];
    const [label, text] = [
      await labelOf(input),
      range.map((cells) => `${cells.join("\t")}\r\n`).join(""),
    ];
    await user.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await input.selectText();
    await user.page.keyboard.press("Control+v");
    return `pasted ${JSON.stringify(range)} into ${label}`;
  };
  const click = (selector) => async () => {
    const control = await any(selector);
    const label = await labelOf(control);
    await control.click();
    return `clicked ${label}`;
  };
  const contract = async () => {
    const entries = await user.page.locator(".contract select:visible option").allInnerTexts();
    const entry = pick(entries.filter((name) => !SLOW.includes(name)));
    await user.choose(entry);
    return `chose ${entry}`;
  };
  const model = async () => {
    const name = pick(["market", "market", "paper-2", "geometric-3"]);
    await user.field("Model").selectOption(name);
    await eventually(async () => assert.equal((await user.save()).model, name));
    return `chose ${name}`;
  };
  const example = async () => {
    const index = pick([1, 2, 5, 6, 9, 12, 13]);
    await user.field("Examples").selectOption({ index });
    return `loaded example ${index}`;
  };
  const radio = click(".segmented input:not(:checked)");
  const rows = click("button.quiet, .bar.inline > button");
  return () =>
    pick([
      type,
      type,
      type,
      paste,
      paste,
      radio,
      radio,
      radio,
      contract,
      contract,
      rows,
      model,
      example,
    ])();
}

/** Waits for a price or an error, and gives it with every input as saved and as shown. */
async function outcomeOf(user) {
  await user.panel("price").locator(".value:text-matches('[0-9]'), .problem").first().waitFor();
  return user.element.evaluate((element) => ({
    state: element.save(),
    price: element.result?.price,
    cells: [...element.shadowRoot.querySelectorAll(".assets:not(.terms) textarea")].map(
      ({ value }) => value,
    ),
  }));
}

for (let seed = 1; seed <= WALKS; seed++) {
  test(`walk ${seed} is undone and redone, state by state`, async (t) => {
    const user = await visit(t, { permissions: ["clipboard-read", "clipboard-write"] });
    await user.page.getByText("It now works offline").waitFor();
    await user.element.evaluate((element) => {
      element.panels = "undo price option basket correlation model";
    });
    await user.setOption(STARTS[seed % STARTS.length]);
    await user.openLists(1);
    const move = movesOf(user, randomFrom(seed));
    const steps = [{ did: "started", outcome: await outcomeOf(user) }];
    while (steps.length <= STEPS) {
      const did = await move();
      const outcome = await outcomeOf(user);
      if (!isDeepStrictEqual(outcome.state, steps.at(-1).outcome.state))
        steps.push({ did, outcome });
    }
    assert.ok(new Set(steps.map(({ outcome }) => outcome.price)).size > 3);

    const assertAt = async (at) => {
      const story = steps.slice(0, at + 2).map(({ did }) => did);
      const outcome = await outcomeOf(user);
      if (!isDeepStrictEqual(outcome, steps[at].outcome)) t.diagnostic(story.join("\n"));
      assert.deepEqual(outcome, steps[at].outcome);
    };
    for (let at = STEPS - 1; at >= 0; at--) {
      await (at % 2 ? user.button("Undo").click() : user.page.keyboard.press("Control+z"));
      await assertAt(at);
    }
    for (let at = 1; at <= STEPS; at++) {
      await (at % 2 ? user.button("Redo").click() : user.page.keyboard.press("Control+Shift+z"));
      await assertAt(at);
    }
    for (const [at, { outcome }] of steps.entries()) {
      await user.element.evaluate((element, state) => element.restore(state), outcome.state);
      await assertAt(at);
    }
  });
}
