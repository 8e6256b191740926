// All that the element fetches once its first price is under way.

// The element is loaded already. Naming it here keeps the bundler from splitting the element's file in two,
// which would cost every first price another request.
import "../element/deep-basket.js";

export { showInMarket } from "../element/named-trade.js";
export { quotesDownload } from "../surfaces/download.js";
export { flatPrice } from "../surfaces/flat-price.js";
export { stickyChoice } from "../surfaces/sticky.js";
export { surfaceTable } from "../surfaces/table.js";
export { bookPanel } from "./book.js";
export { chartsPanel } from "./charts.js";
export { checkPanel } from "./check.js";
export { exposurePanel } from "./exposure.js";
export { marketPanel } from "./market.js";
export { modelPanel, modelRemark } from "./model.js";
export { quotePanel } from "./quote.js";
export { reportsPanel } from "./reports.js";
export { scenariosPanel } from "./scenarios.js";
