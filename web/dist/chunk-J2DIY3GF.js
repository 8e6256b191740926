import{pb as e}from"./chunk-PWV5M4IB.js";globalThis.customElements&&!customElements.get("deep-basket")&&customElements.define("deep-basket",e);
