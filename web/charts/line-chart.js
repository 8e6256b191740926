// A chart of lines: the first solid, with a dot where the option now stands, and the others dashed.

import { h, setText, show } from "../controls/dom.js";
import { NONE } from "../controls/format.js";
import { nearest, paintDot } from "./marks.js";
import { Plot } from "./plot.js";

/** @import uPlot from "../vendor/uplot/uPlot.esm.js" */
/** @import { Ruler, Scale } from "./plot.js" */

/** @typedef {Scale & { leastSpan?: number, fromZero?: boolean }} ValueScale */

export class LineChart {
  /** @type {Ruler} */
  #x = { label: "", values: [], format: String };
  /** @type {ValueScale} */
  #y = { format: String };
  /** @type {(number | null)[][]} */
  #lines = [];
  #labels;
  #keys;
  #plot;

  /**
   * @param {string} title
   * @param {string[]} labels One for each line.
   * @param {AbortSignal} lifetime
   * @param {{ dots?: boolean, tools?: Node[] }} [settings] With `dots`, those stand for the dashed lines, and all but the first kind are hollow.
   */
  constructor(title, labels, lifetime, { dots = false, tools = [] } = {}) {
    this.#labels = labels;
    this.#keys = labels
      .slice(1)
      .map((label, at) =>
        h("span", { class: dots ? `key dots${at > 0 ? " hollow" : ""}` : "key" }, label),
      );
    /** @type {Plot} */
    const plot = new Plot(
      title,
      {
        series: labels.map((_, at) => ({
          stroke: () => plot.palette.colours[at === 0 ? "accent" : "muted"],
          points: { show: false },
          pxAlign: 0,
          ...(at === 0 ? { width: 2 } : { width: 1.25, dash: [5, 4] }),
          ...(at > 0 &&
            dots && {
              paths: () => null,
              points: {
                show: true,
                size: 6,
                fill: () => plot.palette.colours[at > 1 ? "surface" : "muted"],
              },
            }),
        })),
        scale: (axis) => (axis === "x" ? this.#x : this.#y),
        range: (axis, low, high) => (axis === "x" ? [low, high] : this.#valueRange(low, high)),
        paint: (canvas) => this.#paint(canvas),
        read: (cursor) => this.#read(nearest(this.#x.values, cursor?.x ?? this.#x.now)),
        step: (cursor, across) => {
          const at = nearest(this.#x.values, cursor?.x ?? this.#x.now, across);
          return { x: this.#x.values[at], y: Number.NaN };
        },
      },
      lifetime,
      [...this.#keys, ...tools],
    );
    this.#plot = plot;
    this.node = plot.node;
  }

  /** @param {string} title @param {string[]} labels No more than at first. */
  retitle(title, labels) {
    this.#labels = labels;
    for (const [at, key] of this.#keys.entries()) {
      setText(key, labels[at + 1] ?? "");
      show(key, labels[at + 1]);
    }
    this.#plot.retitle(title);
  }

  /**
   * @param {Ruler} x
   * @param {ValueScale} y
   * @param {(number | null)[][]} lines Null leaves a gap.
   */
  show(x, y, lines) {
    [this.#x, this.#y, this.#lines] = [x, y, lines];
    const unused = this.#keys.slice(lines.length - 1).map(() => x.values.map(() => null));
    this.#plot.show([x.values, ...lines, ...unused]);
  }

  /** @param {string} [reason] */
  clear(reason) {
    this.#plot.clear(reason);
  }

  /** @param {number | null} low @param {number | null} high @returns {uPlot.Range.MinMax} */
  #valueRange(low, high) {
    if (low === null || high === null) return [0, 1];
    if (this.#y.fromZero) return [0, 1.04 * high || 1];
    const middle = (low + high) / 2;
    const reach = 0.54 * (Math.max(high - low, this.#y.leastSpan ?? 0) || 1);
    return [middle - reach, middle + reach];
  }

  /** @param {uPlot} canvas */
  #paint(canvas) {
    this.#x.paint?.(canvas, this.#plot.palette);
    const { values, now = Number.NaN } = this.#x;
    const value = this.#lines[0][values.indexOf(now)];
    if (typeof value === "number") paintDot(canvas, this.#plot.palette, now, value);
  }

  /** @param {number} at */
  #read(at) {
    const values = this.#lines.map((line, index) => {
      const value = line[at];
      return `${this.#labels[index]} ${value === null ? NONE : this.#y.format(value)}`;
    });
    return [`${this.#x.label} ${this.#x.format(this.#x.values[at])}`, ...values].join(" · ");
  }
}
