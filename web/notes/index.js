// All that the element fetches for barriers and notes.

// The element is loaded already. Naming it here keeps the bundler from splitting the element's file in two,
// which would cost every first price another request.
import "../element/deep-basket.js";

export { markedBarriers, noteCharts } from "./charts.js";
export { setKind } from "./kinds.js";
export { termSheet } from "./term-sheet.js";
