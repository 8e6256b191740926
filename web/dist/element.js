import"./chunk-4RQBVF4L.js";import{ob as a}from"./chunk-BTLWNW63.js";import"./chunk-RFJOHJWK.js";import"./chunk-EAXFB7M2.js";export{a as DeepBasketElement};
