import{c as a}from"./chunk-X3SCDTCT.js";import"./chunk-3RIHMBJX.js";import"./chunk-S7GS57LM.js";import"./chunk-EAXFB7M2.js";export{a as load};
