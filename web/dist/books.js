import{d as a}from"./chunk-NN7MRABW.js";import"./chunk-SA4EDLBY.js";import"./chunk-P5GSEODL.js";import"./chunk-J6VOQFY5.js";export{a as load};
