// The charts of the option. The network fills them at once; what it leaves open comes from the
// worker, point by point.

import { AXIS_LABELS } from "../charts/axes.js";
import { HeatMap } from "../charts/heat-map.js";
import { LineChart } from "../charts/line-chart.js";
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
import { hasQuotes } from "../form/fronts.js";
import { hasTerms, isNote } from "../form/terms.js";
import { fitChart } from "../surfaces/fit-chart.js";
import { SKEW_LABELS, skewStudy } from "../surfaces/skew.js";
import { termPart } from "./term-parts.js";

/** @import { Study } from "../charts/studies.js" */
/** @import { Notes } from "./term-parts.js" */
/** @import { Store } from "../element/store.js" */

const PRICE_TITLE = "Price against basket level";

/** How often a chart is redrawn while its points come in. */
const REDRAW_MS = 100;

/** @param {Store} store */
export function chartsPanel(store) {
  const { lifetime } = store;
  const price = new LineChart(PRICE_TITLE, ["Price", "Payoff"], lifetime);
  const delta = new LineChart("Delta against basket level", ["Delta"], lifetime);
  const smile = new LineChart(SMILE_TITLE, ["Volatility"], lifetime);
  const correlation = new LineChart("Price against correlation", ["Price"], lifetime);
  const heat = new HeatMap("Price over two inputs", lifetime, heatMenus(store));
  const skew = new LineChart("", SKEW_LABELS, lifetime);
  const fit = { node: fitChart(store) };
  const charts = [price, delta, smile, correlation, skew, heat];
  const job = new Job(store);
  /** @type {{ notes: Notes, charts: ReturnType<Notes["noteCharts"]> } | undefined} */
  let terms;
  const noteBox = termPart(store, (notes) => {
    terms = { notes, charts: notes.noteCharts(store) };
    return [terms.charts.node];
  });

  store.watchChanges(
    () => [store.trade, store.form.heatAcross, store.form.heatUp, terms, store.form.kind],
    () => {
      const { trade, form } = store;
      job.clear();
      const hasSkew = hasQuotes(form) && !isNote(form) && form.averageOf !== "strike";
      show(skew.node, hasSkew);
      show(smile.node, !hasSkew && !isNote(form));
      for (const chart of [price, delta]) show(chart.node, !isNote(form));
      if (terms) show(terms.charts.node, isNote(form));
      if (!trade || (hasTerms(form) && !terms)) {
        terms?.charts.clear();
        for (const chart of charts) chart.clear();
        return;
      }
      price.retitle(PRICE_TITLE, ["Price", form.barrier ? "Payoff with no barrier" : "Payoff"]);
      const optionStudies = () => [
        hasSkew ? skewStudy(trade, skew) : strikeStudy(trade, smile),
        levelStudy(trade, price, delta, terms?.notes.markedBarriers(trade.option)),
      ];
      const studies = [
        ...(terms && isNote(form) ? [terms.charts.study(trade)] : optionStudies()),
        correlationStudy(trade, correlation),
        heatStudy(trade, form.heatAcross, form.heatUp, heat),
      ].filter((study) => study !== null);
      for (const study of studies) study.draw();
      if (openPoints(studies) > 0 || studies.some(({ prepare }) => prepare)) {
        job.runUnasked(openRemark(studies), (signal) => fill(studies, job, signal));
      } else job.clear(gapRemark(studies));
    },
  );
  const grid = h(
    "div",
    { class: "charts" },
    ...[price, delta, smile, skew, correlation, fit, heat].map(({ node }) => node),
  );
  return card("Charts", [job.node], noteBox, grid);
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
const openRemark = (studies) =>
  `Pricing ${openPoints(studies) > 0 ? `${openPoints(studies)} more points ` : ""}in the background…`;

/** @param {Study[]} studies @param {Job} job @param {AbortSignal} signal */
async function fill(studies, job, signal) {
  job.count(openRemark(studies));
  await pause();
  for (const { sweep, draw, prepare } of studies) {
    await prepare?.(signal);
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
