"""A batch's fields as tables of `float64`, converted a part at a time so that none is copied whole."""

import contextlib
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _native
from ._errors import PricingError, invalid
from ._results import Floats

PER_OPTION = ("kind", "strike", "maturity", "rate")
PER_ASSET = ("spots", "weights", "vols", "dividends", "initial")

NOT_NUMBERS = (bool, np.bool_, np.timedelta64, np.datetime64, np.complexfloating)

PART_NUMBERS = 1 << 22
"""About the most numbers that are converted at once."""


class Column:
    """One field, with a row for each option or one row for all."""

    def __init__(self, field: str, given: Any) -> None:
        self.field = field
        if isinstance(given, list | tuple) and field != "kind":
            _check_types(field, given)
        try:
            self.values = given if hasattr(given, "iloc") else np.asanyarray(given)
        except ValueError:
            raise invalid(field, "has rows of different lengths; give a rectangular array") from None
        self.shape: tuple[int, ...] = self.values.shape
        self.rows, self.width = 1, 1
        match self.shape:
            case ():
                pass
            case (width,) if field in PER_ASSET:
                self.width = width
            case (rows,) | (rows, 1) if field not in PER_ASSET:
                self.rows = rows
            case (rows, width) if field in PER_ASSET:
                self.rows, self.width = rows, width
            case (rows, height, width) if field == "correlation":
                self.rows, self.width = rows, height * width
            case _:
                raise self.misshapen("(options, assets)" if field in PER_ASSET else "(options,)")

    def misshapen(self, wanted: str) -> PricingError:
        return invalid(self.field, f"has the shape {self.shape}, which does not broadcast to {wanted}")

    def part(self, rows: slice) -> Floats:
        values = self.values if self.rows == 1 else getattr(self.values, "iloc", self.values)[rows]
        numbers = _kind_codes(values) if self.field == "kind" else floats(self.field, values)
        return numbers.reshape(-1, self.width)


class Columns:
    """A batch: its `columns`, and what all options have `shared`."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        given = {"kind": "call"} | {name: value for name, value in fields.items() if value is not None}
        for name in ("spots", "vols", "maturity", "rate", "strike"):
            if name not in given and (name != "strike" or _needs_strike(given)):
                raise invalid(name, "is missing; it is required")
        self.shared = {name: value for name, value in given.items() if not _is_column(name, value)}
        self.columns = {name: Column(name, value) for name, value in given.items() if name not in self.shared}
        if not self.columns["spots"].shape:
            raise invalid("spots", "is one number; give the shape (options, assets) or (assets,)")
        self.assets = self.columns["spots"].width
        _native.check_assets(self.assets)
        self.count = next((column.rows for column in self.columns.values() if column.rows != 1), 1)
        for name, column in self.columns.items():
            items: tuple[int, ...]
            if len(column.shape) == 3:
                items = (self.assets, self.assets)
                fits = column.shape[1:] == items
            else:
                items = (self.assets,) if name in PER_ASSET else ()
                fits = column.width in (1, self.assets)
            if not fits or column.rows not in (1, self.count):
                raise column.misshapen(str((self.count, *items)))

    def parts(self) -> list[slice]:
        numbers = sum(column.width for column in self.columns.values() if column.rows != 1)
        size = max(PART_NUMBERS // max(numbers, 1), 2)
        return [slice(first, first + size) for first in range(0, self.count, size)]


def floats(field: str, values: Any) -> Floats:
    """A contiguous array. An entry that is masked or missing becomes NaN, for which its row is refused."""
    array = np.asanyarray(values)
    if array.dtype.kind == "O" and hasattr(values, "isna"):
        array = np.where(values.isna(), np.nan, array)
    if array.dtype.kind == "O":
        _check_types(field, array.flat)
    if array.dtype.kind in "fiuO":
        with contextlib.suppress(TypeError, ValueError, OverflowError):
            numbers = np.ma.filled(array.astype(np.float64, copy=False), np.nan)
            return np.require(numbers, requirements=["C", "A", "E"])
    raise invalid(field, f"has the dtype {array.dtype}; give real numbers")


def _check_types(field: str, items: Iterable[Any]) -> None:
    """Refuses the objects that numpy would turn into numbers, though they are none."""
    for kind in set(map(type, items)):
        if issubclass(kind, NOT_NUMBERS):
            raise invalid(field, f"holds a value of type {kind.__name__}; give real numbers")


def _needs_strike(fields: Mapping[str, Any]) -> bool:
    """Whether no row can do without a strike. A note has none, and an average may take its place."""
    if "average" in fields:
        return False
    kinds = Column("kind", fields["kind"])
    return kinds.rows == 0 or _native.kind_code("note") not in kinds.part(slice(None))


def _is_column(name: str, value: Any) -> bool:
    """A curve, a smile, cash dividends, futures and one correlation matrix are given once for all options."""
    if name == "spots":
        return True
    items = value if isinstance(value, list | tuple) else [value]
    if name in ("rate", "vols", "dividends", "correlation") and any(isinstance(x, Mapping) for x in items):
        return False
    if name == "dividends" and _holds_a_word(value):
        return False
    if name == "correlation":
        with contextlib.suppress(ValueError):
            return np.ndim(value) in (1, 3)
    return name in PER_OPTION or name in PER_ASSET


def _holds_a_word(dividends: Any) -> bool:
    """Whether the dividends are a word, or one entry per asset with a word among them, for Rust to read."""
    with contextlib.suppress(ValueError):
        entries = np.asarray(dividends)
        if entries.ndim <= 1 and entries.dtype.kind in "OUT":
            return any(isinstance(entry, str) and entry.isalpha() for entry in entries.flat)
    return False


def _kind_codes(kinds: Any) -> Floats:
    """A row whose text names no kind gets zero, and is refused alone."""
    texts = np.asarray(kinds)
    # Strings of varying width, numpy's dtype "T", get a fixed width only by way of objects.
    texts = (texts.astype(object) if texts.dtype.kind == "T" else texts).astype(str, copy=False)
    if texts.ndim == 0:
        return np.array(_native.kind_code(str(texts)))
    points = np.ascontiguousarray(texts, texts.dtype.newbyteorder("=")).view(np.uint32)
    return _native.kind_codes(points.reshape(len(texts), -1))
