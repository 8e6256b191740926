// The basket's level: the number in which strikes, percentages and chart axes are quoted.

export { basketLevel } from "../api/rules.js";

/** @typedef {{ payoff: "arithmetic" | "geometric", spots: number[], weights: number[] }} Basket */

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * Multiplying every spot by a factor multiplies the level by that factor to this power.
 * @param {Basket} basket
 */
export const levelPower = ({ payoff, weights }) => (payoff === "geometric" ? sum(weights) : 1);
