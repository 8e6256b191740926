import{d as a}from"./chunk-WZNIIAMG.js";import"./chunk-QMDHIRQP.js";import"./chunk-CVUD67TU.js";import"./chunk-PEYGKPUC.js";export{a as DeepBasketElement};
