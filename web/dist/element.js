import{d as a}from"./chunk-WQLPOSLJ.js";import"./chunk-RE7BPVGH.js";import"./chunk-CVUD67TU.js";import"./chunk-RIOINKFG.js";export{a as DeepBasketElement};
