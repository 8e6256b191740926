import{I as c,L as d,j as a,y as b}from"./chunk-XRK34VT3.js";export{b as METHODS,c as MODELS,a as PricingError,d as load};
