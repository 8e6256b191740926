import{a}from"./chunk-IGCKZAAK.js";import"./chunk-RIOINKFG.js";export{a as load};
