// The exposure profile and CVA, simulated in a worker on request.

import { LineChart } from "../charts/line-chart.js";
import { button, card, h, setText } from "../controls/dom.js";
import { figure, figures } from "../controls/figure.js";
import { fixed, formatFor } from "../controls/format.js";
import { Job } from "../controls/job.js";
import { settingFields } from "../controls/settings.js";
import { RULES } from "../form/fields.js";
import { hasTerms } from "../form/terms.js";
import { onBooks } from "../pricing/loaded-model.js";

/** @import { Exposure, Profile } from "../api/risk.js" */
/** @import { Store } from "../element/store.js" */
/** @import { Subject } from "./holdings.js" */

const NEEDS_MODEL =
  "The exposure of a barrier option or a note needs its own network. The Model panel says how to train one.";

/** @param {Store} store @param {Subject} subject */
export function exposurePanel(store, subject) {
  const job = new Job(store, subject);
  const caption = h("span", { class: "unit" });
  const chart = new LineChart("Exposure against time", ["Expected", "Potential"], store.lifetime);
  const [expected, potential, cva] = ["Peak expected", "Peak potential", "CVA"].map((label) =>
    figure(label),
  );
  const settings = settingFields(store, subject, job, {
    paths: { label: "Paths", rule: RULES.amount },
    exposureDates: { label: "Dates", rule: RULES.amount },
    horizon: {
      label: "Horizon",
      unit: "years",
      placeholder: "expiry",
      rule: RULES.amount,
      optional: true,
    },
    quantile: { label: "Quantile", unit: "%", rule: RULES.share, small: 0.01 },
    hazardRate: { label: "Hazard rate", unit: "%", rule: RULES.share },
    recovery: { label: "Recovery", unit: "%", rule: RULES.share },
    otherCorrelation: { label: "Other correlation", rule: RULES.correlation, optional: true },
  });

  /** @param {Exposure} exposure */
  const draw = (exposure) => {
    const lines = [exposure.expected, exposure.potential[0]].map(({ values }) => values);
    const x = {
      label: "Years",
      values: exposure.times,
      format: (/** @type {number} */ years) => fixed(years, 2),
    };
    chart.show(x, { format: formatFor(lines.flat()), fromZero: true }, lines);
    expected.set(...withError(peak(exposure.expected)));
    potential.set(...withError(peak(exposure.potential[0])));
    if (exposure.cva) cva.set(...withError(exposure.cva));
    const counts = `${fixed(exposure.repricings, 0)} repricings, ${fixed(exposure.byReference, 0)} of them by the reference pricer.`;
    return [counts, "Each ± is one standard error.", ...exposure.notes].join(" ");
  };
  const simulate = button("Simulate", () => {
    const [held, values] = [subject.holdings(), settings.read()];
    if (!held || !values) return;
    const { quantile, exposureDates, horizon, otherCorrelation, ...rest } = values;
    const given = {
      ...rest,
      dates: exposureDates,
      quantiles: [quantile],
      ...(!Number.isNaN(horizon) && { horizon }),
      ...store.reading.settings,
      market: held.market,
      ...(!Number.isNaN(otherCorrelation) && { otherCorrelation }),
    };
    job.run("Simulating…", async (signal) => {
      /** @param {number} done */
      const progress = (done) => signal.aborted || job.progress(done);
      return draw(
        await onBooks(store.loaded, "exposure", [held.contents, given], signal, progress),
      );
    });
  });
  store.watchChanges(
    () => [...subject.key(), ...settings.texts()],
    () => {
      const held = subject.holdings();
      job.clear();
      const isUnsupported =
        subject.isOption() && hasTerms(store.form) && store.loaded?.pricer.model.family !== "note";
      if (isUnsupported) chart.clear(NEEDS_MODEL);
      else chart.clear(held ? "Press Simulate to draw it." : "");
      for (const each of [expected, potential, cva]) each.set(undefined);
      setText(caption, held ? `Netted, for ${held.name}` : "");
      simulate.disabled = !(settings.read() && held) || isUnsupported;
    },
  );
  return card(
    "Exposure",
    [caption, simulate],
    settings.node,
    chart.node,
    figures(expected, potential, cva),
    job.node,
  );
}

/** @param {Profile} profile */
function peak({ values, stdErrors }) {
  const at = values.indexOf(Math.max(...values));
  return { value: values[at], stdError: stdErrors[at] };
}

/** @param {{ value: number, stdError: number }} estimate @returns {[string, string]} */
function withError({ value, stdError }) {
  const format = formatFor([value]);
  return [format(value), `± ${format(stdError)}`];
}
