// <deep-basket> in React 19, which passes objects to a custom element as properties and
// listens to its events by their own names.

import "deep-basket/element";
import { StrictMode, useMemo, useState } from "react";
import { createRoot } from "react-dom/client";

const NAMES = ["Alder Systems", "Birch Software", "Cedar Chips"];

const BASKET = {
  maturity: 1,
  rate: 0.04,
  spots: [182.5, 410.2, 96.4],
  weights: [0.2192, 0.0853, 0.2593],
  vols: [0.28, 0.24, 0.45],
  dividends: [0.005, 0.008, 0],
  correlation: 0.55,
};

function Ticket() {
  const [strike, setStrike] = useState(100);
  const [status, setStatus] = useState("Loading…");
  // A new object means a new price, and a new price renders again: keep the object while it is equal.
  const option = useMemo(() => ({ ...BASKET, strike }), [strike]);
  return (
    <>
      <h1>deep-basket in React</h1>
      <p>
        <label>
          Strike {strike}{" "}
          <input
            type="range"
            min="50"
            max="150"
            value={strike}
            onChange={({ target }) => setStrike(target.valueAsNumber)}
          />
        </label>{" "}
        <output>{status}</output>
      </p>
      <deep-basket
        option={option}
        names={NAMES}
        panels="price greeks charts check"
        ondeep-basket-result={({ detail }) => setStatus(`costs ${detail.price.toFixed(4)}`)}
        ondeep-basket-error={({ detail }) => setStatus(detail.message)}
      />
    </>
  );
}

createRoot(document.querySelector("main")).render(
  <StrictMode>
    <Ticket />
  </StrictMode>,
);
