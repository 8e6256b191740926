import{c as a}from"./chunk-ISE7FEQS.js";import"./chunk-SKJVB7FF.js";import"./chunk-X6UIDLSG.js";export{a as load};
