import{pb as e}from"./chunk-NF6RP7YJ.js";globalThis.customElements&&!customElements.get("deep-basket")&&customElements.define("deep-basket",e);
