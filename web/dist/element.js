import{d as a}from"./chunk-ISUGBSBG.js";import"./chunk-QMDHIRQP.js";import"./chunk-CVUD67TU.js";import"./chunk-PEYGKPUC.js";export{a as DeepBasketElement};
