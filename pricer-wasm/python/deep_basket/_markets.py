"""Named markets, and the trades that are priced in them."""

import datetime
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict, cast

from . import _native, _plain
from ._errors import invalid
from ._plain import Table
from ._report import Report, write_whole

Book: TypeAlias = Table | Iterable[Mapping[str, Any]]
Market: TypeAlias = Mapping[str, Any] | Table | Sequence[Table]
Date: TypeAlias = str | datetime.date


class Reading(TypedDict, total=False):
    """How a spreadsheet is read, where its cells leave that open."""

    as_of: Date
    date_order: Literal["dmy", "mdy", "ymd"]
    decimal: Literal["point", "comma"]
    sheet: str
    columns: Mapping[str, str]


def read_market(market: Market, *, reading: Reading | None = None) -> dict[str, Any]:
    """The market in a file of JSON, in a workbook, or in a list of CSV files or DataFrames of its parts."""
    if isinstance(market, Mapping):
        return dict(_plain.market(market))
    parts = market if isinstance(market, list | tuple) else [market]
    files = [_plain.file("market", part, "asset") for part in parts]
    found, notes = _native.read_market(files, checked(reading))
    _warn(notes)
    return found


def write_market(path: str | os.PathLike[str], market: Market) -> None:
    """Checks the `market`, and writes it as the JSON that the command line and the page open."""
    write_whole(path, _native.market_text({"version": 1} | read_market(market)).encode())


def build_market(
    as_of: Date,
    *,
    chains: Table | Sequence[Table] = (),
    rates: Table | None = None,
    rate: float | None = None,
    history: Table | None = None,
    market: Market | None = None,
    assets: Sequence[str] | None = None,
    spots: Sequence[float] | None = None,
    expiry: Date | None = None,
    exercise: Literal["european", "american"] | None = None,
    currency: str | None = None,
    window: int | None = None,
    coupons_per_year: int | None = None,
    reading: Reading | None = None,
) -> tuple[dict[str, Any], Report]:
    """A market from option `chains`, par yields (`rates`) and a price `history`; and a report on the fits.

    `assets`, `spots`, `expiry` and `exercise` give what a chain does not say. `market` gives what no download
    does: currencies, exchange rates, holidays and cash dividends. `window` is the number of the last returns
    from which volatilities and correlations are estimated.
    """
    choices = dict(rate=rate, assets=assets, spots=spots, expiry=expiry, exercise=exercise, currency=currency)
    built, report = _native.build_market(
        [_plain.file("chain", own) for own in (chains if isinstance(chains, list | tuple) else [chains])],
        None if rates is None else _plain.file("rates", rates, "date"),
        None if history is None else _plain.file("history", history, "date"),
        None if market is None else read_market(market),
        _plain.plain(choices | dict(window=window, coupons_per_year=coupons_per_year)),
        checked(reading) | {"as_of": _plain.plain(as_of)},
    )
    return built, Report(*report)


def read_book(
    book: Book, market: Market | None = None, *, reading: Reading | None = None
) -> list[dict[str, Any]]:
    """The trades in a file or a DataFrame, as dicts. With a `market`, a row with no spot keeps its dates.

    Each doubt about how the file was read is a warning.
    """
    trades, notes = opened(book, market, None, reading).trades()
    _warn(notes)
    return trades


def opened(book: Book, market: Market | None, correlation: object, reading: Reading | None) -> _native.Book:
    named = None if market is None else read_market(market, reading=for_any_file(reading))
    return _native.Book(_plain.trades(book), named, _plain.matrix(correlation), checked(reading))


def checked(reading: Reading | None) -> dict[str, Any]:
    unknown = [key for key in reading or {} if key not in Reading.__annotations__]
    if unknown:
        known = ", ".join(Reading.__annotations__)
        raise invalid("reading", f"has the key {unknown[0]!r}; give any of {known}")
    return dict(_plain.plain(reading or {}))


def for_any_file(reading: Reading | None) -> Reading:
    """The settings for a book that hold for the files beside it too."""
    given: Any = reading or {}
    shared = {key: given[key] for key in ("date_order", "decimal") if key in given}
    return cast(Reading, shared)


def _warn(notes: list[str]) -> None:
    for note in notes:
        warnings.warn(note, stacklevel=3)
