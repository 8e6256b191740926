// What all charts share: a uPlot that fits its box and follows the theme, a line that reads out the
// point under the cursor, and arrow keys that move the cursor.

import { h, setAttribute, setText, show } from "../controls/dom.js";
import { Library, loadChartLibrary } from "./library.js";
import { Palette } from "./palette.js";
import { tickedAxes } from "./ticks.js";

/** @import uPlot from "../vendor/uplot/uPlot.esm.js" */

/** In the units of the axes. @typedef {{ x: number, y: number }} Place */
/** @typedef {{ format: (value: number) => string, inPercent?: boolean }} Scale */
/**
 * An input's values, in rising order.
 * `paint` marks places on it.
 * @typedef {Scale & { label: string, values: number[], now?: number, paint?: (plot: uPlot, palette: Palette) => void }} Ruler
 */

/**
 * @typedef {object} Drawing
 * @property {uPlot.Series[]} series
 * @property {(axis: "x" | "y") => Scale | undefined} scale
 * @property {(axis: "x" | "y", low: number, high: number) => uPlot.Range.MinMax} range
 * @property {(plot: uPlot) => void} paint Draws over the series.
 * @property {(at: Place | null) => string} read For the cursor, or for none.
 * @property {(at: Place | null, across: number, up: number) => Place} step
 */

/** @type {Record<string, [across: number, up: number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Plot {
  palette = new Palette(() => this.#plot?.redraw(false, true));

  /**
   * Made when the box first has a size and there is something to draw.
   * @type {uPlot | undefined}
   */
  #plot;
  /** @type {uPlot.AlignedData | null} */
  #data = null;
  #size = { width: 0, height: 0 };
  #readout = h("p", { class: "readout" });
  #heading = h("h3");
  #box;
  #drawing;
  #lifetime;

  /**
   * @param {string} title
   * @param {Drawing} drawing
   * @param {AbortSignal} lifetime
   * @param {Node[]} tools
   */
  constructor(title, drawing, lifetime, tools = []) {
    this.#drawing = drawing;
    this.#lifetime = lifetime;
    this.#box = h("div", {
      class: "plot",
      role: "img",
      tabindex: 0,
      keydown: (event) => this.#press(event),
      focus: () => this.#readout.setAttribute("aria-live", "polite"),
      blur: () => {
        this.#readout.removeAttribute("aria-live");
        this.#plot?.setCursor({ left: -10, top: -10 });
      },
    });
    const caption = h("figcaption", { class: "bar" }, this.#heading, ...tools);
    this.retitle(title);
    this.node = h(
      "figure",
      { class: "chart" },
      caption,
      this.#readout,
      this.#box,
      this.palette.node,
    );

    // By then the chart is in its document, which may be that of another window.
    queueMicrotask(() => lifetime.aborted || this.#followSize(lifetime));
  }

  /** @param {string} title */
  retitle(title) {
    setText(this.#heading, title);
    setAttribute(this.#box, "aria-label", `${title}. The arrow keys read out its values.`);
  }

  /** @param {AbortSignal} lifetime */
  #followSize(lifetime) {
    const { ResizeObserver } = this.#box.ownerDocument.defaultView ?? window;
    const observer = new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect));
    observer.observe(this.#box);
    lifetime.addEventListener("abort", () => {
      observer.disconnect();
      this.#plot?.destroy();
    });
  }

  /** @param {uPlot.AlignedData} data */
  show(data) {
    this.#data = data;
    if (this.#plot) {
      show(this.#plot.root, true);
      this.#plot.setData(data);
    } else if (this.#size.width > 0) this.#create();
    this.#readOut();
  }

  async #create() {
    try {
      if (!Library) await loadChartLibrary();
    } catch {
      this.clear("The chart could not be loaded.");
    }
    if (Library && this.#data && !this.#lifetime.aborted)
      this.#plot ??= new Library(this.#options(), this.#data, this.#box);
  }

  clear(reason = "") {
    this.#data = null;
    if (this.#plot) show(this.#plot.root, false);
    setText(this.#readout, reason);
  }

  /** @param {DOMRectReadOnly} box */
  #resize({ width, height }) {
    this.#size = { width: Math.floor(width), height: Math.floor(height) };
    // The theme may have changed while the chart was out of sight.
    this.palette.forget();
    if (width > 0) this.#plot?.setSize(this.#size);
    if (this.#data && !this.#plot) this.show(this.#data);
  }

  #cursor() {
    const { left = -1, top = -1 } = this.#plot?.cursor ?? {};
    if (!this.#plot || left < 0) return null;
    return { x: this.#plot.posToVal(left, "x"), y: this.#plot.posToVal(top, "y") };
  }

  #readOut() {
    if (this.#data) setText(this.#readout, this.#drawing.read(this.#cursor()));
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const plot = this.#plot;
    if (!(event.key in ARROWS && plot && this.#data)) return;
    event.preventDefault();
    const { x, y } = this.#drawing.step(this.#cursor(), ...ARROWS[event.key]);
    plot.setCursor({ left: Math.max(plot.valToPos(x, "x"), 0), top: plot.valToPos(y, "y") || 0 });
  }

  /** @returns {uPlot.Options} */
  #options() {
    const { series, scale, range, paint } = this.#drawing;
    return {
      ...this.#size,
      padding: [8, 14, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
      scales: {
        x: { time: false, range: (_, low, high) => range("x", low, high) },
        y: { range: (_, low, high) => range("y", low, high) },
      },
      series: [{}, ...series],
      axes: tickedAxes(this.palette, scale),
      hooks: { draw: [paint], setCursor: [() => this.#readOut()] },
    };
  }
}
