// Fields, buttons, choices and sliders.

export const controlStyles = /* css */ `
  input, select, button, textarea { color: inherit; font: inherit; }
  input:not([type="radio"], [type="range"]), select, button, .box {
    min-width: 0;
    height: 28px;
    padding: 0 8px;
    border: 1px solid var(--edge);
    border-radius: 6px;
    background: var(--surface);
  }
  input[type="text"] { width: 100%; }
  textarea { display: block; width: 100%; padding: 8px 10px; border: 1px dashed var(--edge); border-radius: 6px; background: none; font: 12px/1.5 ui-monospace, monospace; resize: vertical; }
  .frame { --inset: 6px; }
  .fit::after {
    content: attr(data-text);
    display: block;
    height: 0;
    padding-inline: calc(var(--inset) + 2px);
    visibility: hidden;
    line-height: 0;
    white-space: pre;
  }
  .frame :is(.fit, .assets td, .list td, .list th) > :is(input[type], textarea) { display: block; width: 0; min-width: 100%; padding-inline: var(--inset); }
  .fit.wraps { display: grid; }
  .fit.wraps > textarea, .fit.wraps::after { grid-area: 1 / 1; height: auto; font: inherit; line-height: 20px; }
  .fit.wraps > textarea { padding-block: 3px; overflow: hidden; border-style: solid; resize: none; }
  .fit.wraps::after { padding: 4px calc(var(--inset) + 1px); overflow-wrap: anywhere; white-space: pre-wrap; }
  summary { width: fit-content; padding-block: 4px; color: var(--muted); font-size: 12px; cursor: pointer; }
  .card > details:not([open]) + details { margin-top: 0; }
  details > :not(summary), details .fields + .help { margin-top: 8px; }
  .contract { display: flex; flex-wrap: wrap; gap: 8px; }
  .contract > * { flex: 1 1 auto; }
  .contract select { field-sizing: content; min-width: 100%; height: 30px; }
  ::placeholder { color: var(--muted); }
  select { max-width: 100%; padding-inline: 4px; }
  button { padding-inline: 10px; font-weight: 500; white-space: nowrap; cursor: pointer; }
  button:hover:enabled:not([aria-disabled="true"]) { background: var(--wash); }
  button:disabled, button[aria-disabled="true"] { opacity: 0.45; cursor: default; }
  button.quiet { width: 24px; padding: 0; border: 0; color: var(--muted); font-size: 16px; }
  .job button { flex: none; height: 24px; font-size: 12px; }

  .fields { display: flex; flex-wrap: wrap; gap: 8px 12px; }
  .fields > * { flex: 1 1 124px; max-width: 100%; }
  .fields.compact > * { flex-basis: 118px; }
  .field > .remark, .fields input[type="range"], td > .remark { contain: inline-size; }
  .stacked { display: flex; flex-direction: column; justify-content: end; gap: 3px; }
  .field > label { display: block; margin-bottom: 3px; color: var(--muted); font-size: 12px; }
  .inline .field { display: grid; grid-template-columns: auto minmax(96px, auto); align-items: center; gap: 0 8px; }
  .inline .field > label { margin: 0; }
  .inline .field > .remark { grid-column: 1 / -1; }
  .field .box { display: flex; flex-wrap: wrap; align-items: center; height: auto; min-height: 30px; }
  .box > .fit { --inset: 0px; flex: 1 0 auto; min-width: 24px; max-width: 100%; }
  .frame .field .box input[type] { flex: 1; border: 0; outline: 0; background: none; }
  .box > input[type] { padding: 0; }
  .box > .unit { white-space: nowrap; }
  .box:focus-within { outline: 2px solid var(--accent); outline-offset: 1px; }
  .box:has([aria-invalid="true"]), .frame :is(input[type], select)[aria-invalid="true"]:not(.box *) {
    border-color: var(--error);
    box-shadow: inset 0 0 0 1px var(--error);
  }
  [aria-invalid="true"]:focus-visible, .box:has([aria-invalid="true"]) { outline-color: var(--error); }
  input[type="range"] { display: block; width: 100%; height: 24px; margin: 2px 0 0; accent-color: var(--accent); }

  .segmented { display: inline-flex; padding: 2px; border-radius: 7px; background: var(--wash); }
  .segmented label {
    position: relative;
    padding: 4px 8px;
    border-radius: 5px;
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
    white-space: nowrap;
  }
  .segmented input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: pointer; }
  .segmented label:has(:checked) { background: var(--surface); box-shadow: 0 0 0 1px var(--edge); color: var(--text); }
  .segmented label:has(:focus-visible) { outline: 2px solid var(--accent); outline-offset: 1px; }
  @container (max-width: 520px) {
    .contract > * { flex-basis: 40%; }
  }
  @media (forced-colors: active) {
    .segmented label:has(:checked) { text-decoration: underline; }
  }

  .chain label { display: grid; grid-template-columns: 1fr minmax(80px, auto); align-items: center; gap: 8px; padding: 3px; }
  .chain span { overflow-wrap: anywhere; }
  .chain input { text-align: right; }
`;
