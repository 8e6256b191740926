import"./chunk-CVUD67TU.js";import{C as c,F as d,g as a,r as b}from"./chunk-XXYMVKCC.js";export{b as METHODS,c as MODELS,a as PricingError,d as load};
