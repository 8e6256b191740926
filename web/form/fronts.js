// The entries of an asset that stand in front of another: a smile or a surface takes the place of the volatility, and
// a curve of yields that of the dividend. The entry behind keeps its text meanwhile.

/** @typedef {keyof typeof FRONTS} Front */

/** Each such entry, with the one that it hides. */
export const FRONTS = /** @type {const} */ ({ smile: "vol", surface: "vol", yields: "dividend" });

/** @param {string} entry @returns {entry is Front} */
export const isFront = (entry) => Object.hasOwn(FRONTS, entry);

/** The entry that is in use in place of `entry`, if any. @param {Record<string, any>} asset @param {string} entry */
export const frontOf = (asset, entry) =>
  Object.keys(FRONTS)
    .filter(isFront)
    .find((front) => FRONTS[front] === entry && asset[front]?.trim());

/** Whether an asset has a smile or a surface. @param {Pick<import("./form.js").Form, "assets">} form */
export const hasQuotes = ({ assets }) => assets.some((asset) => frontOf(asset, "vol"));
