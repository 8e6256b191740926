// All that the element fetches for barriers and notes.

export { markedBarriers, noteCharts } from "./charts.js";
export { setKind } from "./kinds.js";
export { termSheet } from "./term-sheet.js";
