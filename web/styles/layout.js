// The theme, the arrangement of the panels, and their text.

export const layoutStyles = /* css */ `
  :host { display: block; width: 100%; container-type: inline-size; }
  :host([hidden]), [hidden] { display: none !important; }
  * { box-sizing: border-box; }
  h2, h3, p, dl, dd, figure { margin: 0; }

  .frame {
    --accent: var(--deep-basket-accent, light-dark(#1f57c9, #7dabff));
    --surface: var(--deep-basket-surface, light-dark(#ffffff, #171c26));
    --text: var(--deep-basket-text, light-dark(#182031, #e6eaf2));
    --muted: var(--deep-basket-muted, light-dark(#596579, #9ba7bb));
    --border: var(--deep-basket-border, light-dark(#e1e5ec, #2b3342));
    --error: var(--deep-basket-error, light-dark(#b8231a, #ff9488));
    --radius: var(--deep-basket-radius, 10px);
    --edge: color-mix(in srgb, var(--muted) 45%, var(--surface));
    --wash: color-mix(in srgb, var(--muted) 9%, var(--surface));
    --tint: color-mix(in srgb, var(--accent) 11%, var(--surface));
    --toolbar: 0px;
    color: var(--text);
    font: 13px/1.45 var(--deep-basket-font, Inter, system-ui, sans-serif);
    font-variant-numeric: tabular-nums;
  }
  .areas { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
  .area { display: flex; flex-direction: column; gap: 12px; min-width: 0; }
  .area > :last-child { flex-grow: 1; }

  .with-toolbar { --toolbar: 36px; }
  .area.toolbar {
    position: sticky;
    top: 0;
    z-index: 3;
    flex-direction: row;
    height: var(--toolbar);
    padding-inline: 6px;
    border: 1px solid var(--border);
    border-radius: var(--radius) var(--radius) 0 0;
    background: var(--surface);
  }
  .with-toolbar .areas:not(.with-top.with-inputs) > :first-child > :first-child, .with-toolbar .top .card {
    border-top: 0;
    border-top-left-radius: 0;
    border-top-right-radius: 0;
  }
  .tabs, .undo { display: flex; }
  .undo { align-items: center; justify-content: end; }
  .toolbar button { border-color: transparent; background: none; outline-offset: -2px; }
  .tabs button { height: 100%; padding-inline: 10px; border-width: 0 0 2px; border-radius: 0; color: var(--muted); font-weight: 600; }
  .tabs [aria-selected="true"] { border-color: var(--accent); color: var(--text); }

  /* The price stays in sight while its inputs scroll, and focus stays clear of it. */
  .with-inputs > .top { position: sticky; top: var(--toolbar); z-index: 2; }
  .with-inputs > .top .card { box-shadow: 0 2px 8px #0000000d; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
  input, select, button, textarea, summary, [tabindex] { scroll-margin-top: calc(120px + var(--toolbar)); }

  .book { display: grid; grid-template-columns: minmax(0, 1fr); align-items: start; gap: 12px 40px; }
  .book > .figures { grid-column: 1 / -1; }
  /* Room for a result that comes and goes with each edit. */
  .outcome { min-height: 252px; }

  @container (min-width: 900px) {
    .with-inputs.with-outputs { grid-template-columns: minmax(440px, 3fr) minmax(0, 5fr); }
    .area:not(.inputs, .outputs) { grid-column: 1 / -1; }
    .with-inputs .charts { position: sticky; top: calc(84px + var(--toolbar)); }
    .pair { flex-direction: row; }
    .pair > .card { flex: 1 1 0; min-width: 0; }
    .book { grid-template-columns: minmax(0, 5fr) minmax(0, 3fr); }
    /* Dates and currencies make the table of trades wider. */
    .book.dated { grid-template-columns: minmax(0, 7fr) minmax(0, 3fr); column-gap: 20px; }
  }

  .card {
    padding: 14px 16px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    contain: content;
  }
  .card > * + * { margin-top: 10px; }
  .bar { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; }
  .bar > :first-child { margin-right: auto; }
  h2 { font-size: 14px; font-weight: 650; }
  h3 { font-size: 13px; font-weight: 600; }

  .unit, .help, .remark, dt { color: var(--muted); font-size: 12px; font-weight: 400; }
  .remark, .notice { overflow-wrap: anywhere; white-space: pre-line; }
  .remark::first-letter { text-transform: uppercase; }
  .remark.problem { color: var(--error); }
  .notice:not(:empty) { padding: 6px 10px; border-radius: 6px; background: var(--tint); font-size: 12px; }
  .job { display: flex; align-items: center; gap: 10px; }
  /* An empty live region keeps its place in the tree, so that its next text is announced. */
  .card :is(.remark:empty, .notice:empty, .help:empty, .job:has(.remark:empty)) { margin: 0; }

  .figures { display: flex; flex-wrap: wrap; gap: 8px 32px; }
  .value { font-size: 16px; font-weight: 600; }
  .value + .unit { margin-left: 3px; }
  .headline { display: flex; flex-wrap: wrap; align-items: center; gap: 0 40px; padding-block: 10px; }
  .headline .figures { gap: 4px 48px; }
  .headline .value { font-size: 24px; line-height: 1.2; letter-spacing: -0.01em; }
  .headline .figure:first-child .value { color: var(--accent); }
  .headline > .job { flex: 1 1 280px; margin: 0; }

  @container (max-width: 520px) {
    .card { padding: 12px 10px; }
    .headline { padding-block: 6px; }
    .headline .figures { flex: 1 0 100%; flex-wrap: nowrap; justify-content: space-between; gap: 10px; }
    .headline :is(dt, .unit) { display: block; font-size: 11px; line-height: 1.3; }
    .headline dt { white-space: nowrap; }
    .figures { gap: 8px 16px; }
    .card:not(.headline) .figure { flex: 1 1 88px; }
    .value { display: block; }
    .value + .unit { margin: 0; }
    .headline .value { font-size: 19px; }
  }
`;
