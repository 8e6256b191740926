"""Prices a call on three shares, plots its Greeks to greeks.png, and compares with QuantLib.

pip install . matplotlib QuantLib && python examples/python/term_sheet.py
"""

from typing import Any

import numpy as np
import QuantLib as ql
from matplotlib.figure import Figure

import deep_basket as db

# A two-year call on the mean performance of three shares since the call was struck.
NAMES = ["Alder Systems", "Birch Software", "Cedar Chips"]
call: dict[str, Any] = {
    "spots": np.array([182.5, 410.2, 96.4]),
    "initial": np.array([175.0, 402.0, 101.0]),
    "weights": np.array([40.0, 35.0, 25.0]),
    "vols": [0.28, 0.24, 0.45],
    "dividends": [0.005, 0.008, 0.0],
    "correlation": [[1, 0.6, 0.5], [0.6, 1, 0.45], [0.5, 0.45, 1]],
    "strike": 100,
    "maturity": 2,
    "rate": 0.04,
}
found = db.greeks(call)
print(found)
print("averaged over its last year:", db.price(call | {"average": {"count": 12, "start": 1}}))

factors = np.linspace(0.5, 1.5, 101)
ladder = db.ladder(call, spot_factors=factors, greeks=True)
figure = Figure(figsize=(10, 3.2), layout="constrained")
for place, greek in enumerate(["deltas", "gammas", "vegas"]):
    axes = figure.add_subplot(1, 3, place + 1, title=greek.capitalize(), xlabel="spots, over today's")
    axes.plot(factors, getattr(ladder, greek), label=NAMES)
axes.legend()
figure.savefig("greeks.png")

today, year = ql.Settings.instance().evaluationDate, ql.Actual365Fixed()
processes = [
    ql.BlackScholesMertonProcess(
        ql.QuoteHandle(ql.SimpleQuote(spot)),
        ql.YieldTermStructureHandle(ql.FlatForward(today, dividend, year)),
        ql.YieldTermStructureHandle(ql.FlatForward(today, call["rate"], year)),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), vol, year)),
    )
    for spot, dividend, vol in zip(call["spots"], call["dividends"], call["vols"], strict=True)
]
units = ql.Array(list(call["weights"] / call["initial"]))
payoff = ql.AverageBasketPayoff(ql.PlainVanillaPayoff(ql.Option.Call, call["strike"]), units)
basket = ql.BasketOption(payoff, ql.EuropeanExercise(today + 365 * call["maturity"]))
basket.setPricingEngine(ql.ChoiBasketEngine(processes, ql.Matrix(call["correlation"]), 20))
print(f"QuantLib {basket.NPV():.6f}, deep-basket {found.price:.6f} +- {found.error_bar:.6f}")
