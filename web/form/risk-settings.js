// The settings of scenarios and exposure, as typed. The option and the book each have their own.

export const RISK_SETTINGS = {
  /** The scenario grid: its largest moves, in percent and in points, and what applies to all of it. */
  spotMove: "20",
  volMove: "5",
  correlationMove: "0",
  daysOn: "0",
  /** Exposure. The quantile, hazard rate and recovery are in percent. A blank horizon is the last expiry. */
  paths: "10000",
  exposureDates: "50",
  horizon: "",
  quantile: "95",
  hazardRate: "2",
  recovery: "40",
  otherCorrelation: "",
};

/** @typedef {typeof RISK_SETTINGS} RiskSettings */

/**
 * A copy of just these settings.
 * @param {RiskSettings} holder
 */
export const riskSettingsOf = (holder) =>
  /** @type {RiskSettings} */ (
    Object.fromEntries(Object.keys(RISK_SETTINGS).map((key) => [key, Reflect.get(holder, key)]))
  );
