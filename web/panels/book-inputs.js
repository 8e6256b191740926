// What the user gave as a book, and how to read it. Each change makes a new value, for the history to keep.

/** @typedef {Omit<import("../api/risk.js").ReadSettings, "columns" | "correlation" | "smiles" | "market">} FileSettings */

/**
 * @typedef {object} BookChoices
 * @property {FileSettings} settings
 * @property {File} [matrix] The file of correlations.
 * @property {File} [chain] The option chain.
 * @property {Record<string, string>} meanings What columns hold, by their headings. These serve any book.
 * @property {{ name?: string, headings: string }} [madeFor] The book that the settings and those files
 *   were chosen for, once another may have been opened. They serve a book with its name or its headings.
 */

/**
 * @typedef {object} BookInputs
 * @property {string} text The book, unless it is blank.
 * @property {File} [file] The book while the text is blank.
 * @property {BookChoices} choices
 */

/** @type {BookInputs} */
export const NO_BOOK = { text: "", choices: { settings: {}, meanings: {} } };

/** The text or the file that is the book, if there is one. @param {BookInputs} inputs */
export const sourceOf = ({ text, file }) => (text.trim() ? text.trimEnd() : file);

/** @param {BookInputs} inputs */
export function fileName(inputs) {
  const source = sourceOf(inputs);
  return typeof source === "string" ? undefined : source?.name;
}

/**
 * The choices as they are to go to another book: marked with the present book, unless they are marked
 * already, or were made before any book was opened.
 * @param {BookInputs} inputs
 * @param {string | undefined} headings Those of the present book, if it has been read with these choices.
 * @returns {BookChoices}
 */
export function carried(inputs, headings) {
  const { choices } = inputs;
  if (!sourceOf(inputs) || (choices.madeFor && headings === undefined)) return choices;
  return { ...choices, madeFor: { name: fileName(inputs), headings: headings ?? "" } };
}
