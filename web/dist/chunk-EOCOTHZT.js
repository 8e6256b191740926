import{J as e}from"./chunk-GUYUHCPJ.js";globalThis.customElements&&!customElements.get("deep-basket")&&customElements.define("deep-basket",e);
