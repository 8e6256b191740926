// Builds and updates DOM nodes. Strings only ever become text nodes and attribute values.

/**
 * An attribute whose value is a function listens for the event of that name.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | ((event: any) => void)>} attributes
 * @param {...(Node | string)} children
 */
export function h(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, String(value));
  }
  node.append(...children);
  return node;
}

/**
 * Leaves equal text alone, so that it is neither laid out nor announced again.
 * @param {Node} node One that holds nothing but text.
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent === text) return;
  // Changing a text node in place spares the browser from matching selectors again.
  const target = text && node.firstChild ? node.firstChild : node;
  target.textContent = text;
}

/** @param {Element} node @param {string} name @param {string} value */
export function setAttribute(node, name, value) {
  if (node.getAttribute(name) !== value) node.setAttribute(name, value);
}

/** @param {Element} node @param {unknown} shown */
export const show = (node, shown) => node.toggleAttribute("hidden", !shown);

let lastId = 0;

/** An id by which one node can refer to another. */
export const freshId = () => `n${++lastId}`;

/** @param {string} label @param {() => unknown} click */
export const button = (label, click) => h("button", { type: "button", click }, label);

/**
 * A panel's frame, with `tools` beside its title.
 * @param {string} title
 * @param {Node[]} tools
 * @param {...Node} body
 */
export const card = (title, tools, ...body) =>
  h(
    "section",
    { class: "card" },
    h("div", { class: "bar" }, h("h2", {}, title), ...tools),
    ...body,
  );

/**
 * A box that scrolls, by keyboard too.
 * @param {string} label
 * @param {Node} content
 */
export const scroller = (label, content) =>
  h("div", { class: "scroller", role: "group", tabindex: 0, "aria-label": label }, content);
