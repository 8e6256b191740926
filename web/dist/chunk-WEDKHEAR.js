import{pb as e}from"./chunk-LH6SMH2Q.js";globalThis.customElements&&!customElements.get("deep-basket")&&customElements.define("deep-basket",e);
