import"./chunk-U6YI6SFN.js";import{nb as a}from"./chunk-CFOLWQPE.js";import"./chunk-CGDDYW2W.js";import"./chunk-X6UIDLSG.js";export{a as DeepBasketElement};
