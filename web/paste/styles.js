// The styles of a paste's report. They come with the reader, so that a first price does not fetch them.

const STYLES = /* css */ `
  .paste-report { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; padding: 8px 10px; border-radius: 6px; background: var(--tint); font-size: 12px; }
  .paste-report .head { display: flex; align-items: start; gap: 10px; }
  .paste-report .head button { flex: none; height: 24px; }
  .outcome-of-paste { display: grid; flex: 1; gap: 6px; align-self: center; overflow-wrap: anywhere; }
  .paste-report .hint { padding-left: 8px; border-left: 3px solid var(--error); font-weight: 600; }
  .paste-report .scroller { max-height: none; }
  .paste-report .columns { margin: 0; }
  .paste-report .columns :is(th, td) { white-space: normal; overflow-wrap: anywhere; }
  .paste-report .columns th:first-child { min-width: 52px; }
  .paste-report .columns select { width: 172px; }
  .paste-report thead { background: var(--tint); }
`;

/** A style sheet serves only the document that made it. @type {WeakMap<Document, CSSStyleSheet>} */
const made = new WeakMap();

/** Adds the styles to the shadow root that holds `node`. @param {Element} node */
export function adoptReportStyles(node) {
  const [root, owner] = [/** @type {ShadowRoot} */ (node.getRootNode()), node.ownerDocument];
  if (!node.isConnected || !owner.defaultView) return;
  const styles = made.get(owner) ?? new owner.defaultView.CSSStyleSheet();
  if (root.adoptedStyleSheets.includes(styles)) return;
  styles.replaceSync(STYLES);
  made.set(owner, styles);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, styles];
}
