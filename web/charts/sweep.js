// Prices many variants of one option: at once by the network, and the rest in the worker.

import { METHODS, PricingError } from "../api/exports.js";
import { isDated, isQuoted, isSlowToFit } from "../form/curves.js";
import { hasTerms } from "../form/terms.js";

/** @import { Batch, Sticky } from "../api/types.js" */
/** @import { LoadedModel } from "../pricing/loaded-model.js" */
/** @import { Option } from "../form/read.js" */

/** @typedef {{ price: number, impliedVol: number | null, deltas?: ArrayLike<number> }} Point */

/**
 * The charts of a larger basket take more than a frame, so all of their points go to the worker.
 */
const MOST_INSTANT_ASSETS = 16;

/** Dated options and notes are priced one at a time. A chart's options that are left after this time go to the worker. */
const INSTANT_MS = 6;

/** A chart cannot show a smaller error, and paths under local volatility take several times as long to reach one. */
const LOCAL_TOLERANCE = 0.003;

export class Sweep {
  /**
   * One for each option; null while it is open, or if the model refuses it.
   * @type {(Point | null)[]}
   */
  points;

  /** The indices of the points that wait for the worker. @type {number[]} */
  open;

  /** @param {LoadedModel} loaded @param {Option[]} options @param {{ deltas?: boolean, sticky?: Sticky }} [wanted] */
  constructor(loaded, options, { deltas = false, sticky } = {}) {
    this.loaded = loaded;
    this.options = options;
    this.withDeltas = deltas;
    this.points = options.map(() => null);
    const { spots, vols } = options[0];
    const isLocal = hasTerms(options[0]) && vols.some(isQuoted);
    this.settings = { sticky, tolerance: isLocal ? LOCAL_TOLERANCE : undefined };
    const isSampled = hasTerms(options[0]) && loaded.pricer.model.family !== "note";
    const instant = spots.length <= MOST_INSTANT_ASSETS && !isSampled && !vols.some(isSlowToFit);
    if (instant && (isDated(options[0]) || hasTerms(options[0]))) this.#priceInTurn();
    else if (instant) this.#priceByNetwork();
    const fallsBack = !instant || !loaded.pricer.model.domain;
    this.open = fallsBack ? [...options.keys()].filter((at) => !this.points[at]) : [];
  }

  /** Adds options, which wait for the worker. @param {Option[]} options */
  add(options) {
    this.open.push(...options.map((_, at) => this.options.length + at));
    this.options = [...this.options, ...options];
    this.points.push(...options.map(() => null));
  }

  /** @param {AbortSignal} signal */
  async fillNext(signal) {
    const [at] = this.open;
    const method = this.withDeltas ? "greeks" : "price";
    try {
      this.points[at] = (
        await this.loaded.inWorker(method, [this.options[at], this.settings], signal)
      ).value;
    } catch (error) {
      if (!(error instanceof PricingError) || error.kind === "bad-model") throw error;
    }
    this.open.shift();
  }

  #priceInTurn() {
    const { pricer } = this.loaded;
    const deadline = performance.now() + INSTANT_MS;
    for (const [at, option] of this.options.entries()) {
      if (performance.now() > deadline) return;
      try {
        this.points[at] = pricer[this.withDeltas ? "greeks" : "price"](option, {
          method: "network",
          ...this.settings,
        });
      } catch (error) {
        if (!(error instanceof PricingError)) throw error;
      }
    }
  }

  #priceByNetwork() {
    const { options, withDeltas: greeks } = this;
    const assets = options[0].spots.length;
    for (const places of batchGroups(options)) {
      const batch = batchOf(places.map((at) => options[at]));
      const priced = this.loaded.pricer.priceBatch(batch, { method: "network", greeks });
      for (const [row, at] of places.entries()) {
        if (METHODS[priced.methods[row]] === "failed") continue;
        this.points[at] = {
          price: priced.prices[row],
          impliedVol: Number.isNaN(priced.impliedVols[row]) ? null : priced.impliedVols[row],
          deltas: priced.deltas?.subarray(row * assets, (row + 1) * assets),
        };
      }
    }
  }
}

/**
 * The indices of the options that can go in one batch. It takes one matrix or chain for all, or a
 * number for each option.
 * @param {Option[]} options
 */
function batchGroups(options) {
  if (typeof options[0].correlation === "number") return [[...options.keys()]];
  return Map.groupBy(options.keys(), (at) => options[at].correlation).values();
}

/** @param {Option[]} options None is dated. @returns {Batch} */
function batchOf(options) {
  const { kind, payoff, weights, dividends, initial, correlation } = options[0];
  const assets = weights.length;
  /** @param {"strike" | "maturity" | "rate" | "correlation"} field */
  const perOption = (field) => new Float64Array(options.map((option) => Number(option[field])));
  /** @param {"spots" | "vols"} field */
  const perAsset = (field) => {
    const values = new Float64Array(options.length * assets);
    for (const [row, option] of options.entries())
      values.set(/** @type {number[]} */ (option[field]), row * assets);
    return values;
  };
  return {
    ...{ count: options.length, assets, kind, payoff, weights, dividends, initial },
    correlation: options.every((option) => option.correlation === correlation)
      ? correlation
      : { perOption: perOption("correlation") },
    strike: perOption("strike"),
    maturity: perOption("maturity"),
    rate: perOption("rate"),
    spots: perAsset("spots"),
    vols: perAsset("vols"),
  };
}
