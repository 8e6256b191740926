// The basket's table, the correlation matrix, and tables of results.

export const tableStyles = /* css */ `
  .scroller { max-height: 380px; overflow: auto; }
  table { width: 100%; border-spacing: 0; }
  th, td { padding: 0; font-weight: 400; text-align: right; }
  tr > :first-child { text-align: left; }
  th[scope="col"] { font-size: 12px; font-weight: 600; vertical-align: top; }
  th[scope="row"] { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  thead, tfoot { position: sticky; z-index: 1; background: var(--surface); }
  thead { top: 0; }
  tfoot { bottom: 0; }
  td > input { scroll-margin-top: 32px; }
  td > :focus-visible { outline-offset: -2px; }

  .assets { table-layout: fixed; }
  .assets th { padding: 0 6px 4px 0; }
  .assets th:first-child { width: 29%; }
  .assets th:nth-child(3) { width: 21%; }
  .assets th:nth-child(2) { width: 17%; }
  .assets thead td { width: 24px; }
  .assets tbody td:not(:last-child) { padding: 0 4px 4px 0; }
  .assets tbody td:last-child { padding-bottom: 4px; }
  .assets td > input[type] { padding-inline: 6px; }
  .assets td:not(:first-child) > input { text-align: right; }
  .assets.terms th:not(:first-child) { width: auto; }
  .assets.terms th:first-child { width: 22%; }
  .assets.terms th:nth-child(5) { width: 76px; }
  .assets.terms th .unit { display: block; white-space: nowrap; }
  .assets.terms tbody td:last-child { padding-right: 4px; }

  .matrix { border-spacing: 2px; font-size: 12px; }
  .matrix th { color: var(--muted); font-weight: 400; }
  .matrix th[scope="col"] { text-align: center; }
  .matrix th[scope="row"] { width: 96px; max-width: 96px; padding-right: 4px; }
  .matrix td > input[type] { min-width: 38px; padding: 0 2px; border-color: transparent; text-overflow: clip; }
  .matrix :is(td.shaded, td > input.shaded) {
    --hue: var(--accent);
    border-radius: 4px;
    background: color-mix(in srgb, var(--hue) calc(var(--strength) * 42%), var(--wash));
    text-align: center;
  }
  .matrix :is(td.shaded, td > input.shaded).negative { --hue: var(--error); }
  .grid td { width: 12.5%; height: 44px; padding: 0 4px; }
  .grid th[scope="row"] { width: auto; }
  .bar + .scroller > .matrix { margin-top: 4px; }

  .results :is(th, td) { padding: 4px 0 4px 10px; border-bottom: 1px solid var(--border); white-space: nowrap; }
  .results tr > :first-child { max-width: 150px; padding-left: 0; }
  .results th .unit { display: block; font-size: 11px; }
  .columns { margin-bottom: 10px; }
  .columns :is(th, td) { text-align: left; }
  .columns select { min-width: 130px; }
  .notes { grid-column: 1 / -1; max-height: 160px; margin: 0; padding: 6px 10px; overflow: auto; border-left: 3px solid var(--error); background: var(--wash); list-style: none; }
  .notes:empty { display: none; }
  .results tfoot :is(th, td) { font-weight: 600; }

  @container (max-width: 520px) {
    .assets, .results { font-size: 12px; }
    .assets th:first-child { width: 24%; }
    .assets td > input[type] { padding-inline: 3px; }
    .assets th .unit { display: block; }
    .results :is(th, td) { padding-left: 6px; }
    .results tr > :first-child { max-width: 80px; }
    .results thead th { white-space: normal; }
  }
`;
