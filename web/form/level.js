// The basket's level: the number in which strikes, percentages and chart axes are quoted.

import { basketLevels } from "../api/rules.js";

/**
 * @typedef {object} Basket
 * @property {import("./form.js").Form["payoff"]} payoff
 * @property {number[]} spots
 * @property {number[]} weights
 * @property {number[]} [initial]
 */

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @param {Basket} basket */
export const basketLevel = (basket) => basketLevels(basket).level;

/**
 * The larger of its long and short sides. With no short asset, that is its level.
 * @param {Basket} basket
 */
export const basketSize = (basket) => basketLevels(basket).size;

/**
 * What a strike or a weight in percent is a share of: the size, at the initial levels if there are any.
 * @param {Basket} basket
 */
export const percentBase = (basket) =>
  basketSize({ ...basket, spots: basket.initial ?? basket.spots });

/**
 * The larger of the sums of the positive and of the negative amounts.
 * @param {number[]} amounts
 */
export const largerSide = (amounts) =>
  basketSize({ payoff: "arithmetic", weights: amounts, spots: amounts.map(() => 1) });

/** @param {Basket} basket */
export const hasShortAsset = ({ weights }) => weights.some((weight) => weight < 0);

/**
 * Multiplying every spot by a factor multiplies the level by that factor to this power.
 * @param {Basket} basket
 */
export const levelPower = ({ payoff, weights }) => (payoff === "geometric" ? sum(weights) : 1);
