import{ob as e}from"./chunk-TQXVQ4R7.js";globalThis.customElements&&!customElements.get("deep-basket")&&customElements.define("deep-basket",e);
