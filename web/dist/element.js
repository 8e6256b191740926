import"./chunk-WEDKHEAR.js";import{pb as a}from"./chunk-LH6SMH2Q.js";import"./chunk-FZMQTB3R.js";import"./chunk-J6VOQFY5.js";export{a as DeepBasketElement};
