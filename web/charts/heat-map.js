// A value over two inputs, as a coloured surface with contours, and a key to the colours.

import { h, setText } from "../controls/dom.js";
import { formatFor, NONE } from "../controls/format.js";
import { nearest, paintDot } from "./marks.js";
import { Plot } from "./plot.js";
import { contour, refined, roundLevels } from "./surface.js";

/** @import uPlot from "../vendor/uplot/uPlot.esm.js" */
/** @import { Grid } from "./surface.js" */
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

/** Red, green, blue and opacity, in 256 steps. */
const SHADES = STOPS.slice(1).flatMap((to, stop) =>
  Array.from({ length: 64 }, (_, step) => [
    ...STOPS[stop].map((from, at) => Math.round(from + ((to[at] - from) * step) / 64)),
    255,
  ]),
);

/** @param {number} share From 0 for the darkest to 1 for the lightest. */
const shadeAt = (share) => SHADES[Math.round((SHADES.length - 1) * share)];

/** The surface has about this many steps each way, and about this many contours. */
const [STEPS, CONTOURS] = [60, 10];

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
  #picture = h("canvas");
  #plot;

  /** @param {string} title @param {AbortSignal} lifetime @param {Node[]} tools */
  constructor(title, lifetime, tools) {
    const ramp = h("span", { class: "ramp" });
    ramp.style.backgroundImage = `linear-gradient(to right, ${STOPS.map((stop) => `rgb(${stop})`)})`;
    const key = h("span", { class: "colour-key" }, this.#ends[0], ramp, this.#ends[1]);
    this.#plot = new Plot(
      title,
      {
        series: [{ paths: () => null, points: { show: false } }],
        scale: (axis) => this.#rulers[axis],
        range: (axis) => [this.#rulers[axis].values[0], this.#rulers[axis].values.at(-1) ?? 0],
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
    const values = this.#cells.values.map((value) => value ?? Number.NaN);
    const priced = { columns: x.values.length, rows: y.values.length, values };
    const surface = refined(priced, Math.ceil(STEPS / (priced.columns - 1)));
    canvas.ctx.save();
    this.#paintColours(canvas, surface);
    this.#paintContours(canvas, surface);
    canvas.ctx.restore();
    paintDot(canvas, this.#plot.palette, x.now ?? Number.NaN, y.now ?? Number.NaN);
  }

  /** From 0 for the lowest value to 1 for the highest. @param {number} value */
  #share(value) {
    const [low, high] = this.#extent;
    return (value - low) / (high - low || 1);
  }

  /**
   * One pixel for each point, which the canvas blends as it enlarges them.
   * @param {uPlot} canvas
   * @param {Grid} surface
   */
  #paintColours({ ctx, bbox }, { columns, rows, values }) {
    const image = new ImageData(columns, rows);
    for (let at = 0; at < values.length; at++) {
      const shade = shadeAt(this.#share(values[at]));
      const fromTop = rows - 1 - Math.floor(at / columns);
      if (shade) image.data.set(shade, 4 * (fromTop * columns + (at % columns)));
    }
    Object.assign(this.#picture, { width: columns, height: rows });
    this.#picture.getContext("2d")?.putImageData(image, 0, 0);
    ctx.drawImage(
      this.#picture,
      0.5,
      0.5,
      columns - 1,
      rows - 1,
      bbox.left,
      bbox.top,
      bbox.width,
      bbox.height,
    );
  }

  /** @param {uPlot} canvas @param {Grid} surface */
  #paintContours({ ctx, bbox }, surface) {
    const scale = devicePixelRatio;
    /** @param {number} column @param {number} row @returns {[number, number]} */
    const place = (column, row) => [
      bbox.left + (bbox.width * column) / (surface.columns - 1),
      bbox.top + bbox.height * (1 - row / (surface.rows - 1)),
    ];
    /** @param {number[]} point Whether a label there would be whole. */
    const isInside = ([x, y]) =>
      Math.abs(x - bbox.left - bbox.width / 2) < bbox.width / 2 - 18 * scale &&
      Math.abs(y - bbox.top - bbox.height / 2) < bbox.height / 2 - 9 * scale;
    ctx.font = `${10 * scale}px ${this.#plot.palette.colours.font}`;
    Object.assign(ctx, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    ctx.setLineDash([]);
    /** @type {number[][]} */
    const labelled = [];
    for (const level of roundLevels(this.#extent[0], this.#extent[1], CONTOURS)) {
      const [pieces, share] = [contour(surface, level), this.#share(level)];
      const ink = share < 0.45 ? "white" : "black";
      ctx.beginPath();
      for (const [column, row, toColumn, toRow] of pieces) {
        ctx.moveTo(...place(column, row));
        ctx.lineTo(...place(toColumn, toRow));
      }
      Object.assign(ctx, { strokeStyle: ink, lineWidth: scale, globalAlpha: 0.45 });
      ctx.stroke();
      const places = pieces.map(([column, row]) => place(column, row)).filter(isInside);
      const label = places[Math.floor(0.8 * places.length)];
      if (
        !label ||
        labelled.some(
          ([x, y]) => Math.abs(x - label[0]) < 30 * scale && Math.abs(y - label[1]) < 12 * scale,
        )
      )
        continue;
      labelled.push(label);
      const shade = shadeAt(share).slice(0, 3);
      Object.assign(ctx, {
        strokeStyle: `rgb(${shade})`,
        fillStyle: ink,
        lineWidth: 5 * scale,
        globalAlpha: 1,
      });
      ctx.strokeText(String(level), ...label);
      ctx.fillText(String(level), ...label);
    }
  }
}
