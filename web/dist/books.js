import{a}from"./chunk-WRSQ3CZ7.js";import"./chunk-PEYGKPUC.js";export{a as load};
