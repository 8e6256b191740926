// The chart library. A first price does not wait for it: it is fetched once there is something to draw.

/** @type {typeof import("../vendor/uplot/uPlot.esm.js").default | undefined} */
export let Library;

export async function loadChartLibrary() {
  Library ??= (await import("../vendor/uplot/uPlot.esm.js")).default;
}
