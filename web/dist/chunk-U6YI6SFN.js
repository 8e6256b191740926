import{nb as e}from"./chunk-CFOLWQPE.js";globalThis.customElements&&!customElements.get("deep-basket")&&customElements.define("deep-basket",e);
