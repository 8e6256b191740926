// A value over two inputs, as coloured cells, with a key to the colours.

import { h, setText } from "../controls/dom.js";
import { formatFor, NONE } from "../controls/format.js";
import { nearest, paintDot } from "./marks.js";
import { Plot } from "./plot.js";

/** @import uPlot from "../vendor/uplot/uPlot.esm.js" */
/** @import { Ruler, Scale } from "./plot.js" */

/**
 * Row after row, from the bottom. Null leaves a gap.
 * @typedef {Scale & { label: string, values: (number | null)[] }} Cells
 */

/** From dark to light, so that it reads without colour vision and on either theme. */
const STOPS = [
  [46, 48, 122],
  [16, 98, 164],
  [18, 158, 168],
  [118, 202, 140],
  [240, 232, 136],
];

/** In plain RGB, which a canvas takes fastest. */
const SHADES = STOPS.slice(1).flatMap((to, stop) =>
  Array.from({ length: 24 }, (_, step) => {
    const channels = STOPS[stop].map((from, at) => from + ((to[at] - from) * step) / 24);
    return `rgb(${channels.map(Math.round).join()})`;
  }),
);

export class HeatMap {
  /** @type {Record<"x" | "y", Ruler>} */
  #rulers = {
    x: { label: "", values: [], format: String },
    y: { label: "", values: [], format: String },
  };
  /** @type {Cells} */
  #cells = { label: "", values: [], format: String };
  #extent = [0, 0];
  #ends = [h("span"), h("span")];
  #plot;

  /** @param {string} title @param {AbortSignal} lifetime @param {Node[]} tools */
  constructor(title, lifetime, tools) {
    const ramp = h("span", { class: "ramp" });
    ramp.style.backgroundImage = `linear-gradient(to right, ${SHADES.join()})`;
    const key = h("span", { class: "colour-key" }, this.#ends[0], ramp, this.#ends[1]);
    this.#plot = new Plot(
      title,
      {
        series: [{ paths: () => null, points: { show: false } }],
        scale: (axis) => this.#rulers[axis],
        range: (axis) => outerEdges(this.#rulers[axis].values),
        paint: (canvas) => this.#paint(canvas),
        read: (cursor) => this.#read(...this.#cellAt(cursor)),
        step: (cursor, across, up) => {
          const [column, row] = this.#cellAt(cursor, across, up);
          return { x: this.#rulers.x.values[column], y: this.#rulers.y.values[row] };
        },
      },
      lifetime,
      [key, ...tools],
    );
    this.node = this.#plot.node;
    this.node.classList.add("heat");
  }

  /** @param {Ruler} x @param {Ruler} y @param {Cells} cells */
  show(x, y, cells) {
    const known = cells.values.filter((value) => value !== null);
    this.#rulers = { x, y };
    this.#cells = cells;
    this.#extent = [Math.min(...known), Math.max(...known)];
    const format = formatFor(known);
    for (const [at, end] of this.#ends.entries()) setText(end, format(this.#extent[at]));
    // uPlot scales only to series, so it is given one that is never drawn.
    this.#plot.show([x.values, x.values]);
  }

  clear(reason = "") {
    for (const end of this.#ends) setText(end, "");
    this.#plot.clear(reason);
  }

  /** @param {{ x: number, y: number } | null} cursor @returns {[column: number, row: number]} */
  #cellAt(cursor, across = 0, up = 0) {
    const { x, y } = this.#rulers;
    return [
      nearest(x.values, cursor?.x ?? x.now, across),
      nearest(y.values, cursor?.y ?? y.now, up),
    ];
  }

  /** @param {number} column @param {number} row */
  #read(column, row) {
    const { x, y } = this.#rulers;
    const { label, format, values } = this.#cells;
    const value = values[row * x.values.length + column];
    return [
      `${x.label} ${x.format(x.values[column])}`,
      `${y.label} ${y.format(y.values[row])}`,
      `${label} ${value === null ? NONE : format(value)}`,
    ].join(" · ");
  }

  /** @param {uPlot} canvas */
  #paint(canvas) {
    const { x, y } = this.#rulers;
    const { ctx, bbox } = canvas;
    const [columns, rows] = [x.values.length, y.values.length];
    const [low, high] = this.#extent;
    /** @param {number} column */
    const left = (column) => Math.round(bbox.left + (bbox.width * column) / columns);
    /** @param {number} row */
    const bottom = (row) => Math.round(bbox.top + bbox.height * (1 - row / rows));
    ctx.save();
    for (const [at, value] of this.#cells.values.entries()) {
      if (value === null) continue;
      const [column, row] = [at % columns, Math.floor(at / columns)];
      ctx.fillStyle = SHADES[Math.round(((SHADES.length - 1) * (value - low)) / (high - low || 1))];
      const [width, height] = [left(column + 1) - left(column), bottom(row) - bottom(row + 1)];
      ctx.fillRect(left(column), bottom(row + 1), width, height);
    }
    ctx.restore();
    paintDot(canvas, this.#plot.palette, x.now ?? Number.NaN, y.now ?? Number.NaN);
  }
}

/**
 * Evenly spaced values are the middles of their cells.
 * @param {number[]} values
 * @returns {uPlot.Range.MinMax}
 */
function outerEdges(values) {
  const half = (values[1] - values[0]) / 2;
  return [values[0] - half, values[values.length - 1] + half];
}
