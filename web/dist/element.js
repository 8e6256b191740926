import"./chunk-J2DIY3GF.js";import{pb as a}from"./chunk-PWV5M4IB.js";import"./chunk-FZMQTB3R.js";import"./chunk-J6VOQFY5.js";export{a as DeepBasketElement};
