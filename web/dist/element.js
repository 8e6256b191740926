import"./chunk-4IDWTCFZ.js";import{ob as a}from"./chunk-TQXVQ4R7.js";import"./chunk-BDKIWJ6B.js";import"./chunk-FF5HPIRW.js";export{a as DeepBasketElement};
