// Statistics, and their way into Markdown tables.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length);
export const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en");
export const [duration, spread] = [
  (time) =>
    time < 1e-3
      ? `${figure(time * 1e6)} µs`
      : time < 1
        ? `${figure(time * 1e3)} ms`
        : `${figure(time)} s`,
  (times) =>
    `${duration(median(times))} ± ${figure(Math.round((50 * (Math.max(...times) - Math.min(...times))) / median(times)))}%`,
];
export const table = (head, rows) =>
  console.log(
    `\n${[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`,
  );

export const ratio = (slow, fast) => `${figure(median(slow) / median(fast))} times`;

/**
 * A peer's time at the `wanted` error, on the least-squares line through the logarithms of its `runs`.
 * @param {{ error: number, seconds: number }[]} runs
 * @param {number} wanted
 */
export function secondsAt(runs, wanted) {
  const points = runs.map(({ error, seconds }) => [error, seconds].map(Math.log));
  const mean = (part) => points.reduce((total, point) => total + part(point), 0) / points.length;
  const [x, y] = [mean(([x]) => x), mean(([, y]) => y)];
  const slope =
    mean((point) => (point[0] - x) * (point[1] - y)) / mean((point) => (point[0] - x) ** 2);
  return Math.exp(y + slope * (Math.log(wanted) - x));
}
