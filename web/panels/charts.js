// Five charts of the option. The network fills them at once; what it leaves open comes from the
// worker, point by point.

import { AXIS_LABELS } from "../charts/axes.js";
import { HeatMap } from "../charts/heat-map.js";
import { LineChart } from "../charts/line-chart.js";
import { correlationStudy, heatStudy, levelStudy, strikeStudy } from "../charts/studies.js";
import { menu } from "../controls/choice.js";
import { card, h } from "../controls/dom.js";
import { Job, pause } from "../controls/job.js";

/** @import { Study } from "../charts/studies.js" */
/** @import { Desk } from "../element/desk.js" */

/** How often a chart is redrawn while its points come in. */
const REDRAW_MS = 100;

/** @param {Desk} desk */
export function chartsPanel(desk) {
  const { lifetime } = desk;
  const price = new LineChart("Price against basket level", ["Price", "Payoff"], lifetime);
  const delta = new LineChart("Delta against basket level", ["Delta"], lifetime);
  const smile = new LineChart("Implied volatility across strikes", ["Volatility"], lifetime);
  const correlation = new LineChart("Price against correlation", ["Price"], lifetime);
  const heat = new HeatMap("Price over two inputs", lifetime, heatMenus(desk));
  const charts = [price, delta, smile, correlation, heat];
  const job = new Job(desk);

  desk.watchChanges(
    () => [desk.trade, desk.sheet.heatAcross, desk.sheet.heatUp],
    () => {
      const { trade, sheet } = desk;
      job.clear();
      if (!trade) {
        for (const chart of charts) chart.clear();
        return;
      }
      const studies = [
        levelStudy(trade, price, delta),
        strikeStudy(trade, smile),
        correlationStudy(trade, correlation),
        heatStudy(trade, sheet.heatAcross, sheet.heatUp, heat),
      ].filter((study) => study !== null);
      for (const study of studies) study.draw();
      const open = studies.reduce((count, { sweep }) => count + sweep.open.length, 0);
      if (open > 0) {
        job.run(`Pricing ${open} more points in the background…`, (signal) =>
          fill(studies, signal),
        );
      } else job.clear(gapRemark(studies));
    },
  );
  const grid = h("div", { class: "charts" }, ...charts.map(({ node }) => node));
  return card("Charts", [job.node], grid);
}

/**
 * Choosing the other menu's input swaps the two.
 * @param {Desk} desk
 */
function heatMenus(desk) {
  /**
   * @param {string} label
   * @param {"heatAcross" | "heatUp"} own
   * @param {"heatAcross" | "heatUp"} other
   */
  const axisMenu = (label, own, other) =>
    menu(desk, {
      label,
      labels: AXIS_LABELS,
      chosen: () => desk.sheet[own],
      choose: (name) =>
        desk.adjust((sheet) => {
          if (sheet[other] === name) sheet[other] = sheet[own];
          sheet[own] = name;
        }),
    });
  return [
    h(
      "label",
      {},
      h("span", { class: "unit" }, "across "),
      axisMenu("Heat map, across", "heatAcross", "heatUp"),
    ),
    h(
      "label",
      {},
      h("span", { class: "unit" }, "up "),
      axisMenu("Heat map, up", "heatUp", "heatAcross"),
    ),
  ];
}

/** @param {Study[]} studies @param {AbortSignal} signal */
async function fill(studies, signal) {
  await pause();
  for (const { sweep, draw } of studies) {
    let drawnAt = performance.now();
    while (sweep.open.length > 0) {
      await sweep.fillNext(signal);
      if (sweep.open.length > 0 && performance.now() - drawnAt < REDRAW_MS) continue;
      draw();
      drawnAt = performance.now();
    }
  }
  return gapRemark(studies);
}

/** @param {Study[]} studies */
const gapRemark = (studies) =>
  studies.some(({ sweep }) => sweep.points.includes(null))
    ? "Gaps are inputs that this model does not price."
    : "";
