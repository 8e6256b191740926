// The functions that draw the panels, each with the view that it draws in.
// A hidden view is not drawn, so it costs an edit nothing. It catches up when it is shown.

/** @import { View } from "./store.js" */

export class Watchers {
  /** @type {{ draw: () => void, view: View | undefined }[]} */
  #drawers = [];
  /** @type {{ tell: (isShown: boolean) => void, view: View | undefined }[]} */
  #followers = [];
  /** The view of the panels that are being made or drawn; none for what always shows. @type {View | undefined} */
  #owner;
  /** @type {View | undefined} */
  #shown;

  get isEmpty() {
    return this.#drawers.length === 0;
  }

  /** @param {() => void} draw */
  add(draw) {
    this.#drawers.push({ draw, view: this.#owner });
  }

  /** @param {(isShown: boolean) => void} tell Called when the caller's view is shown or hidden. */
  follow(tell) {
    this.#followers.push({ tell, view: this.#owner });
  }

  /**
   * The watchers that `work` adds belong to `view`.
   * @template Made
   * @param {View | undefined} view
   * @param {() => Made} work
   */
  within(view, work) {
    const outer = this.#owner;
    this.#owner = view;
    try {
      return work();
    } finally {
      this.#owner = outer;
    }
  }

  /** @param {View} shown */
  draw(shown) {
    if (shown !== this.#shown)
      for (const { tell, view } of this.#followers) if (view) tell(view === shown);
    this.#shown = shown;
    for (const { draw, view } of this.#drawers)
      if (!view || view === shown) this.within(view, draw);
  }
}
