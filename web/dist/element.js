import{d as a}from"./chunk-II2N2JGA.js";import"./chunk-ERVVEN2V.js";import"./chunk-CVUD67TU.js";import"./chunk-XXYMVKCC.js";export{a as DeepBasketElement};
