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
