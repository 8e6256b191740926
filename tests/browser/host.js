// A bare page that hosts the element, as a dashboard would.

/** Runs in the page, before anything else. */
export function equipHost() {
  globalThis.define = () => import(new URL("../../web/element/index.js", location.href));

  /** Sets properties on an element, adds it if need be, and gives its next event. */
  globalThis.outcome = (element, properties) =>
    new Promise((resolve) => {
      const heard = new AbortController();
      const hear = ({ type, detail }) => {
        heard.abort();
        resolve({ type, ...detail });
      };
      for (const type of ["deep-basket-result", "deep-basket-error"]) {
        document.addEventListener(type, hear, { signal: heard.signal });
      }
      Object.assign(element, properties);
      if (!element.isConnected) document.body.append(element);
    });

  globalThis.memories = [];
  for (const name of ["instantiate", "instantiateStreaming"]) {
    const instantiate = WebAssembly[name];
    WebAssembly[name] = async (...args) => {
      const made = await instantiate(...args);
      memories.push((made.instance ?? made).exports.memory);
      return made;
    };
  }
}

export async function openHost(visit, t, settings) {
  const user = await visit(t, { path: "tests/browser/host.html", prepare: equipHost, ...settings });
  await user.page.evaluate(async () => {
    await define();
    document.body.append(document.createElement("deep-basket"));
  });
  const outcome = (properties) =>
    user.element.evaluate((node, given) => outcome(node, given), properties);
  return { user, outcome };
}
