// The page: one <deep-basket>, with examples, a theme, and an address that follows its state.

import { loadNotes } from "../panels/term-parts.js";
import "../element/define.js";
import { loadChartLibrary } from "../charts/library.js";
import { afterFirstPrice } from "../controls/job.js";
import { historyCommand } from "../element/undo-input.js";
import { loadLateParts } from "../panels/late-parts.js";
import { loadPasteReader } from "../paste/target.js";
import { faultOf } from "../pricing/fault.js";
import { preload } from "../pricing/loaded-model.js";
import { Address } from "./address.js";
import { EXAMPLES } from "./examples.js";
import { readFragment } from "./link.js";
import { followTheme } from "./theme.js";

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {string} [id] */
const find = (tag, id) =>
  /** @type {HTMLElementTagNameMap[Tag]} */ (document.querySelector(id ? `${tag}#${id}` : tag));

const basket = find("deep-basket");
const message = find("p", "message");
const examples = find("select", "examples");
const copy = find("button", "copy-link");

/** @param {string} name */
function showExample(name) {
  // An example is an option, and leaves the settings of the Book view alone.
  const { bookRisk } = /** @type {{ bookRisk?: object }} */ (basket.save());
  const state = { ...EXAMPLES[/** @type {keyof typeof EXAMPLES} */ (name)], bookRisk };
  basket.restore(state);
  examples.value = name;
}

/** A link that cannot be opened leaves the inputs as they are. */
async function openAddress() {
  const [first] = Object.keys(EXAMPLES);
  try {
    if (location.hash) {
      basket.restore(await readFragment(location.hash));
      examples.value = "";
    } else showExample(first);
    message.textContent = "";
  } catch (error) {
    const isFirst = basket.hidden;
    if (isFirst) showExample(first);
    const instead = isFirst ? "An example is shown in its place." : "The inputs are as they were.";
    message.textContent = `This link could not be opened: ${faultOf(error).message}. ${instead}`;
  }
}

/**
 * On a closed menu, most keys would choose another entry, and so load an example. They open it instead.
 * @param {KeyboardEvent} event
 */
function openExamples(event) {
  const { key, ctrlKey, metaKey, altKey } = event;
  const chooses = /^(\S|Arrow.*|Page.*|Home|End)$/.test(key) && !(ctrlKey || metaKey || altKey);
  if (!chooses || !("showPicker" in examples)) return;
  event.preventDefault();
  examples.showPicker();
}

async function copyLink() {
  await address.update();
  try {
    await navigator.clipboard.writeText(location.href);
    message.textContent = "The link is copied. It holds all of the inputs.";
  } catch {
    message.textContent = "The browser refused to copy. The link is in its address bar.";
  }
}

followTheme(find("select", "theme"));
examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));

const address = new Address(basket, () => {
  message.textContent = "";
  examples.value = "";
});
examples.addEventListener("keydown", openExamples);
examples.addEventListener("change", () => {
  message.textContent = "";
  address.push(() => showExample(examples.value));
});
addEventListener("hashchange", () => address.open(openAddress));
// The element handles these keys while the focus is within it.
addEventListener("keydown", (event) => {
  const command = !event.defaultPrevented && historyCommand(event);
  if (!command) return;
  event.preventDefault();
  basket[command]();
});
copy.addEventListener("click", copyLink);
await address.open(openAddress);
[basket.hidden, examples.disabled, copy.disabled] = [false, false, false];

await afterFirstPrice();
await Promise.allSettled([
  preload(),
  loadChartLibrary(),
  loadPasteReader(),
  loadNotes(),
  loadLateParts(),
]);
find("span", "offline").textContent = "It now works offline.";
