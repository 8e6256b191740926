// A button that opens one of the user's files. The file is read here, and sent nowhere.

import { button, h } from "./dom.js";

/** @param {string} label @param {(file: File) => void} open */
export function fileButton(label, open) {
  const picker = h("input", {
    type: "file",
    hidden: "",
    change: () => {
      const [file] = picker.files ?? [];
      // Otherwise the same file, since changed on disk, could not be chosen again.
      picker.value = "";
      if (file) open(file);
    },
  });
  const opener = button(label, () => picker.click());
  return h("span", {}, opener, picker);
}
