import{a}from"./chunk-NMTFPEWV.js";import"./chunk-XXYMVKCC.js";export{a as load};
