"""Users' files, DataFrames and dates, as the files and the plain data that the Rust reads.

A DataFrame is read as a spreadsheet is, by its headings, so its columns may be in any order.
"""

import datetime
import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from . import _native
from ._errors import invalid

Table: TypeAlias = Any
"""The path of a file, or a pandas DataFrame."""

File: TypeAlias = tuple[str, str | bytes]

MOST_DEPTH = 10
"""No market or trade is nested this deeply, though a list that holds itself is."""


def is_frame(value: object) -> bool:
    return hasattr(value, "iloc") and hasattr(value, "columns")


def is_series(value: object) -> bool:
    return hasattr(value, "iloc") and not hasattr(value, "columns")


def is_table(value: object) -> bool:
    return isinstance(value, str | os.PathLike) or is_frame(value)


def file(field: str, table: Table, index: str | None = None) -> File:
    """A `table`'s name and contents. `index` is the heading for a DataFrame's labels, if they have none."""
    if is_series(table):
        table = table.to_frame()
    if is_frame(table):
        return field, _csv(field, table, index)
    if not isinstance(table, str | os.PathLike):
        raise invalid(field, f"is of type {type(table).__name__}; give the path of a file, or a DataFrame")
    try:
        with open(table, "rb") as opened:
            # One byte past the limit is enough to have the file refused.
            return os.fspath(table), opened.read(_native.MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as cause:
        raise invalid(field, f"cannot be read: {cause}; give the path of a file, or a DataFrame") from None


def _csv(field: str, frame: Any, index: str | None) -> str:
    if frame.columns.nlevels > 1:
        raise invalid(field, 'has several rows of headings; pick one part of it, as in frame["Close"]')
    if any(frame.index.names):
        heading = None
    elif frame.index.inferred_type in ("datetime64", "datetime", "date"):
        heading = "date"
    elif set(frame.index) == set(frame.columns):
        heading = ""
    elif frame.index.dtype.kind in "iu" or index is None or index in frame.columns:
        return str(frame.to_csv(index=False))
    else:
        heading = index
    return str(frame.to_csv(index_label=heading))


def plain(value: Any, depth: int = 0) -> Any:
    """The `value` with each date as a text, and each pandas object as a dict by its labels."""
    if isinstance(value, float | int | str) or depth > MOST_DEPTH:
        return value
    if isinstance(value, np.datetime64):
        return str(value.astype("datetime64[D]"))
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if is_frame(value) or is_series(value):
        _check_unique(value)
        value = dict(value.dropna().items() if is_series(value) else value.items())
    if isinstance(value, Mapping):
        return {plain(key): plain(item, depth + 1) for key, item in value.items()}
    if isinstance(value, list | tuple) or (np.ndim(value) > 0 and np.asarray(value).dtype.kind in "MO"):
        return [plain(item, depth + 1) for item in value]
    return value


def _check_unique(labelled: Any) -> None:
    for axis in labelled.axes:
        if axis.has_duplicates:
            raise invalid("labels", f"hold {axis[axis.duplicated()][0]!r} twice; give each label once")


def matrix(correlation: Any) -> Any:
    """Correlations by name, from a DataFrame whose rows and columns have the same labels in any order."""
    if not is_frame(correlation):
        return plain(correlation)
    _check_unique(correlation)
    names = list(correlation.index)
    if set(names) != set(correlation.columns):
        raise invalid("correlation", "has other labels on its rows than on its columns; give both the same")
    rows = correlation[names].astype(object).where(correlation[names].notna(), None)
    return {"assets": [str(name) for name in names], "matrix": rows.to_numpy().tolist()}


def market(given: Mapping[str, Any]) -> Any:
    """A market's dict, whose `assets` and `fx` may be DataFrames with a row for each name."""
    fields = dict(given)
    for key in ("assets", "fx"):
        if is_frame(fields.get(key)):
            fields[key] = fields[key].astype(object).T
    if "correlation" in fields:
        fields["correlation"] = matrix(fields["correlation"])
    return plain(fields)


def trades(book: Table | Iterable[Mapping[str, Any]]) -> File | list[Any]:
    """A book as a file, or as dicts. A DataFrame with lists or dicts in its cells has a trade on each row."""
    if is_frame(book):
        frame: Any = book
        if not any(isinstance(cell, list | tuple | dict | np.ndarray) for cell in frame.to_numpy().flat):
            return file("book", frame, "id")
        has_ids = "id" not in frame.columns and frame.index.dtype.kind not in "iu"
        book = [({"id": label} if has_ids else {}) | dict(row.dropna()) for label, row in frame.iterrows()]
    if is_table(book):
        return file("book", book)
    if isinstance(book, Mapping) or not isinstance(book, Iterable):
        raise invalid(
            "book", f"is of type {type(book).__name__}; give a list of dicts, a path or a DataFrame"
        )
    return [plain(_by_asset(trade) if isinstance(trade, Mapping) else trade) for trade in book]


def _by_asset(trade: Mapping[str, Any]) -> dict[str, Any]:
    """The `trade` with each pandas object that it holds in the order of its `assets`."""
    fields, assets = dict(trade), trade.get("assets")
    if assets is None or isinstance(assets, str):
        return fields
    assets = fields["assets"] = list(assets)
    for key, value in fields.items():
        if not (is_series(value) or is_frame(value)):
            continue
        _check_unique(value)
        missing = [name for name in assets if any(name not in axis for axis in value.axes)]
        if missing:
            raise invalid(key, f"has no label {missing[0]!r}; label it by asset, or give a list")
        fields[key] = (value.loc[assets, assets] if is_frame(value) else value.loc[assets]).to_numpy()
    return fields
