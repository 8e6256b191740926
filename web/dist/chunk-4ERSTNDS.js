import{nb as e}from"./chunk-U6LE2YGX.js";globalThis.customElements&&!customElements.get("deep-basket")&&customElements.define("deep-basket",e);
