// The basket's level: the number in which strikes, percentages and chart axes are quoted.

/** @typedef {{ payoff: "arithmetic" | "geometric", spots: number[], weights: number[] }} Basket */

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @param {Basket} basket */
export function basketLevel({ payoff, spots, weights }) {
  return payoff === "geometric"
    ? spots.reduce((product, spot, index) => product * spot ** weights[index], 1)
    : sum(spots.map((spot, index) => spot * weights[index]));
}

/**
 * Multiplying every spot by a factor multiplies the level by that factor to this power.
 * @param {Basket} basket
 */
export const levelPower = ({ payoff, weights }) => (payoff === "geometric" ? sum(weights) : 1);
