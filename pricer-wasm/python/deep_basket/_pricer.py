"""The pricer: a model, and everything that it can be asked."""

import os
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

from numpy.typing import ArrayLike

from . import _native
from ._books import BookMethods
from ._columns import Columns, floats
from ._errors import PricingError, invalid
from ._labels import check_labels
from ._results import BatchResult, Collector, Floats, Greeks, Price, Solution

Option: TypeAlias = Mapping[str, Any]
Method: TypeAlias = Literal["auto", "network", "reference", "monte-carlo"]
Model: TypeAlias = str | os.PathLike[str] | bytes
Sticky: TypeAlias = Literal["moneyness", "strike"]

MODELS: tuple[str, ...] = tuple(sorted(_native.MODELS))
"""The names of the shipped models."""


class Pricer(BookMethods):
    """Prices options with one model: a shipped one by name, or a model file's path or bytes.

    With a list of models, each note's model answers for its note. All else goes to the first other
    model, or to `market`.

    It can be pickled, and shared between threads. In every call, `tolerance` is the error to accept,
    as a share of the option's size, and `method` says which pricers may answer. `sticky` says what a smile
    or a surface holds as the spot moves. Input that cannot be priced raises `PricingError`.
    """

    def __init__(self, model: Model | list[Model] | tuple[Model, ...] = "market") -> None:
        models = list(model) if isinstance(model, list | tuple) else [model]
        names = [each if isinstance(each, str) and each in MODELS else "" for each in models]
        pairs = zip(names, models, strict=True)
        files = [_native.shipped_model(name) or _read(each) for name, each in pairs]
        self._engine = _native.Engine(files)
        # A path would mean nothing on another machine.
        kept: list[Model] = [name or file for name, file in zip(names, files, strict=True)]
        self._model = kept if isinstance(model, list | tuple) else kept[0]

    def __reduce__(self) -> tuple[type["Pricer"], tuple[object]]:
        return type(self), (self._model,)

    def __repr__(self) -> str:
        own = f"<a file of the {self._engine.family()} family>"
        if isinstance(self._model, list):
            return f"Pricer(model=<a list of {len(self._model)}>)"
        return f"Pricer(model={self._model!r})" if isinstance(self._model, str) else f"Pricer(model={own})"

    def price(
        self,
        option: Option,
        *,
        tolerance: float | None = None,
        method: Method = "auto",
        sticky: Sticky = "moneyness",
    ) -> Price:
        """The price, its error bar and its implied volatility. Arrays serve as the option's lists.

        The `option` is a dict. Times are in years, and rates and volatilities are fractions.
        These fields give its market:

        - `spots`: one for each asset.
        - `vols`: a number, a curve, a smile or a surface, for each asset or for all.
        - `correlation`: one number, a chain or a matrix.
        - `rate`: continuously compounded; a number or a curve.
        - `dividends`: for each asset a yield, a curve of yields, cash amounts or "future".
        - `quanto`: the foreign rates, and the exchange rates' volatilities and correlations.

        These fields give its contract:

        - `kind`: call, put, digital-call, digital-put or note.
        - `payoff`: arithmetic, geometric, best-of or worst-of.
        - `strike` and `maturity`.
        - `weights`: one for each asset. A negative weight makes a spread.
        - `initial`: the levels against which the assets' performances are measured.
        - `average`: the fixings of an Asian option.
        - `exercise`: european, american, or the dates of a Bermudan option.
        - `barrier`: `knock`, `lower`, `upper`, `monitoring`, `rebate` and `touched`.
        - `notional`, `observations`, `coupon`, `autocall`, `redemption`, `funding` and `settlement`: the
          terms of a note.
        - `id`: any name, which the result gives back.

        `tolerance` is the error to accept, as a share of the option's size. `method` is auto, network,
        reference or monte-carlo. `sticky` says what a smile holds as the spot moves: moneyness or strike.
        """
        return Price(*self._engine.value(option, (str(method), str(sticky)), tolerance, 0))

    def greeks(
        self,
        option: Option,
        *,
        tolerance: float | None = None,
        method: Method = "auto",
        sticky: Sticky = "moneyness",
        cross_gammas: bool = False,
    ) -> Greeks:
        """The price with all Greeks; with `cross_gammas`, also the second derivative in every two spots."""
        found, greeks = self._engine.value(
            option, (str(method), str(sticky)), tolerance, 2 if cross_gammas else 1
        )
        return Greeks(*found, *greeks)

    def price_batch(
        self,
        *,
        greeks: bool = False,
        tolerance: float | None = None,
        method: Method = "auto",
        sticky: Sticky = "moneyness",
        **fields: Any,
    ) -> BatchResult:
        """Many options on one number of assets, on every core. A bad row is listed in `errors`.

        The `fields` are an option's. `spots` has the shape `(options, assets)` or `(assets,)`, and
        `weights`, `vols`, `dividends` and `initial` broadcast to the first of those. `kind`, `strike`,
        `maturity` and `rate` broadcast to `(options,)`. `correlation` has the shape `()`, `(options,)`,
        `(assets, assets)` or `(options, assets, assets)`. All options share any other field, and any
        curve, smile, surface or cash dividends. So a barrier and a note's terms are given once for all rows.
        Notes have no `strike`.
        """
        check_labels(fields)
        batch = Columns(fields)
        collector = Collector(batch.count, batch.assets, greeks)
        for rows in batch.parts():
            columns = {name: column.part(rows) for name, column in batch.columns.items()}
            outputs = collector.outputs(rows)
            collector.add(
                *self._engine.batch(
                    batch.shared,
                    columns,
                    batch.assets,
                    rows.start,
                    (str(method), str(sticky)),
                    tolerance,
                    outputs,
                )
            )
        return collector.result()

    def ladder(
        self,
        option: Option,
        *,
        strikes: ArrayLike | None = None,
        spot_factors: ArrayLike | None = None,
        greeks: bool = False,
        tolerance: float | None = None,
        method: Method = "auto",
        sticky: Sticky = "moneyness",
    ) -> BatchResult:
        """One option at many `strikes`, or with all of its spots times each of the `spot_factors`."""
        if (strikes is None) == (spot_factors is None):
            raise invalid("rungs", "are given twice or not at all; give either strikes or spot_factors")
        field, given = ("strikes", strikes) if spot_factors is None else ("spot_factors", spot_factors)
        rungs = floats(field, given)
        if rungs.ndim != 1:
            raise invalid(field, f"has the shape {rungs.shape}; give a list of numbers")
        collector = Collector(len(rungs), _native.count_assets(option), greeks)
        collector.add(
            *self._engine.ladder(
                option, rungs, field == "strikes", (str(method), str(sticky)), tolerance, collector.arrays
            )
        )
        return collector.result()

    def implied_vol(self, option: Option, price: float) -> float:
        """The Black-Scholes volatility at which one asset with the basket's forward has this `price`."""
        return _native.implied_vol(option, price)

    def implied_correlation(self, option: Option, price: float, *, tolerance: float | None = None) -> float:
        """The one correlation between all assets at which the option has this `price`."""
        return self._engine.implied_correlation(option, price, tolerance)

    def solve(
        self,
        option: Option,
        term: str,
        price: float,
        *,
        tolerance: float | None = None,
        method: Method = "auto",
        sticky: Sticky = "moneyness",
    ) -> Solution:
        """The number for a `term`, such as `"coupon.amount"`, at which the option has this `price`.

        The option may leave the term out. A term that is a list gets one number for all its entries.
        """
        return Solution(*self._engine.solve(option, term, price, (str(method), str(sticky)), tolerance))

    def nearest_correlation(self, matrix: ArrayLike) -> Floats:
        """The valid correlation matrix that is nearest to `matrix`."""
        return _native.nearest_correlation({"correlation": matrix})


def _read(model: object) -> bytes:
    if isinstance(model, bytes | bytearray | memoryview):
        return bytes(model)
    remedy = f"give a model file, or one of: {', '.join(MODELS)}"
    if not isinstance(model, str | os.PathLike):
        raise PricingError("bad-model", "model", f"model is of type {type(model).__name__}; {remedy}")
    try:
        with open(model, "rb") as file:
            # One byte past the limit is enough to have the file refused.
            return file.read(_native.MAX_MODEL_BYTES + 1)
    except (OSError, ValueError) as cause:
        raise PricingError("bad-model", "model", f"cannot read the model: {cause}; {remedy}") from None
