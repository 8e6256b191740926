// The tables of curves, smiles, surfaces, dividends and schedules, and their small plots.

export const listStyles = /* css */ `
  .part { padding-top: 10px; border-top: 1px solid var(--border); }
  .part > * + *, .plotted ~ :is(.remark, .help) { margin-top: 6px; }
  .term-part > :not([hidden]) ~ :not(.remark:empty) { margin-top: 10px; }
  .term-part .field > .segmented { margin-top: 4px; }
  .term-part .field > select { width: 100%; height: 30px; }
  .term-part .stacked { align-items: start; }
  .term-part summary { padding-block: 0; color: var(--text); font-size: 13px; font-weight: 600; }
  .plotted { display: flex; flex-wrap: wrap; align-items: start; gap: 8px 14px; }
  .plotted > .scroller { flex: none; max-width: 100%; }
  .list { width: auto; }
  .list th[scope="col"] { padding: 0 3px 3px 0; }
  .list th .unit { display: block; font-size: 11px; white-space: nowrap; }
  .list td { padding: 0 3px 3px 0; }
  .list td.unit { padding-right: 6px; font-size: 11px; }
  .list td:last-child { width: 24px; min-width: 24px; padding-right: 0; }
  .list .fit { min-width: 72px; }
  .list input { text-align: right; }
  .surface .fit { min-width: 44px; }
  .surface th[scope="col"] { vertical-align: middle; }
  .surface input.edge { background: var(--wash); font-size: 13px; font-weight: 400; }
  .surface tr > :first-child { position: sticky; left: 0; background: var(--surface); }
  .surface td > .quiet { display: block; margin-inline: auto; }
  .surface td input { scroll-margin-left: 80px; }
  input.listed::placeholder { color: var(--accent); opacity: 1; }

  .sketch {
    display: grid;
    flex: 1 1 110px;
    grid-template: 96px auto / auto minmax(0, 1fr);
    gap: 5px 7px;
    padding: 8px 4px 0 0;
    color: var(--muted);
    font-size: 11px;
    line-height: 1;
  }
  .sketch[data-marks="ticks"] { grid-template-rows: 20px auto; padding-top: 38px; }
  .sketch[data-marks="ticks"] .ys > * { display: none; }
  .sketch .ys { display: flex; flex-direction: column; align-items: end; justify-content: space-between; margin-block: -5px; }
  .sketch .ys:has([hidden]) { justify-content: center; }
  .sketch .xs { display: flex; grid-column: 2; justify-content: space-between; gap: 6px; }
  .sketch .xs:has([hidden]) { justify-content: center; }
  .sketch svg { width: 100%; height: 100%; overflow: visible; border: solid var(--border); border-width: 0 0 1px 1px; }
  .sketch path { fill: none; stroke: var(--accent); stroke-width: 1.5; vector-effect: non-scaling-stroke; }
  .sketch .dots { stroke-width: 5; stroke-linecap: round; }

  @container (max-width: 520px) {
    .surface { --inset: 2px; }
    .surface :is(input[type], input.edge, th > .fit), .surface th[scope="col"] { font-size: 11px; }
    .surface .fit { min-width: 28px; }
    .surface :is(td, th[scope="col"]) { padding-right: 2px; }
  }
`;
