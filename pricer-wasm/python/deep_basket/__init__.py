"""Prices and Greeks of options on several assets, each with an error bar.

>>> import deep_basket as db
>>> option = dict(spots=[95, 105], vols=0.25, correlation=0.5, strike=100, maturity=1, rate=0.04)
>>> round(db.price(option).price, 2)
10.57

An option is a dict with the names of the JSON record. The functions here use the default model;
`Pricer` takes another. `help(db.price)` lists the fields, and `help(db.Pricer)` has the reports on a book.
"""

from . import _native
from ._errors import PricingError
from ._markets import build_market, read_book, read_market, write_market
from ._pricer import MODELS, Pricer
from ._report import Report, write_xlsx
from ._results import METHODS, BatchResult, Greeks, Outcomes, Price, RowError, RowNote, Solution

__version__: str = _native.VERSION

_default = Pricer()
price = _default.price
greeks = _default.greeks
price_batch = _default.price_batch
ladder = _default.ladder
implied_vol = _default.implied_vol
implied_correlation = _default.implied_correlation
solve = _default.solve
nearest_correlation = _default.nearest_correlation
price_book = _default.price_book
risk = _default.risk
explain = _default.explain
var = _default.var
scenarios = _default.scenarios
exposure = _default.exposure

__all__ = [
    "METHODS",
    "MODELS",
    "BatchResult",
    "Greeks",
    "Outcomes",
    "Price",
    "Pricer",
    "PricingError",
    "Report",
    "RowError",
    "RowNote",
    "Solution",
    "build_market",
    "explain",
    "exposure",
    "greeks",
    "implied_correlation",
    "implied_vol",
    "ladder",
    "nearest_correlation",
    "price",
    "price_batch",
    "price_book",
    "read_book",
    "read_market",
    "risk",
    "scenarios",
    "solve",
    "var",
    "write_market",
    "write_xlsx",
]
