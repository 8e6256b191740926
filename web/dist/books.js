import{c as a}from"./chunk-57AUCUJT.js";import"./chunk-A6N4X2OT.js";import"./chunk-6JESXJ2C.js";import"./chunk-FF5HPIRW.js";export{a as load};
