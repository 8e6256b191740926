// The waterfall of a change in value, and the histogram of a history's profits. Each bar is a button or has a text, so both read
// without the picture.

import { h } from "../controls/dom.js";
import { amountFormat } from "./table.js";

/** About this many bars make a histogram. */
const BINS = 40;

/** @param {HTMLElement} node @param {Record<string, number>} shares Each from 0 to 1. */
function placed(node, shares) {
  for (const [name, share] of Object.entries(shares))
    node.style.setProperty(name, `${100 * share}%`);
  return node;
}

/**
 * One row for each part, whose bar begins where the one before ended, and a last row for their sum.
 * @param {{ label: string, amount: number, pick: () => void }[]} parts The last is the sum.
 */
export function waterfall(parts) {
  let reached = 0;
  const spans = parts.map(({ amount }, at) => {
    const from = at === parts.length - 1 ? 0 : reached;
    reached = from + amount;
    return [Math.min(from, reached), Math.max(from, reached)];
  });
  const [low, high] = [Math.min(...spans.flat()), Math.max(...spans.flat())];
  const [width, format] = [high - low || 1, amountFormat(parts.map(({ amount }) => amount))];
  const rows = parts.map(({ label, amount, pick }, at) => {
    const kind = at === parts.length - 1 ? "sum" : amount < 0 ? "negative" : "";
    const bar = placed(h("span", { class: `fill ${kind}` }), {
      left: (spans[at][0] - low) / width,
      width: Math.abs(amount) / width,
    });
    const track = h(
      "span",
      { class: "track" },
      placed(h("span", { class: "zero" }), { left: -low / width }),
      bar,
    );
    return h(
      "button",
      { type: "button", click: pick },
      h("span", {}, label),
      track,
      h("span", {}, format(amount)),
    );
  });
  return h(
    "div",
    { class: "waterfall", role: "group", "aria-label": "The change in value, in parts" },
    ...rows,
  );
}

/**
 * The days by their profit. The bins have an edge at the value at risk, and those beyond it stand out.
 * @param {number[]} profits
 * @param {number} loss The value at risk.
 */
export function histogram(profits, loss) {
  const sorted = profits.toSorted((a, b) => a - b);
  const step = (sorted[sorted.length - 1] - sorted[0]) / BINS || 1;
  /** A bin holds its upper edge, so the day of the value at risk is in the tail. @param {number} profit */
  const binOf = (profit) => Math.ceil((profit + loss) / step);
  const [first, last] = [binOf(sorted[0]), binOf(sorted[sorted.length - 1])];
  const counts = Array(last - first + 1).fill(0);
  for (const profit of profits) counts[binOf(profit) - first] += 1;
  const [most, format] = [
    Math.max(...counts),
    amountFormat([sorted[0], sorted[sorted.length - 1], 0.5]),
  ];
  /** @param {number} at */
  const edge = (at) => (first + at - 1) * step - loss;
  const bars = counts.map((count, at) => {
    const title = `${count} of the days, from ${format(edge(at))} to ${format(edge(at + 1))}`;
    const bar = h("span", {
      class: count === 0 ? "" : first + at <= 0 ? "fill negative" : "fill",
      title,
    });
    return placed(bar, { height: count / most });
  });
  const mark = placed(h("span", { class: "mark" }, `Value at risk ${format(loss)}`), {
    left: (1 - first) / counts.length,
  });
  const label = `The profits of ${profits.length} days, from ${format(sorted[0])} to ${format(sorted[sorted.length - 1])}`;
  const ticks = [0, counts.length].map((at) => h("span", {}, format(edge(at))));
  const zero = -edge(0) / step / counts.length;
  if (zero > 0.2 && zero < 0.8)
    ticks.push(placed(h("span", { class: "zero" }, "0"), { left: zero }));
  return h(
    "figure",
    {},
    h("figcaption", {}, h("h3", {}, "Days by their profit")),
    h("div", { class: "histogram", role: "img", "aria-label": label }, ...bars, mark),
    h("div", { class: "ticks unit" }, ...ticks),
  );
}
