import{c as a}from"./chunk-XVTUHXZG.js";import"./chunk-AR4EW2IE.js";import"./chunk-XRK34VT3.js";export{a as load};
