// The basket's table, the correlation matrix, and tables of results.

export const tableStyles = /* css */ `
  .scroller { max-height: 380px; overflow: auto; }
  table { width: 100%; border-spacing: 0; }
  th, td { padding: 0; font-weight: 400; text-align: right; }
  tr > :first-child { text-align: left; }
  th[scope="col"] { font-size: 12px; font-weight: 600; vertical-align: top; }
  th[scope="row"] { overflow-wrap: break-word; }
  thead, tfoot { position: sticky; z-index: 1; background: var(--surface); }
  thead { top: 0; }
  tfoot { bottom: 0; }
  td :is(input, textarea) { scroll-margin-top: 32px; }
  td :focus-visible { outline-offset: -2px; }

  .assets th { padding: 0 4px 4px 0; }
  th > .fit { font-size: 13px; font-weight: 400; }
  .assets th[scope="col"] { white-space: nowrap; }
  .assets th:first-child { width: 31%; }
  .assets td:first-child > .fit { min-width: 76px; }
  .assets thead td { width: 24px; }
  .assets tbody td:not(:last-child) { padding: 0 4px 4px 0; }
  .assets tbody td:last-child { padding-bottom: 4px; }
  .assets input { text-align: right; }
  .assets.terms th[scope="col"] { white-space: normal; }
  .assets.terms th:first-child { width: 26%; }
  .assets.terms th .unit { display: block; }
  .assets.terms tbody td:last-child { padding-right: 4px; }

  .matrix { border-spacing: 2px; font-size: 12px; }
  .matrix th { color: var(--muted); font-weight: 400; }
  .matrix th[scope="col"] { text-align: center; }
  .matrix th[scope="row"] { width: 96px; min-width: 72px; padding-right: 4px; line-height: 1.15; overflow-wrap: anywhere; }
  .matrix .fit { --inset: 1px; min-width: 30px; }
  .matrix td input[type] { border-color: transparent; }
  .matrix :is(td.shaded, td input[type].shaded) {
    --hue: var(--accent);
    border-radius: 4px;
    background: color-mix(in srgb, var(--hue) calc(var(--strength) * 42%), var(--wash));
    text-align: center;
  }
  .matrix :is(td.shaded, td input[type].shaded).negative { --hue: var(--error); }
  .grid td { width: 12.5%; height: 44px; padding: 0 4px; }
  .grid th[scope="row"] { width: auto; min-width: 0; overflow-wrap: normal; }
  .bar + .scroller > .matrix { margin-top: 4px; }

  .results :is(th, td) { padding: 4px 0 4px 10px; border-bottom: 1px solid var(--border); white-space: nowrap; }
  .results tr > :first-child { padding-left: 0; white-space: normal; }
  .results th .unit { display: block; font-size: 11px; }
  .columns { margin-bottom: 10px; }
  .columns :is(th, td) { text-align: left; }
  .columns select { min-width: 130px; }
  .notes { grid-column: 1 / -1; max-height: 160px; margin: 0; padding: 6px 10px; overflow: auto; border-left: 3px solid var(--error); background: var(--wash); list-style: none; }
  .notes:empty { display: none; }
  .results tfoot :is(th, td) { font-weight: 600; }

  @container (max-width: 520px) {
    .assets, .assets th > .fit, .results { font-size: 12px; }
    .assets { --inset: 3px; }
    /* The scenario grid turns on its side, so that it has fewer columns. */
    .matrix.grid { display: grid; grid-auto-flow: column; grid-template-rows: repeat(8, auto); gap: 2px; font-size: 11px; }
    .grid :is(thead, tbody, tr) { display: contents; }
    .grid tr > :is(th, td) { width: auto; height: auto; padding: 7px 1px; }
    .grid tbody th[scope="row"] { width: auto; padding: 7px 0; text-align: center; }
    /* A table of many columns takes two lines for each row. */
    .results.long { display: grid; grid-template-columns: repeat(5, auto); }
    .results.long :is(thead, tbody, tfoot, tr) { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; }
    .results.long tr { padding-block: 3px; border-bottom: 1px solid var(--border); }
    .results.long :is(th, td) { padding-block: 0; border: 0; }
    .results.long tr > :first-child { grid-row: span 2; }
    .assets th .unit { display: block; }
    .results :is(th, td) { padding-left: 6px; }
    .results thead th { white-space: normal; }
  }
`;
