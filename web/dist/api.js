import"./chunk-CVUD67TU.js";import{B as d,g as a,q as b,y as c}from"./chunk-PEYGKPUC.js";export{b as METHODS,c as MODELS,a as PricingError,d as load};
