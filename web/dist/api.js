import{J as c,N as d,j as a,y as b}from"./chunk-EAXFB7M2.js";export{b as METHODS,c as MODELS,a as PricingError,d as load};
