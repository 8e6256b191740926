// The market and the reports on a book: their tables, the waterfall and the histogram.

export const reportStyles = /* css */ `
  .report > * + *, .part > * + * { margin-top: 10px; }
  .parts { display: grid; grid-template-columns: repeat(auto-fit, minmax(max(min(380px, 100%), 40%), 1fr)); align-items: start; gap: 18px 40px; }
  .card .inputs, .chosen { display: flex; flex-wrap: wrap; align-items: end; gap: 8px 12px; }
  .chosen { align-items: center; gap: 6px; overflow-wrap: anywhere; }
  .sorted button, th > button, .waterfall button { height: auto; padding: 0; border: 0; background: none; font: inherit; text-align: inherit; white-space: inherit; }
  .results :is(tbody th, td) > button { color: var(--accent); }
  .sorted :is(th, td).words { text-align: left; white-space: normal; }
  .sorted.results :is(th[scope="row"]) { white-space: nowrap; }
  .sorted.results thead th { white-space: normal; vertical-align: bottom; }
  .sorted.matrix td { height: 24px; padding: 0 3px; }
  .sorted.matrix th[scope="row"] { width: 1%; min-width: 56px; overflow-wrap: normal; }
  [aria-sort="ascending"] > button::after { content: "\\a0↑"; }
  [aria-sort="descending"] > button::after { content: "\\a0↓"; }
  .fill { border-radius: 2px; background: var(--accent); }
  .fill.negative { background: var(--error); }
  .fill.sum { background: var(--muted); }
  .waterfall { display: grid; grid-template-columns: auto minmax(0, 1fr) auto; margin-top: 8px; }
  .waterfall button { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; gap: 12px; line-height: 28px; }
  .waterfall button > :last-child { text-align: right; }
  .waterfall button:last-child { border-top: 1px solid var(--border); border-radius: 0; font-weight: 600; }
  .track, .histogram { position: relative; }
  .track > * { position: absolute; inset-block: 5px; min-width: 1px; }
  .track > .zero { inset-block: 0; background: var(--edge); }
  .histogram { display: flex; align-items: end; gap: 1px; height: 170px; margin-top: 8px; border-bottom: 1px solid var(--edge); }
  .histogram > span { flex: 1; }
  .histogram > .fill { min-height: 2px; }
  .histogram > .mark { position: absolute; inset-block: 0; width: min-content; padding-left: 4px; border-left: 1px dashed var(--error); font-size: 12px; }
  .ticks { position: relative; display: flex; justify-content: space-between; }
  .ticks > .zero { position: absolute; translate: -50%; }
`;
