// The page: one <deep-basket>, with examples, a theme, and an address that follows its state.

import "../element/define.js";
import { loadChartLibrary } from "../charts/plot.js";
import { afterFirstPrice } from "../controls/job.js";
import { loadPasteReader } from "../paste/target.js";
import { faultOf } from "../pricing/fault.js";
import { preload } from "../pricing/loaded-model.js";
import { EXAMPLES } from "./examples.js";
import { readFragment, writeFragment } from "./link.js";
import { followTheme } from "./theme.js";

/** Browsers limit how often the address may be replaced. */
const ADDRESS_PAUSE_MS = 400;

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {string} [id] */
const find = (tag, id) =>
  /** @type {HTMLElementTagNameMap[Tag]} */ (document.querySelector(id ? `${tag}#${id}` : tag));

const basket = find("deep-basket");
const message = find("p", "message");
const examples = find("select", "examples");
const copy = find("button", "copy-link");

/** @param {string} name */
function showExample(name) {
  basket.restore(EXAMPLES[/** @type {keyof typeof EXAMPLES} */ (name)]);
  examples.value = name;
}

async function openAddress() {
  const [first] = Object.keys(EXAMPLES);
  try {
    if (location.hash) {
      basket.restore(await readFragment(location.hash));
      examples.value = "";
    } else showExample(first);
    message.textContent = "";
  } catch (error) {
    showExample(first);
    message.textContent = `This link could not be opened: ${faultOf(error).message}. An example is shown in its place.`;
  }
}

async function updateAddress() {
  history.replaceState(null, "", await writeFragment(basket.save()));
}

/** Any use of the element may have changed its state. Only a real change counts. */
function followChanges() {
  let known = JSON.stringify(basket.save());
  let timer = 0;
  const compare = () => {
    const state = JSON.stringify(basket.save());
    if (state === known) return;
    known = state;
    message.textContent = "";
    examples.value = "";
    updateAddress();
  };
  for (const type of ["input", "deep-basket-result", "deep-basket-error"]) {
    basket.addEventListener(type, () => {
      clearTimeout(timer);
      timer = window.setTimeout(compare, ADDRESS_PAUSE_MS);
    });
  }
  /** @param {() => unknown} load */
  return async (load) => {
    clearTimeout(timer);
    await load();
    known = JSON.stringify(basket.save());
  };
}

async function copyLink() {
  await updateAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    message.textContent = "The link is copied. It holds all of the inputs.";
  } catch {
    message.textContent = "The browser refused to copy. The link is in its address bar.";
  }
}

followTheme(find("select", "theme"));
examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));

const loadState = followChanges();
examples.addEventListener("change", async () => {
  await loadState(() => showExample(examples.value));
  message.textContent = "";
  updateAddress();
});
addEventListener("hashchange", () => loadState(openAddress));
copy.addEventListener("click", copyLink);
await loadState(openAddress);
[basket.hidden, examples.disabled, copy.disabled] = [false, false, false];

await afterFirstPrice();
await Promise.allSettled([preload(), loadChartLibrary(), loadPasteReader()]);
find("span", "offline").textContent = "It now works offline.";
