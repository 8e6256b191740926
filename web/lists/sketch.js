// The small plot beside a list's table. It is plain SVG, and needs no chart library.

import { h, setAttribute, setText, show } from "../controls/dom.js";

/**
 * @typedef {object} Sketch
 * @property {"line" | "bars" | "ticks"} marks
 * @property {number[]} xs
 * @property {number[]} [ys] Ticks have none.
 * @property {string} [xUnit]
 * @property {string} [yUnit]
 * @property {[number, number]} [span] The least that the horizontal axis covers.
 */

const SVG = "http://www.w3.org/2000/svg";

const labelFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 5 });

/** @param {string} title */
export function sketchPlot(title) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 100 100");
  svg.setAttribute("preserveAspectRatio", "none");
  const [lines, dots] = ["lines", "dots"].map((name) => {
    const path = svg.appendChild(document.createElementNS(SVG, "path"));
    path.classList.add(name);
    return path;
  });
  const [high, low, first, last] = [h("span"), h("span"), h("span"), h("span")];
  const node = h(
    "div",
    { class: "sketch", role: "img", "aria-label": `${title}, as a plot` },
    h("div", { class: "ys" }, high, low),
    svg,
    h("div", { class: "xs" }, first, last),
  );

  /** Rows that cannot be read are left out. @param {Sketch | undefined} sketch */
  const draw = (sketch) => {
    const points = (sketch?.xs ?? [])
      .map((x, at) => [x, sketch?.ys ? sketch.ys[at] : 1])
      .filter((point) => point.every(Number.isFinite));
    show(node, points.length > 0);
    if (!sketch || points.length === 0) return;
    const { marks, xUnit = "", yUnit = "", span = [] } = sketch;
    const across = axis([...points.map(([x]) => x), ...span.filter(Number.isFinite)]);
    const up = axis([...points.map(([, y]) => y), ...(marks === "line" ? [] : [0])]);
    const places = points.map(([x, y]) => `${across.place(x)} ${100 - up.place(y)}`);
    const stems = places.map((place) => `M${place}V100`);
    setAttribute(lines, "d", marks === "line" ? `M${places.join("L")}` : stems.join(""));
    setAttribute(dots, "d", places.map((place) => `M${place}h0`).join(""));
    setAttribute(node, "data-marks", marks);
    for (const [label, value, unit] of /** @type {const} */ ([
      [first, across.least, xUnit],
      [last, across.most, xUnit],
      [low, up.least, yUnit],
      [high, up.most, yUnit],
    ]))
      setText(label, labelFormat.format(value) + unit);
    show(low, up.least < up.most);
    show(last, across.least < across.most);
  };
  return { node, draw };
}

/** An axis that just covers `values`, and places each from 0 to 100. @param {number[]} values */
function axis(values) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  /** @param {number} value */
  const place = (value) => (most > least ? (100 * (value - least)) / (most - least) : 50);
  return { least, most, place };
}
