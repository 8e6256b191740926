import{f as a}from"./chunk-X2PPHJR5.js";import"./chunk-ZXUWNGWY.js";import"./chunk-CVUD67TU.js";import"./chunk-BUAKNAYD.js";import"./chunk-ILMU2Y72.js";export{a as DeepBasketElement};
