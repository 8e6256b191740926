import{c as a}from"./chunk-T54HDMGZ.js";import"./chunk-DZQJL5DP.js";import"./chunk-ILMU2Y72.js";export{a as load};
