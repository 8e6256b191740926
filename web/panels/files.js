// The user's files on their way to a worker, and a button that keeps those last chosen.

import { button, h, setText, show } from "../controls/dom.js";
import { filesButton } from "../controls/file-button.js";
import { onBooks } from "../pricing/loaded-model.js";

/** @import { Store } from "../element/store.js" */

/**
 * A file's bytes, or its cells if it is a workbook. An xlsx file is a zip archive.
 * @param {Store} store @param {File} file @param {AbortSignal} signal
 */
export async function contentsOf(store, file, signal) {
  const [bytes, start] = await Promise.all([file.arrayBuffer(), file.slice(0, 4).text()]);
  return start === "PK\x03\x04" ? onBooks(store.loaded, "openWorkbook", [bytes], signal) : bytes;
}

/** Each file's name and contents. @param {Store} store @param {File[]} files @param {AbortSignal} signal */
export const namedFiles = (store, files, signal) =>
  Promise.all(
    files.map(async (file) => ({
      name: file.name,
      contents: await contentsOf(store, file, signal),
    })),
  );

/** @param {string} label @param {boolean} takesSeveral @param {() => void} changed */
export function fileChoice(label, takesSeveral, changed) {
  const names = h("span", { class: "unit" });
  const forget = button("×", () => choose([]));
  forget.className = "quiet";
  forget.setAttribute("aria-label", `Forget: ${label.replace("…", "")}`);
  show(forget, false);
  const choice = {
    /** @type {File[]} */
    files: [],
    node: h("span", { class: "chosen" }, filesButton(label, takesSeveral, choose), names, forget),
  };
  /** @param {File[]} files */
  function choose(files) {
    choice.files = files;
    setText(names, files.map(({ name }) => name).join(", "));
    show(forget, files.length > 0);
    changed();
  }
  return choice;
}

/** An input or a menu under its label. @param {string} label @param {HTMLElement} input */
export const labelled = (label, input) =>
  h("label", { class: "stacked" }, h("span", { class: "unit" }, label), input);
