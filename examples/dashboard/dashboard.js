// Reprices the whole book on every tick, and shows the chosen position in <deep-basket>.
// With a bundler, these two imports are "deep-basket" and "deep-basket/element".

import { load } from "../../web/api/index.js";
import "../../web/element/index.js";
import { ASSETS, BOOK, NOTE, tick, WEIGHTS } from "./market.js";

// The note's own network prices the note, and the default model prices the options.
const pricer = await load({ model: "phoenix" });
const [detail] = document.getElementsByTagName("deep-basket");
const [ticking] = document.getElementsByTagName("input");
const [body] = document.getElementsByTagName("tbody");
const [total] = document.querySelectorAll("#total");

const positions = [
  ...BOOK.map(({ quantity, ...terms }) => ({
    name: `${terms.maturity}y ${terms.strike} ${terms.kind}`,
    quantity,
    terms: { ...terms, weights: WEIGHTS },
  })),
  { ...NOTE, terms: { ...NOTE.terms, initial: NOTE.initial } },
];
let chosen = positions[0];

const rows = positions.map((position) => {
  const choose = document.createElement("button");
  choose.textContent = position.name;
  choose.addEventListener("click", () => {
    chosen = position;
    reprice();
  });
  const row = body.insertRow();
  row.insertCell().append(choose);
  row.insertCell().append(position.quantity.toLocaleString("en"));
  return { price: row.insertCell(), value: row.insertCell() };
});

function reprice() {
  const market = {
    rate: 0.04,
    correlation: 0.55,
    spots: ASSETS.map(({ spot }) => spot),
    vols: ASSETS.map(({ vol }) => vol),
    dividends: ASSETS.map(({ dividend }) => dividend),
  };
  const options = pricer.priceBatch({
    ...market,
    count: BOOK.length,
    assets: ASSETS.length,
    weights: WEIGHTS,
    kind: BOOK.map(({ kind }) => kind),
    strike: Float64Array.from(BOOK, ({ strike }) => strike),
    maturity: Float64Array.from(BOOK, ({ maturity }) => maturity),
  });
  const note = pricer.price({ ...market, ...NOTE.terms, initial: NOTE.initial });
  const prices = [...options.prices, note.price];
  const values = positions.map(({ quantity }, at) => quantity * prices[at]);
  for (const [at, row] of rows.entries()) {
    const error = options.errors.find(({ index }) => index === at);
    row.price.textContent = error ? error.message : prices[at].toFixed(4);
    row.value.textContent = error ? "" : values[at].toFixed(0);
  }
  total.textContent =
    options.errors.length > 0 ? "" : values.reduce((sum, value) => sum + value).toFixed(0);
  detail.option = { ...market, ...chosen.terms };
}

detail.names = ASSETS.map(({ name }) => name);
reprice();
setInterval(() => {
  if (!ticking.checked) return;
  tick();
  reprice();
}, 250);
