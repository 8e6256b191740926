import"./chunk-UURYUSP5.js";import{pb as a}from"./chunk-NF6RP7YJ.js";import"./chunk-FZMQTB3R.js";import"./chunk-J6VOQFY5.js";export{a as DeepBasketElement};
