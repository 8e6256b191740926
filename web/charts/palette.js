// The theme's colours and font, as a canvas needs them: resolved, and renewed when they change.

import { h } from "../controls/dom.js";

const ROLES = /** @type {const} */ (["accent", "muted", "border", "surface", "text", "error"]);

/** @typedef {Record<(typeof ROLES)[number] | "font", string>} Colours */

export class Palette {
  /**
   * Holds a swatch for each colour. A swatch's transition tells us of a new theme, whatever its
   * cause.
   */
  node = h("span", { class: "palette" });

  /** @type {Colours | undefined} */
  #colours;

  /** @param {() => void} changed */
  constructor(changed) {
    for (const role of ROLES) {
      this.node.appendChild(h("span")).style.color = `var(--${role})`;
    }
    this.node.addEventListener("transitionend", () => {
      this.forget();
      changed();
    });
  }

  forget() {
    this.#colours = undefined;
  }

  get colours() {
    this.#colours ??= /** @type {Colours} */ ({
      font: getComputedStyle(this.node).fontFamily,
      ...Object.fromEntries(
        ROLES.map((role, at) => [role, getComputedStyle(this.node.children[at]).color]),
      ),
    });
    return this.#colours;
  }
}
