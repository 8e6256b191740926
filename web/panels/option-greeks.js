// The Greeks that belong to a whole option or book, and not to one asset, in a trading desk's units.

import { figure } from "../controls/figure.js";
import { formatFor } from "../controls/format.js";
import { DAYS_PER_YEAR } from "../form/fields.js";

/**
 * @typedef {Record<"theta" | "rho" | "cega", number | null>} Sensitivities In the pricer's units.
 */

const GREEKS = /** @type {const} */ ([
  {
    key: "theta",
    label: "Theta",
    unit: "per calendar day",
    column: "theta_per_day",
    divisor: DAYS_PER_YEAR,
  },
  { key: "rho", label: "Rho", unit: "per basis point", column: "rho_per_bp", divisor: 10_000 },
  {
    key: "cega",
    label: "Cega",
    unit: "per +0.01 correlation",
    column: "cega_per_point",
    divisor: 100,
  },
]);

/**
 * Each under the name of its CSV column; null where there is none.
 * @param {Sensitivities | undefined} values
 * @returns {[column: string, value: number | null][]}
 */
export const inDeskUnits = (values) =>
  GREEKS.map(({ key, column, divisor }) => {
    const value = values?.[key] ?? null;
    return [column, value === null ? null : value / divisor];
  });

export function optionGreeks() {
  const items = GREEKS.map(({ label, unit }) => figure(label, unit));
  /** @param {Sensitivities | undefined} values */
  const set = (values) => {
    for (const [at, [, value]] of inDeskUnits(values).entries())
      items[at].set(formatFor([value])(value));
  };
  return { items, set };
}
