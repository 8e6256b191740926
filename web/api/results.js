// Gathers a batch's results, which the wasm hands over a chunk of rows at a time.

/** @import { BatchResult, ErrorKind } from "./types.js" */

/**
 * @param {number} count
 * @param {number} assets
 * @param {boolean} greeks
 * @returns {BatchResult}
 */
function emptyResult(count, assets, greeks) {
  const room = (width = 1) => new Float64Array(count * width);
  const methods = new Uint8Array(count);
  const result = {
    prices: room(),
    errorBars: room(),
    impliedVols: room(),
    methods,
    stdErrors: room(),
    errors: [],
    notes: [],
  };
  if (!greeks) return result;
  const perAsset = { deltas: room(assets), gammas: room(assets), vegas: room(assets) };
  return { ...result, ...perAsset, thetas: room(), rhos: room(), cegas: room() };
}

/** `pricer-wasm/src/bindings/batch.rs` calls these methods. Rows count from the chunk's first. */
export class Collector {
  #first = 0;

  /** @param {Parameters<typeof emptyResult>} size */
  constructor(...size) {
    this.result = emptyResult(...size);
  }

  /**
   * @param {number} row
   * @param {[ErrorKind, string, string]} error
   */
  refuse(row, [kind, field, message]) {
    this.result.errors.push({ index: this.#first + row, kind, field, message });
  }

  /**
   * @param {number} row
   * @param {string} message
   */
  note(row, message) {
    this.result.notes.push({ index: this.#first + row, message });
  }

  /**
   * Ends a chunk. The arrays are views of the wasm's memory.
   * @param {Float64Array} prices
   * @param {Float64Array} errorBars
   * @param {Float64Array} impliedVols
   * @param {Float64Array} stdErrors
   * @param {Uint8Array} methods
   * @param {Float64Array} greeks Row after row.
   */
  append(prices, errorBars, impliedVols, stdErrors, methods, greeks) {
    const [result, first] = [this.result, this.#first];
    this.#first += prices.length;
    result.prices.set(prices, first);
    result.errorBars.set(errorBars, first);
    result.impliedVols.set(impliedVols, first);
    result.stdErrors.set(stdErrors, first);
    result.methods.set(methods, first);

    const stride = greeks.length / prices.length;
    let offset = 0;
    for (const target of [
      result.deltas,
      result.gammas,
      result.vegas,
      result.thetas,
      result.rhos,
      result.cegas,
    ]) {
      if (!target) return;
      const width = target.length / result.prices.length;
      for (let at = first * width, from = offset; from < greeks.length; from += stride) {
        for (let i = 0; i < width; i++) target[at++] = /** @type {number} */ (greeks[from + i]);
      }
      offset += width;
    }
  }
}
