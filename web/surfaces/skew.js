// The chart of an option across strikes, with its assets' smiles and without them.

import { along, priceScale, VOL_SCALE } from "../charts/studies.js";
import { Sweep } from "../charts/sweep.js";
import { lacksImpliedVol } from "../form/wording.js";
import { flatVols } from "./alone.js";

/** @import { LineChart } from "../charts/line-chart.js" */
/** @import { Study } from "../charts/studies.js" */
/** @import { Trade } from "../element/store.js" */

export const SKEW_LABELS = ["With smiles", "At flat volatilities"];

/** @param {Trade} trade @param {LineChart} chart @returns {Study} */
export function skewStudy(trade, chart) {
  const { x, options } = along(trade, "strike");
  const shown = lacksImpliedVol(trade.option) ? "price" : "impliedVol";
  const title = `The option's ${shown === "price" ? "price" : "own smile"} across strikes`;
  chart.retitle(title, SKEW_LABELS);
  const y = shown === "price" ? priceScale(trade) : VOL_SCALE;
  const sweep = new Sweep(trade.loaded, options);
  return {
    sweep,
    async prepare(signal) {
      const vols = await flatVols(trade, signal);
      if (sweep.options.length === options.length)
        sweep.add(options.map((option) => ({ ...option, vols })));
    },
    draw() {
      const values = sweep.points.map((point) => point?.[shown] ?? null);
      const flat = options.map((_, at) => values[options.length + at] ?? null);
      chart.show(x, y, [values.slice(0, options.length), flat]);
    },
  };
}
