var a;async function r(){a??=(await import("./uPlot.esm-DIJHFVZK.js")).default}export{a,r as b};
