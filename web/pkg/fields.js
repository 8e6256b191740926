// Written by scripts/fields.js from the tables in pricer-wasm. Do not edit.
export const FIELDS = ["id","kind","payoff","strike","maturity","rate","spots","weights","vols","dividends","correlation","initial","average","quanto"];
export const LIMITS = {"strike":[-1e+100,1e+100],"maturity":[0,100],"rate":[-1,1],"spots":[1e-100,1e+100],"weights":[-1e+100,1e+100],"vols":[0,5],"dividends":[-1,1],"correlation":[-1,1],"initial":[1e-100,1e+100],"average":[0,100]};
export const CHOICES = {"kind":["call","put","digital-call","digital-put"],"payoff":["arithmetic","geometric"]};
export const MAX_ASSETS = 1000;
export const MAX_FIXINGS = 4000;
export const METHOD_CHOICES = ["auto","network","reference","monte-carlo"];
export const SOURCES = ["network","formula","reference"];
export const NOTES = ["the correlation matrix is positive semi-definite only up to its rounding; it was priced as given","the error bar is wider than the tolerance; the price is good only to that bar","vols was read as one number per asset, but would fit one per option too; give { perAsset } or { perOption }","dividends was read as one number per asset, but would fit one per option too; give { perAsset } or { perOption }","correlation was read as one matrix, but would fit one number per option too; give a list of rows, or { perOption }"];
