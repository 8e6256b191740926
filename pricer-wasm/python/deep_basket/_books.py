"""The pricer's reports on a whole book."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from numpy.typing import ArrayLike

from . import _native, _plain
from ._errors import invalid
from ._markets import Book, Market, Reading, checked, for_any_file, opened, read_market
from ._plain import Table
from ._progress import Progress, shown
from ._report import Report

Range: TypeAlias = tuple[float, float]

COMMON = ("correlation", "reading", "tolerance", "method", "sticky", "progress")


class BookMethods:
    """Each method takes a `book`, which is a list of dicts, a path or a DataFrame, and gives a `Report`.

    With a `market`, the book holds trades that name their assets and have dates. Without one, each option
    carries its own market. All the methods take these keywords:

    - `tolerance`, `method` and `sticky`, as `price` does.
    - `progress`: a function that gets the share of the work that is done, or False for no display.
    - `reading`: a dict of `as_of`, `date_order`, `decimal`, `sheet` and `columns`, for a spreadsheet.
    - `correlation`: a DataFrame of correlations by name, for options that carry the rest of their market.
    """

    _engine: _native.Engine

    def price_book(self, book: Book, market: Market | None = None, **common: Any) -> Report:
        """Each trade's price and value in `trades`, and the book's value in `total`."""
        return self._report(book, market, common, _native.Book.prices)

    def risk(self, book: Book, market: Market | None = None, **common: Any) -> Report:
        """The Greeks in cash.

        The tables are `trades`, `assets`, `currencies`, `vega` (by asset and expiry), `rho` (by currency and
        time), `correlations` (by pair), and `buckets`, which has each trade's part of every figure.
        """
        return self._report(book, market, common, _native.Book.risk)

    def explain(self, book: Book, market: Market, to: Market, **common: Any) -> Report:
        """The change in value from one `market` `to` a later one, in parts, for each of the `trades`."""
        later = read_market(to, reading=for_any_file(common.get("reading")))
        return self._report(book, market, common, lambda held, job: held.explain(job, later))

    def var(
        self,
        book: Book,
        market: Market | None = None,
        *,
        history: Table,
        confidence: float | None = None,
        window: int | None = None,
        **common: Any,
    ) -> Report:
        """Value at risk and expected shortfall, by full repricing on each day's moves in a `history`.

        The history has a column of closes for each asset. The `confidence` is 0.99 and the `window` is 500
        days unless they are given. The tables are `trades`, with each trade's share, `worst` and `days`.
        """
        closes = _plain.file("history", history, "date")
        reading = checked(for_any_file(common.get("reading")))
        choices = dict(confidence=confidence, window=window)
        return self._report(book, market, common, lambda held, job: held.var(job, closes, reading, choices))

    def scenarios(
        self,
        book: Book,
        market: Market | None = None,
        *,
        named: Table | Sequence[Mapping[str, Any]] | None = None,
        spot_shifts: ArrayLike | None = None,
        vol_shifts: ArrayLike | None = None,
        days: ArrayLike | None = None,
        correlation_shifts: ArrayLike | None = None,
        correlation_to_one: ArrayLike | None = None,
        **common: Any,
    ) -> Report:
        """The book's value in `scenarios`: those that are `named`, or else a grid of shocks to all assets.

        A named scenario is a dict such as `{"name": "Crash", "spots": {"Alder": -0.2}, "vols": 0.1}`, or the
        rows of a table with the columns scenario, shock, name and size. Those give `trades` too.
        """
        axes = dict(spot_shifts=spot_shifts, vol_shifts=vol_shifts, days=days)
        axes |= dict(correlation_shifts=correlation_shifts, correlation_to_one=correlation_to_one)
        if named is None:
            return self._report(book, market, common, lambda held, job: held.grid(job, axes))
        for axis, shifts in axes.items():
            if shifts is not None:
                raise invalid(axis, "is given as well as named scenarios; give either")
        listed = (
            _plain.plain(named)
            if isinstance(named, list | tuple)
            else _plain.file("named", named, "scenario")
        )
        reading = checked(for_any_file(common.get("reading")))
        return self._report(
            book, market, common, lambda held, job: held.named_scenarios(job, listed, reading)
        )

    def exposure(
        self,
        book: Book,
        market: Market | None = None,
        *,
        paths: int | None = None,
        dates: int | None = None,
        horizon: float | None = None,
        quantiles: ArrayLike | None = None,
        hazard_rate: float | None = None,
        recovery: float | None = None,
        seed: int | None = None,
        other_correlation: float | None = None,
        vol_range: Range | Mapping[str, Range] | None = None,
        correlation_range: Range | None = None,
        **common: Any,
    ) -> Report:
        """The book's expected and potential credit exposure on each date, in the table `exposure`.

        A `hazard_rate` gives CVA too. With a `vol_range` or a `correlation_range`, each path draws its own.
        """
        choices: dict[str, Any] = dict(
            paths=paths, dates=dates, horizon=horizon, quantiles=quantiles, seed=seed
        )
        choices |= dict(hazard_rate=hazard_rate, recovery=recovery, other_correlation=other_correlation)
        choices |= dict(vol_range=vol_range, correlation_range=correlation_range)
        return self._report(book, market, common, lambda held, job: held.exposure(job, choices))

    def _report(
        self,
        book: Book,
        market: Market | None,
        common: dict[str, Any],
        ask: Callable[[_native.Book, Any], Any],
    ) -> Report:
        for key in common:
            if key not in COMMON:
                raise TypeError(
                    f"unexpected keyword argument {key!r}; every report takes {', '.join(COMMON)}"
                )
        reading: Reading | None = common.get("reading")
        progress: Progress = common.get("progress")
        held = opened(book, market, common.get("correlation"), reading)
        words = str(common.get("method", "auto")), str(common.get("sticky", "moneyness"))
        with shown(progress) as tell:
            return Report(*ask(held, (self._engine, words, common.get("tolerance"), tell)))
