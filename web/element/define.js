// `import "deep-basket/element"`: defines <deep-basket>, where there is a DOM to define it in.

import { DeepBasketElement } from "./deep-basket.js";

if (globalThis.customElements && !customElements.get("deep-basket")) {
  customElements.define("deep-basket", DeepBasketElement);
}

export { DeepBasketElement };
