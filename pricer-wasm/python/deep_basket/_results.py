"""What the pricer gives back."""

from dataclasses import dataclass, fields
from html import escape
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native

Floats: TypeAlias = NDArray[np.float64]

METHODS: tuple[str, ...] = ("failed", *_native.SOURCES)
"""What a batch's `methods` index."""


class Outcomes(NamedTuple):
    """What a note will do, under the pricing measure."""

    autocall: tuple[float, ...]
    """For each observation, the chance that it calls the note."""
    coupon: tuple[float, ...]
    """For each observation, the chance that it pays a coupon."""
    loss: float
    """The chance that less than the notional is repaid."""
    life: float
    """The mean time until the call or the maturity, in years."""

    def __repr__(self) -> str:
        autocall, coupon = (", ".join(map(short, chances)) for chances in (self.autocall, self.coupon))
        return (
            f"Outcomes(autocall=({autocall}), coupon=({coupon}), loss={self.loss:.6g}, life={self.life:.6g})"
        )


class Solution(NamedTuple):
    """A term's value at a given price. The exact value is within `error_bar` of it 99 times in 100."""

    value: float
    error_bar: float


@dataclass(slots=True, repr=False)
class Price:
    """One option's price. The exact one is within `error_bar` of it 99 times in 100."""

    price: float
    error_bar: float
    implied_vol: float | None
    """None for a contract that has none, and where no time value is left."""
    method: str
    """What answered: `network`, `formula` or `reference`."""
    std_error: float | None
    """Where the reference pricer answered."""
    european_price: float | None
    """With early exercise: the price without it."""
    exercise_now: bool | None
    """With early exercise: whether it is worth no more if it is kept."""
    notes: tuple[str, ...]
    id: Any
    """The option's own."""
    outcomes: Outcomes | None
    """For a note: its chances of a call, of each coupon and of a loss, and its mean life."""

    def __repr__(self) -> str:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        shown = (f"{name}={short(value)}" for name, value in values.items() if _is_given(value))
        return f"{type(self).__name__}({', '.join(shown)})"

    def _repr_html_(self) -> str:
        values = ([field.name, getattr(self, field.name)] for field in fields(self))
        return html_table([], [pair for pair in values if _is_given(pair[1])])


@dataclass(slots=True, repr=False, eq=False)
class Greeks(Price):
    """A price with its derivatives: per unit of each spot, per 1.00 of volatility, rate or correlation,
    and per year. A `paper` model gives the deltas alone."""

    deltas: Floats
    gammas: Floats | None
    vegas: Floats | None
    theta: float | None
    rho: float | None
    cega: float | None
    """As every correlation between two assets moves."""
    cross_gammas: Floats | None
    """If they were asked for."""


class RowError(NamedTuple):
    """Why a row of a batch has no price: its index, and what a `PricingError` would hold."""

    index: int  # type: ignore[assignment]
    kind: str
    field: str
    message: str


class RowNote(NamedTuple):
    """What to know of a row's price. The note on a shared matrix is the first row's alone."""

    index: int  # type: ignore[assignment]
    message: str


@dataclass(slots=True, repr=False, eq=False)
class BatchResult:
    """One entry for each option, as in `Greeks`. NaN marks a value that is missing; `errors` says why."""

    prices: Floats
    error_bars: Floats
    implied_vols: Floats
    std_errors: Floats
    """Zero unless the reference pricer answered."""
    methods: NDArray[np.uint8]
    """Places in `METHODS`."""
    errors: list[RowError]
    notes: list[RowNote]
    deltas: Floats | None = None
    """Of shape `(options, assets)`, as the gammas and the vegas are. None unless Greeks were asked for."""
    gammas: Floats | None = None
    vegas: Floats | None = None
    thetas: Floats | None = None
    rhos: Floats | None = None
    cegas: Floats | None = None

    def __len__(self) -> int:
        return len(self.prices)

    def __repr__(self) -> str:
        counts = f"{len(self)} options, {len(self.errors)} errors, {len(self.notes)} notes"
        return f"BatchResult({counts}, prices={short(self.prices)})"

    def _repr_html_(self) -> str:
        rows = [
            [at, self.prices[at], self.error_bars[at], self.implied_vols[at], METHODS[self.methods[at]]]
            for at in range(min(len(self), 12))
        ]
        counts = f"<p>{len(self)} options, {len(self.errors)} errors, {len(self.notes)} notes</p>"
        return counts + html_table(["option", "price", "error_bar", "implied_vol", "method"], rows)


class Collector:
    """The arrays that the pricer fills, and its remarks."""

    def __init__(self, count: int, assets: int, greeks: bool) -> None:
        self.assets = assets
        self.arrays: tuple[NDArray[Any], ...] = (
            *(np.zeros(count) for _ in range(4)),
            np.zeros(count, np.uint8),
            np.zeros((count, 3 * assets + 3 if greeks else 0)),
        )
        self.errors: list[RowError] = []
        self.notes: list[RowNote] = []

    def outputs(self, rows: slice) -> tuple[NDArray[Any], ...]:
        return tuple(array[rows] for array in self.arrays)

    def add(self, errors: list[tuple[int, tuple[str, str, str]]], notes: list[tuple[int, str]]) -> None:
        self.errors += (RowError(index, *error) for index, error in errors)
        self.notes += map(RowNote._make, notes)

    def result(self) -> BatchResult:
        prices, bars, vols, std_errors, methods, table = self.arrays
        per_asset = (table[:, at * self.assets : (at + 1) * self.assets] for at in range(3))
        greeks = (*per_asset, *table[:, -3:].T) if table.shape[1] else ()
        return BatchResult(prices, bars, vols, std_errors, methods, self.errors, self.notes, *greeks)


def html_table(headings: list[str], rows: list[list[Any]]) -> str:
    """A table for a notebook, in which the first cell of each row names the row."""

    def text(value: object) -> str:
        if isinstance(value, float) and abs(value) >= 1000:
            return f"{value:,.2f}"
        return escape("" if value is None else value if isinstance(value, str) else short(value))

    head = "".join(f"<th>{escape(heading)}</th>" for heading in headings)
    lines = (
        f"<th>{text(row[0])}</th>" + "".join(f"<td>{text(cell)}</td>" for cell in row[1:]) for row in rows
    )
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _is_given(value: object) -> bool:
    return value is not None and not (isinstance(value, tuple) and not value)


def short(value: object) -> str:
    if isinstance(value, np.ndarray):
        return np.array2string(value, separator=", ", threshold=12, formatter={"float": "{:.6g}".format})
    return f"{value:.6g}" if isinstance(value, float) else repr(value)
