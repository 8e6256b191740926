// A chart's two axes: their grid, and labels with just the decimals that their step needs.

import { fixed } from "../controls/format.js";

/** @import uPlot from "../vendor/uplot/uPlot.esm.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Drawing } from "./plot.js" */

/** @param {Palette} palette @param {Drawing["scale"]} scale @returns {uPlot.Axis[]} */
export function tickedAxes(palette, scale) {
  /** @param {"x" | "y"} name @returns {uPlot.Axis} */
  const axis = (name) => ({
    font: `11px ${palette.colours.font}`,
    stroke: () => palette.colours.muted,
    grid: { stroke: () => palette.colours.border, width: 1 },
    ticks: { show: false },
    gap: 6,
    values: (_, ticks, _axis, _space, step) => {
      const [factor, sign] = scale(name)?.inPercent ? [100, "%"] : [1, ""];
      const decimals = decimalsOf(step * factor);
      return ticks.map((tick) => fixed(tick * factor, decimals) + sign);
    },
  });
  return [
    { ...axis("x"), size: 24, space: 56 },
    { ...axis("y"), size: (_, labels) => 12 + 7 * longest(labels ?? []), space: 28 },
  ];
}

/** @param {string[]} labels */
const longest = (labels) => Math.max(3, ...labels.map((label) => label.length));

/**
 * The decimals that a tick step such as 0.25 needs.
 * @param {number} step
 */
function decimalsOf(step) {
  const [digits, exponent] = Number(step.toPrecision(3)).toExponential().split("e");
  return Math.min(Math.max((digits.split(".")[1]?.length ?? 0) - Number(exponent), 0), 20);
}
