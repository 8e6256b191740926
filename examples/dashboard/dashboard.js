// Reprices the whole book in one call on every tick, and shows the chosen option in <deep-basket>.
// With a bundler, these two imports are "deep-basket" and "deep-basket/element".

import { load } from "../../web/api/index.js";
import "../../web/element/index.js";
import { ASSETS, BOOK, tick, WEIGHTS } from "./market.js";

const pricer = await load();
const [detail] = document.getElementsByTagName("deep-basket");
const [ticking] = document.getElementsByTagName("input");
const [body] = document.getElementsByTagName("tbody");
const [total] = document.querySelectorAll("#total");
let chosen = BOOK[0];

const rows = BOOK.map((position) => {
  const { kind, strike, maturity, quantity } = position;
  const choose = document.createElement("button");
  choose.textContent = `${maturity}y ${strike} ${kind}`;
  choose.addEventListener("click", () => {
    chosen = position;
    reprice();
  });
  const row = body.insertRow();
  row.insertCell().append(choose);
  row.insertCell().append(quantity.toLocaleString("en"));
  return { price: row.insertCell(), value: row.insertCell() };
});

function reprice() {
  const market = {
    rate: 0.04,
    correlation: 0.55,
    weights: WEIGHTS,
    spots: ASSETS.map(({ spot }) => spot),
    vols: ASSETS.map(({ vol }) => vol),
  };
  const { prices, errors } = pricer.priceBatch({
    ...market,
    count: BOOK.length,
    assets: ASSETS.length,
    kind: BOOK.map(({ kind }) => kind),
    strike: Float64Array.from(BOOK, ({ strike }) => strike),
    maturity: Float64Array.from(BOOK, ({ maturity }) => maturity),
  });
  const values = BOOK.map(({ quantity }, at) => quantity * prices[at]);
  for (const [at, row] of rows.entries()) {
    const error = errors.find(({ index }) => index === at);
    row.price.textContent = error ? error.message : prices[at].toFixed(4);
    row.value.textContent = error ? "" : values[at].toFixed(0);
  }
  total.textContent =
    errors.length > 0 ? "" : values.reduce((sum, value) => sum + value).toFixed(0);
  detail.option = {
    ...market,
    kind: chosen.kind,
    strike: chosen.strike,
    maturity: chosen.maturity,
  };
}

detail.names = ASSETS.map(({ name }) => name);
reprice();
setInterval(() => {
  if (!ticking.checked) return;
  tick();
  reprice();
}, 250);
