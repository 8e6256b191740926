import"./chunk-CVUD67TU.js";import{H as c,K as d,j as a,x as b}from"./chunk-ILMU2Y72.js";export{b as METHODS,c as MODELS,a as PricingError,d as load};
