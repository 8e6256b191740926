import{c as a}from"./chunk-23QIATYV.js";import"./chunk-OSPECRIJ.js";import"./chunk-CVUD67TU.js";import"./chunk-RIOINKFG.js";export{a as DeepBasketElement};
