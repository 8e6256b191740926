// Keeps the page's address and the element's state in step. An edit replaces the address; an example or a
// link gets an entry of its own in the browser's history, so that Back returns from it.

import { writeFragment } from "./link.js";

/** @import { DeepBasketElement } from "../element/index.js" */

/** Browsers limit how often the address may be replaced. */
const PAUSE_MS = 400;

/** After any of these the element's state may be another. */
const SIGNS_OF_CHANGE = ["input", "click", "keyup", "deep-basket-result", "deep-basket-error"];

export class Address {
  #basket;
  /** The JSON of the state that the address stands for. */
  #known = "";
  #timer = 0;
  /** Writing a fragment takes time, so changes of address wait for one another. @type {Promise<unknown>} */
  #idle = Promise.resolve();

  /** @param {DeepBasketElement} basket @param {() => void} edited Called once the state is another than the one loaded. */
  constructor(basket, edited) {
    this.#basket = basket;
    const follow = () => {
      if (JSON.stringify(basket.save()) === this.#known) return;
      edited();
      this.update();
    };
    for (const type of SIGNS_OF_CHANGE) {
      addEventListener(type, () => {
        clearTimeout(this.#timer);
        this.#timer = window.setTimeout(() => this.#inTurn(follow), PAUSE_MS);
      });
    }
  }

  /** Makes the address stand for the present state. */
  update() {
    return this.#write("replaceState");
  }

  /**
   * Runs `load`, which changes the state, and gives the new state a new entry in the history.
   * @param {() => void} load
   */
  push(load) {
    this.#write("replaceState");
    load();
    return this.#write("pushState");
  }

  /**
   * Runs `load`, which takes the state from the address.
   * @param {() => Promise<void>} load
   */
  open(load) {
    return this.#inTurn(async () => {
      await load();
      this.#known = JSON.stringify(this.#basket.save());
    });
  }

  /** @param {"pushState" | "replaceState"} method */
  #write(method) {
    const state = this.#basket.save();
    this.#known = JSON.stringify(state);
    return this.#inTurn(async () => {
      const { hash } = location;
      const fragment = await writeFragment(state);
      // An address that the user has gone to meanwhile is theirs.
      if (location.hash === hash) history[method](null, "", fragment);
    });
  }

  /** @param {() => unknown} work */
  #inTurn(work) {
    const turn = this.#idle.then(work);
    this.#idle = turn.catch(() => {});
    return turn;
  }
}
