import{ob as e}from"./chunk-BTLWNW63.js";globalThis.customElements&&!customElements.get("deep-basket")&&customElements.define("deep-basket",e);
