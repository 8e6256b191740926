// The charts' frames, and the few rules that uPlot needs to place its canvas and cursor.

export const chartStyles = /* css */ `
  [data-panel="charts"] > .bar { min-height: 24px; }
  .charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(max(min(260px, 100%), 40%), 1fr)); gap: 14px 20px; }
  .chart { position: relative; min-width: 0; }
  .chart:is(.heat, .across) { grid-column: 1 / -1; }
  .readout { min-height: 18px; color: var(--muted); font-size: 12px; }
  .plot { height: 168px; contain: strict; border-radius: 4px; }
  .heat .plot { height: clamp(210px, 24cqw, 320px); }
  .plot:not(:has(.uplot:not([hidden]))) { background: var(--wash); }

  .key, .colour-key { display: inline-flex; align-items: center; gap: 6px; color: var(--muted); font-size: 12px; }
  .key::before { content: ""; width: 18px; border-top: 1.5px dashed; }
  .key.dots::before { width: 6px; height: 6px; border: 0; border-radius: 50%; background: currentColor; }
  .key.hollow::before { border: 1px solid; background: none; }
  .ramp { width: 72px; height: 8px; border-radius: 4px; }
  .palette { position: absolute; }
  .palette > * { transition: color 1ms; }

  .u-wrap { position: relative; user-select: none; }
  .u-over, .u-under, .u-axis { position: absolute; }
  .uplot canvas { position: relative; display: block; width: 100%; height: 100%; }
  .u-cursor-x { position: absolute; top: 0; left: 0; height: 100%; border-right: 1px solid var(--muted); pointer-events: none; }
  .u-off, .u-select { display: none; }

  @container (max-width: 520px) {
    .readout { min-height: 32px; font-size: 11px; }
  }
`;
