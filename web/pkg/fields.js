// Written by scripts/fields.js from the tables in pricer-wasm. Do not edit.
export const FIELDS = ["id","kind","payoff","strike","maturity","rate","spots","weights","vols","dividends","correlation","initial","average","quanto","exercise","barrier","notional","observations","coupon","autocall","redemption","funding","settlement"];
export const LIMITS = {"strike":[-1e+100,1e+100],"maturity":[0,100],"rate":[-1,1],"spots":[1e-100,1e+100],"weights":[-1e+100,1e+100],"vols":[0,5],"dividends":[-1,1],"correlation":[-1,1],"initial":[1e-100,1e+100],"average":[0,100],"exercise":[0,100],"notional":[1e-100,1e+100],"observations":[0,100],"funding":[-1,1],"settlement":[0,1]};
export const CHOICES = {"kind":["call","put","digital-call","digital-put","note"],"payoff":["arithmetic","geometric","best-of","worst-of"]};
export const MAX_ASSETS = 1000;
export const MAX_FIXINGS = 4000;
export const FUTURE = "future";
export const METHOD_CHOICES = ["auto","network","reference","monte-carlo"];
export const STICKY_CHOICES = ["moneyness","strike"];
export const SOURCES = ["network","formula","reference"];
export const SOLVABLE = ["strike","maturity","rate","spots","weights","vols","dividends","correlation","initial","notional","funding","settlement","barrier.lower","barrier.upper","barrier.rebate","coupon.amount","coupon.level","coupon.missed","autocall.level","autocall.premium","redemption.participation","redemption.above","redemption.bonus","redemption.strike","redemption.gearing","redemption.floor","redemption.cap"];
