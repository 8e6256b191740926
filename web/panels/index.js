// The panels by name, and where each stands when several are shown.

import { h } from "../controls/dom.js";
import { invalid } from "../pricing/fault.js";
import { basketPanel } from "./basket.js";
import { bookPanel } from "./book.js";
import { chartsPanel } from "./charts.js";
import { checkPanel } from "./check.js";
import { correlationPanel } from "./correlation.js";
import { exposurePanel } from "./exposure.js";
import { greeksPanel } from "./greeks.js";
import { modelPanel } from "./model.js";
import { optionPanel } from "./option.js";
import { pricePanel } from "./price.js";
import { quotePanel } from "./quote.js";
import { scenariosPanel } from "./scenarios.js";

/** @import { Store } from "../element/store.js" */

/** @type {Record<string, Record<string, (store: Store) => HTMLElement>>} */
const AREAS = {
  top: { price: pricePanel },
  inputs: {
    option: optionPanel,
    basket: basketPanel,
    correlation: correlationPanel,
    model: modelPanel,
    check: checkPanel,
    quote: quotePanel,
  },
  outputs: { greeks: greeksPanel, charts: chartsPanel },
  wide: { book: bookPanel },
  pair: { scenarios: scenariosPanel, exposure: exposurePanel },
};

const NAMES = Object.values(AREAS).flatMap(Object.keys);

/** Panels added in later releases stay out of this list, so that no dashboard changes by itself. */
export const DEFAULT_PANELS = "price option basket correlation model check quote greeks charts";

/** @param {string} list @returns {string[]} */
const namesIn = (list) => list.match(/[^\s,]+/g) ?? [];

/**
 * The error for a list that names an unknown panel.
 * @param {string} list
 */
export function panelsError(list) {
  const unknown = namesIn(list).find((name) => !NAMES.includes(name));
  return unknown && invalid("panels", `has no “${unknown}”; choose from ${NAMES.join(", ")}`);
}

/** @param {Store} store @param {string} list */
export function mountPanels(store, list) {
  const wanted = namesIn(list);
  const areas = Object.entries(AREAS).map(([area, panels]) => {
    const nodes = Object.entries(panels)
      .filter(([name]) => wanted.includes(name))
      .map(([name, mount]) => {
        const node = mount(store);
        node.dataset.panel = name;
        return node;
      });
    return { area, nodes };
  });
  const filled = areas.filter(({ nodes }) => nodes.length > 0);
  // Classes, since a `:has()` this high up would restyle everything on each change of text.
  const classes = ["areas", ...filled.map(({ area }) => `with-${area}`)].join(" ");
  const boxes = filled.map(({ area, nodes }) => h("div", { class: `area ${area}` }, ...nodes));
  return h("div", { class: classes }, ...boxes);
}
