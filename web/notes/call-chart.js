// A bar for each observation of a note: the chance that it calls the note.

import { nearest } from "../charts/marks.js";
import { Plot } from "../charts/plot.js";
import { percent } from "../controls/format.js";

/** @import uPlot from "../vendor/uplot/uPlot.esm.js" */
/** @import { Outcomes } from "../api/types.js" */

export class CallChart {
  /** @type {number[]} */
  #times = [];
  /** @type {Pick<Outcomes, "autocall" | "coupon">} */
  #chances = { autocall: [], coupon: [] };
  /** @type {(years: number) => string} */
  #timeText = String;
  #plot;

  /** @param {AbortSignal} lifetime */
  constructor(lifetime) {
    this.#plot = new Plot(
      "Chance of a call on each date",
      {
        series: [{ paths: () => null, points: { show: false } }],
        scale: (axis) => ({ format: String, inPercent: axis === "y" }),
        range: (axis, _, high) => [0, (axis === "x" ? high + this.#gap() / 2 : 1.05 * high) || 1],
        paint: (canvas) => this.#paint(canvas),
        read: (cursor) => this.#read(nearest(this.#times, cursor?.x ?? 0)),
        step: (cursor, across) => ({
          x: this.#times[nearest(this.#times, cursor?.x ?? 0, across)],
          y: Number.NaN,
        }),
      },
      lifetime,
    );
    this.node = this.#plot.node;
  }

  /** @param {number[]} times In years. @param {Outcomes} outcomes @param {(years: number) => string} timeText */
  show(times, outcomes, timeText) {
    [this.#times, this.#chances, this.#timeText] = [times, outcomes, timeText];
    this.#plot.show([times, outcomes.autocall]);
  }

  /** @param {string} [reason] */
  clear(reason) {
    this.#plot.clear(reason);
  }

  /** The mean time between observations. */
  #gap() {
    return (this.#times.at(-1) ?? 0) / this.#times.length;
  }

  /** @param {uPlot} canvas */
  #paint(canvas) {
    const { ctx, bbox } = canvas;
    const width = Math.max((0.6 * bbox.width) / (this.#times.length + 1), 1);
    ctx.save();
    ctx.fillStyle = this.#plot.palette.colours.accent;
    for (const [at, time] of this.#times.entries()) {
      const top = canvas.valToPos(this.#chances.autocall[at], "y", true);
      const left = canvas.valToPos(time, "x", true) - width / 2;
      ctx.fillRect(left, top, width, bbox.top + bbox.height - top);
    }
    ctx.restore();
  }

  /** @param {number} at */
  #read(at) {
    const { autocall, coupon } = this.#chances;
    const paid = coupon.some(Boolean) ? ` · Coupon ${percent(coupon[at], 0)}` : "";
    return `${this.#timeText(this.#times[at])} · Call ${percent(autocall[at], 0)}${paid}`;
  }
}
