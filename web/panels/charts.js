// The charts of the option. The network fills them at once; what it leaves open comes from the
// worker, point by point.

import { AXIS_LABELS } from "../charts/axes.js";
import { HeatMap } from "../charts/heat-map.js";
import { LineChart } from "../charts/line-chart.js";
import { fitStudy, skewStudy } from "../charts/smiles.js";
import {
  correlationStudy,
  heatStudy,
  levelStudy,
  SMILE_TITLE,
  strikeStudy,
} from "../charts/studies.js";
import { menu } from "../controls/choice.js";
import { card, h, show } from "../controls/dom.js";
import { Job, pause } from "../controls/job.js";
import { assetName } from "../form/form.js";

/** @import { Study } from "../charts/studies.js" */
/** @import { Store } from "../element/store.js" */

/** How often a chart is redrawn while its points come in. */
const REDRAW_MS = 100;

/** @param {Store} store */
export function chartsPanel(store) {
  const { lifetime } = store;
  const price = new LineChart("Price against basket level", ["Price", "Payoff"], lifetime);
  const delta = new LineChart("Delta against basket level", ["Delta"], lifetime);
  const smile = new LineChart(SMILE_TITLE, ["Volatility"], lifetime);
  const correlation = new LineChart("Price against correlation", ["Price"], lifetime);
  const heat = new HeatMap("Price over two inputs", lifetime, heatMenus(store));
  const asset = h("select", {
    "aria-label": "Asset whose quotes are shown",
    change: () => store.redraw(),
  });
  const fit = new LineChart("Quotes and their fit", ["Fit", "Quote"], lifetime, {
    dots: true,
    tools: [asset],
  });
  const skew = new LineChart("", ["With smiles", "At flat volatilities"], lifetime);
  const charts = [price, delta, smile, correlation, fit, skew, heat];
  const job = new Job(store);

  store.watchChanges(
    () => [store.trade, store.form.heatAcross, store.form.heatUp, asset.selectedIndex],
    () => {
      const { trade, form } = store;
      job.clear();
      const quoted = [...form.assets.keys()].filter((at) => form.assets[at].smile?.trim());
      const chosen = quoted.includes(Number(asset.value)) ? Number(asset.value) : quoted[0];
      asset.replaceChildren(
        ...quoted.map((at) => new Option(assetName(form, at), String(at), false, at === chosen)),
      );
      for (const chart of [fit, skew]) show(chart.node, quoted.length > 0);
      show(smile.node, quoted.length === 0);
      if (!trade) {
        for (const chart of charts) chart.clear();
        return;
      }
      const studies = [
        ...(quoted.length > 0
          ? [fitStudy(trade, chosen, fit), skewStudy(trade, skew)]
          : [strikeStudy(trade, smile)]),
        levelStudy(trade, price, delta),
        correlationStudy(trade, correlation),
        heatStudy(trade, form.heatAcross, form.heatUp, heat),
      ].filter((study) => study !== null);
      for (const study of studies) study.draw();
      if (openPoints(studies) > 0) {
        job.runUnasked(openRemark(studies), (signal) => fill(studies, job, signal));
      } else job.clear(gapRemark(studies));
    },
  );
  const grid = h("div", { class: "charts" }, ...charts.map(({ node }) => node));
  return card("Charts", [job.node], grid);
}

/**
 * Choosing the other menu's input swaps the two.
 * @param {Store} store
 */
function heatMenus(store) {
  /**
   * @param {string} label
   * @param {"heatAcross" | "heatUp"} own
   * @param {"heatAcross" | "heatUp"} other
   */
  const axisMenu = (label, own, other) =>
    menu(store, {
      label,
      labels: AXIS_LABELS,
      chosen: () => store.form[own],
      choose: (name) =>
        store.adjust((form) => {
          if (form[other] === name) form[other] = form[own];
          form[own] = name;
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

/** @param {Study[]} studies */
const openPoints = (studies) => studies.reduce((count, { sweep }) => count + sweep.open.length, 0);

/** @param {Study[]} studies */
const openRemark = (studies) => `Pricing ${openPoints(studies)} more points in the background…`;

/** @param {Study[]} studies @param {Job} job @param {AbortSignal} signal */
async function fill(studies, job, signal) {
  job.count(openRemark(studies));
  await pause();
  for (const { sweep, draw } of studies) {
    let drawnAt = performance.now();
    while (sweep.open.length > 0) {
      await sweep.fillNext(signal);
      if (sweep.open.length > 0 && performance.now() - drawnAt < REDRAW_MS) continue;
      draw();
      job.count(openRemark(studies));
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
