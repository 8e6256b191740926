// A labelled result. Figures go inside a <dl>.

import { h, setText } from "./dom.js";
import { NONE } from "./format.js";

/** @param {string} label @param {string} [unit] */
export function figure(label, unit = "") {
  const value = h("span", { class: "value" }, NONE);
  const detail = h("span", { class: "unit" }, unit);
  const node = h("div", { class: "figure" }, h("dt", {}, label), h("dd", {}, value, " ", detail));
  /** @param {string | undefined} text @param {string} [note] In place of the unit. */
  const set = (text, note = unit) => {
    setText(value, text ?? NONE);
    setText(detail, note);
  };
  return { node, set };
}

/** @param {...{ node: Node }} items */
export const figures = (...items) =>
  h("dl", { class: "figures" }, ...items.map(({ node }) => node));
