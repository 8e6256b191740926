import{J as e}from"./chunk-RK4C55JS.js";globalThis.customElements&&!customElements.get("deep-basket")&&customElements.define("deep-basket",e);
