// How long an edit takes to redraw the page with eight assets: `node bench/frame.js`.
//
// Each edit is a step of the strike's slider. The time runs from its input event until the browser
// has done that frame's script, style, layout and paint, less any idle wait for the frame to begin.
// The CPU time is given too, since other work on the machine changes it less.

import { launchChromium, PATIENCE_MS } from "../tests/browser/launch.js";
import { serve } from "../tests/browser/serve.js";

const [WARM_UP, EDITS] = [60, 200];
const FRAME_MS = 1000 / 60;

/** Runs in the page. An edit made as a frame begins is drawn by the first task after that frame. */
async function timeEdits(slider, count) {
  const times = [];
  const { port1, port2 } = new MessageChannel();
  for (let edit = 0; edit < count; edit++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    slider.value = 90 + (edit % 40) / 2;
    slider.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
    await new Promise((drawn) => {
      port1.onmessage = drawn;
      port2.postMessage(null);
    });
    times.push(performance.now() - start);
    const root = slider.getRootNode();
    if (!root.host.result || root.querySelector("[data-panel=charts] .job .remark").textContent) {
      throw new Error(`at a strike of ${slider.value}, some of the work was left for later`);
    }
  }
  return times;
}

const [site, browser] = await Promise.all([serve(), launchChromium()]);
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 1400 } });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`${site.url}web/`);
  await page.getByLabel("Examples").selectOption("Example: eight sectors, call");
  const slider = page.getByLabel("Strike slider");
  const devtools = await page.context().newCDPSession(page);
  await slider.evaluate(timeEdits, WARM_UP);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const sorted = (await slider.evaluate(timeEdits, EDITS)).sort((a, b) => a - b);
  const { metrics } = await devtools.send("Performance.getMetrics");
  const cpuMs = (1000 * metrics.find(({ name }) => name === "TaskDuration").value) / EDITS;
  const [median, slow] = [0.5, 0.95].map((share) => sorted[Math.floor(share * EDITS)].toFixed(1));
  console.log(
    `Edit to redraw, 8 assets, Chromium ${browser.version()}: median ${median} ms, ` +
      `95th percentile ${slow} ms over ${EDITS} edits, ` +
      `${cpuMs.toFixed(1)} ms of main-thread CPU each (a 60 Hz frame is ${FRAME_MS.toFixed(1)} ms)`,
  );
} finally {
  await browser.close();
  site.close();
}
