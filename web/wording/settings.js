// What the page calls the settings that the pricer's errors name.

/**
 * Each setting's label, and the entry of the form that holds it, if one does.
 * @type {Record<string, [label: string, entry?: string]>}
 */
const SETTING_LABELS = {
  asOf: ["Book's valuation date"],
  assets: ["Chain's asset"],
  chains: ["Chains"],
  confidence: ["Confidence"],
  expiry: ["Chain's expiry"],
  history: ["Closing prices"],
  market: ["Open a market"],
  rates: ["Par yields"],
  spots: ["Chain's spot"],
  window: ["Most days"],
  columns: ["How to read the file"],
  correlation: ["Correlation file"],
  dateOrder: ["Order of dates"],
  decimal: ["Decimal mark"],
  sheet: ["Sheet"],
  nearestCorrelation: ["Use the nearest valid matrix"],
  spotShifts: ["Spots", "spotMove"],
  volShifts: ["Volatilities", "volMove"],
  correlationShifts: ["Correlations", "correlationMove"],
  days: ["Time passing", "daysOn"],
  paths: ["Paths", "paths"],
  dates: ["Dates", "exposureDates"],
  horizon: ["Horizon", "horizon"],
  quantiles: ["Quantile", "quantile"],
  hazardRate: ["Hazard rate", "hazardRate"],
  recovery: ["Recovery", "recovery"],
  otherCorrelation: ["Other correlation", "otherCorrelation"],
};

/** @param {string} setting Its name in JS. */
export const settingLabel = (setting) => `“${SETTING_LABELS[setting]?.[0] ?? setting}”`;

/** @param {string} setting Its name in JS. */
export const settingEntry = (setting) => SETTING_LABELS[setting]?.[1];
