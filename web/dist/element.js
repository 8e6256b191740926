import{d as a}from"./chunk-7BPMXDKY.js";import"./chunk-OSPECRIJ.js";import"./chunk-CVUD67TU.js";import"./chunk-RIOINKFG.js";export{a as DeepBasketElement};
