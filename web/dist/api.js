import{J as c,N as d,j as a,y as b}from"./chunk-FF5HPIRW.js";export{b as METHODS,c as MODELS,a as PricingError,d as load};
