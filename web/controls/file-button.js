// A button that opens one of the user's files. The file is read here, and sent nowhere.

import { button, h } from "./dom.js";

/** @param {string} label @param {(file: File) => void} open */
export const fileButton = (label, open) => filesButton(label, false, ([file]) => open(file));

/** @param {string} label @param {boolean} takesSeveral @param {(files: File[]) => void} open */
export function filesButton(label, takesSeveral, open) {
  const picker = h("input", {
    type: "file",
    hidden: "",
    change: () => {
      const files = [...(picker.files ?? [])];
      // Otherwise the same file, since changed on disk, could not be chosen again.
      picker.value = "";
      if (files.length > 0) open(files);
    },
  });
  picker.multiple = takesSeveral;
  const opener = button(label, () => picker.click());
  return h("span", {}, opener, picker);
}
