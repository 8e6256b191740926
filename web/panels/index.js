// The panels by name, and where each stands when several are shown.

import { card, h } from "../controls/dom.js";
import { invalid } from "../pricing/fault.js";
import { basketPanel } from "./basket.js";
import { correlationPanel } from "./correlation.js";
import { greeksPanel } from "./greeks.js";
import { subjectOf } from "./holdings.js";
import { latePart } from "./late-parts.js";
import { optionPanel } from "./option.js";
import { pricePanel } from "./price.js";
import { undoButtons, viewTabs } from "./toolbar.js";

/** @import { Store, View } from "../element/store.js" */
/** @import { Subject } from "./holdings.js" */

/**
 * @typedef {object} Panel
 * @property {(store: Store, subject: Subject) => HTMLElement} mount
 * @property {"toolbar" | "top" | "inputs" | "outputs" | "wide" | "pair"} area
 * @property {View[]} views The views that show the panel, where the element has views.
 */

/**
 * A panel whose code a first price does not wait for. An empty card with its title stands there meanwhile.
 * @param {string} title
 * @param {"model" | "check" | "quote" | "charts" | "market" | "book" | "reports" | "scenarios" | "exposure"} name
 * @returns {Panel["mount"]}
 */
const late = (title, name) => (store, subject) =>
  latePart(store, card(title, []), (code) => named(code[`${name}Panel`](store, subject), name));

/** @param {HTMLElement} panel @param {string} name */
function named(panel, name) {
  panel.dataset.panel = name;
  return panel;
}

/** In the order in which they stand. @type {Record<string, Panel>} */
const PANELS = {
  views: { mount: viewTabs, area: "toolbar", views: [] },
  undo: { mount: undoButtons, area: "toolbar", views: [] },
  price: { mount: pricePanel, area: "top", views: ["option"] },
  option: { mount: optionPanel, area: "inputs", views: ["option"] },
  basket: { mount: basketPanel, area: "inputs", views: ["option"] },
  correlation: { mount: correlationPanel, area: "inputs", views: ["option"] },
  model: { mount: late("Model", "model"), area: "inputs", views: ["option"] },
  check: { mount: late("Check", "check"), area: "inputs", views: ["option"] },
  quote: { mount: late("From a quote", "quote"), area: "inputs", views: ["option"] },
  greeks: { mount: greeksPanel, area: "outputs", views: ["option"] },
  charts: { mount: late("Charts", "charts"), area: "outputs", views: ["option"] },
  market: { mount: late("Market", "market"), area: "wide", views: ["book"] },
  book: { mount: late("Book", "book"), area: "wide", views: ["book"] },
  reports: { mount: late("Reports", "reports"), area: "wide", views: ["book"] },
  scenarios: { mount: late("Scenarios", "scenarios"), area: "pair", views: ["option", "book"] },
  exposure: { mount: late("Exposure", "exposure"), area: "pair", views: ["option", "book"] },
};

const NAMES = Object.keys(PANELS);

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
  const wanted = NAMES.filter((name) => namesIn(list).includes(name));
  const tools = wanted.filter((name) => PANELS[name].area === "toolbar");
  const cards = wanted.filter((name) => !tools.includes(name));
  const frame = h("div", { class: tools.length > 0 ? "frame with-toolbar" : "frame" });
  if (tools.length > 0) frame.append(mountArea(store, "toolbar", tools, subjectOf(store)));
  frame.append(wanted.includes("views") ? mountViews(store, cards) : mountAreas(store, cards));
  return frame;
}

/**
 * A view is made when it is first shown. While it is hidden it keeps its results, out of the document.
 * @param {Store} store
 * @param {string[]} names
 */
function mountViews(store, names) {
  const holder = h("div", { role: "tabpanel" });
  /** @type {Partial<Record<View, HTMLElement>>} */
  const made = {};
  store.watchChanges(
    () => [store.view],
    () => {
      const { view } = store;
      const own = names.filter((name) => PANELS[name].views.includes(view));
      made[view] ??= store.mountIn(view, () => mountAreas(store, own, view));
      holder.replaceChildren(made[view]);
    },
  );
  return holder;
}

/** @param {Store} store @param {string[]} names @param {View} [view] */
function mountAreas(store, names, view) {
  const areas = [...Map.groupBy(names, (name) => PANELS[name].area)];
  const subject = subjectOf(store, view);
  // Classes, since a `:has()` this high up would restyle everything on each change of text.
  const classes = ["areas", ...areas.map(([area]) => `with-${area}`)].join(" ");
  const boxes = areas.map(([area, own]) => mountArea(store, area, own, subject));
  if (view === "book")
    boxes[0]?.append(latePart(store, h("div"), (code) => code.modelRemark(store)));
  return h("div", { class: classes }, ...boxes);
}

/** @param {Store} store @param {string} area @param {string[]} names @param {Subject} subject */
function mountArea(store, area, names, subject) {
  const nodes = names.map((name) => named(PANELS[name].mount(store, subject), name));
  return h("div", { class: `area ${area}` }, ...nodes);
}
