import{I as c,M as d,j as a,y as b}from"./chunk-J6VOQFY5.js";export{b as METHODS,c as MODELS,a as PricingError,d as load};
