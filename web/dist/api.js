import{I as c,L as d,j as a,y as b}from"./chunk-X6UIDLSG.js";export{b as METHODS,c as MODELS,a as PricingError,d as load};
