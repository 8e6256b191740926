import{a}from"./chunk-HBREKLTO.js";import"./chunk-RIOINKFG.js";export{a as load};
