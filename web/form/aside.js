// What a switch sets aside, so that switching back gives it again.
//
// A switch, such as that of the payoff, rewrites some entries of the form and of its assets. Their
// earlier texts are kept in the `aside` of the form or asset that held them, under the side that was left.

/** @typedef {Record<string, any> & { aside?: Record<string, string> }} Holder The form, or an asset's row. */

/**
 * Entries that a switch rewrites, and that are given back together.
 * @typedef {object} Rewritten
 * @property {string} name
 * @property {[holder: Holder, entries: string[]][]} holders
 * @property {boolean} isCarried True if the two sides say one thing in different terms. An edit is then
 *   carried across the switch. Otherwise each side keeps its own entries.
 * @property {() => unknown} [dependsOn] Other inputs, whose change counts as an edit of these entries. Entries
 *   that could not be worked out depend on none, so that correcting an input does not lose what was set aside.
 */

/** @param {Holder} holder @param {string} key @param {string} text */
export function putAside(holder, key, text) {
  holder.aside = { ...holder.aside, [key]: text };
}

/** Removes a text from those set aside, and gives it. @param {Holder} holder @param {string} key */
export function takeAside(holder, key) {
  const { [key]: text, ...rest } = holder.aside ?? {};
  if (Object.keys(rest).length > 0) holder.aside = rest;
  else delete holder.aside;
  return /** @type {string | undefined} */ (text);
}

/** A short text that changes when `value` does: the FNV-1a hash of its JSON. @param {unknown} value */
export function fingerprint(value) {
  const json = JSON.stringify(value);
  let hash = 0x811c9dc5;
  for (let at = 0; at < json.length; at++) hash = Math.imul(hash ^ json.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}

/**
 * Moves a switch. Entries that are still as the switch wrote them are not set aside, since it can write
 * them again: so a switch there and back leaves no trace.
 * @param {Rewritten[]} parts
 * @param {[from: string, to: string]} sides
 * @param {() => void} restate Writes the entries of the new side from those of the old one.
 */
export function flip(parts, [from, to], restate) {
  if (from === to) return;
  const found = parts.map((part) => {
    takeSide(part, from);
    const kept = takeSide(part, to);
    return { part, kept, left: textsOf(part), isUnedited: kept?.written === printOf(part) };
  });
  restate();
  for (const { part, kept, left, isUnedited } of found) {
    const isGivenBack = kept && (isUnedited || !part.isCarried);
    if (isGivenBack) write(part, kept.texts);
    if (!isUnedited && fingerprint(left) !== fingerprint(textsOf(part)))
      putSide(part, from, left, isGivenBack ? "" : printOf(part));
  }
}

/** @typedef {(string | undefined)[][]} Texts For each holder, each entry's text, if it has that entry. */

/** @param {Rewritten} part @returns {Texts} */
const textsOf = ({ holders }) =>
  holders.map(([holder, entries]) => entries.map((key) => holder[key]));

/** @param {Rewritten} part */
const printOf = (part) => fingerprint([textsOf(part), part.dependsOn?.()]);

/**
 * An asset that was added on the other side has nothing set aside, and its entries are left to fill in.
 * @param {Rewritten} part
 * @param {Texts} texts
 */
function write({ holders }, texts) {
  for (const [at, [holder, entries]] of holders.entries()) {
    const isNew = texts[at].every((text) => text === undefined);
    for (const [place, key] of entries.entries()) {
      const text = isNew ? "" : texts[at][place];
      if (text === undefined) delete holder[key];
      else holder[key] = text;
    }
  }
}

/**
 * @param {Rewritten} part
 * @param {string} side
 * @param {Texts} texts
 * @param {string} written The fingerprint of what the switch wrote in their place.
 */
function putSide({ name, holders }, side, texts, written) {
  putAside(holders[0][0], `${name} ${side}`, written);
  for (const [at, [holder, entries]] of holders.entries()) {
    for (const [place, text] of texts[at].entries())
      if (text !== undefined) putAside(holder, `${name} ${side} ${entries[place]}`, text);
  }
}

/** Gives nothing if the assets have all been replaced since. @param {Rewritten} part @param {string} side */
function takeSide({ name, holders }, side) {
  const written = takeAside(holders[0][0], `${name} ${side}`);
  const texts = holders.map(([holder, entries]) =>
    entries.map((key) => takeAside(holder, `${name} ${side} ${key}`)),
  );
  const [first, ...assets] = texts.map((own) => own.some((text) => text !== undefined));
  const isWhole = written !== undefined && first && (assets.length === 0 || assets.includes(true));
  return isWhole ? { written, texts } : undefined;
}
