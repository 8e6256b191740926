import"./chunk-4ERSTNDS.js";import{nb as a}from"./chunk-U6LE2YGX.js";import"./chunk-XBDPVUOJ.js";import"./chunk-XRK34VT3.js";export{a as DeepBasketElement};
