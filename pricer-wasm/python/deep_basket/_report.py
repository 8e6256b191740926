"""The tables of one calculation, and the workbook that holds them."""

import os
import tempfile
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any, TypeAlias

from . import _native
from ._errors import invalid
from ._results import html_table, short

Rows: TypeAlias = list[list[Any]]

LABELS = {
    *("id", "asset", "other", "currency", "expiry", "date", "scenario", "time", "years", "measure", "name"),
    *("tenor", "spot_shift", "vol_shift", "days", "correlation_shift"),
}
"""The columns that name a row, where a table begins with them."""

SHOWN_ROWS = 12


class Report:
    """Named tables. Each is an attribute, which is a labelled DataFrame: `report.trades`.

    `total` is a dict of the whole book's figures, and `notes` says what to know of them. `tables` lists the
    names, and `rows(name)` gives a table without pandas.
    """

    def __init__(self, tables: list[tuple[str, list[str], Rows]], notes: list[str]) -> None:
        self._tables = {name: (columns, rows) for name, columns, rows in tables}
        self.notes = tuple(notes)
        self.tables = tuple(name for name in self._tables if name != "total")
        self.total: dict[str, Any] = self.rows("total")[0] if "total" in self._tables else {}

    def rows(self, name: str) -> list[dict[str, Any]]:
        """One dict for each row of a table. An empty cell is None."""
        columns, rows = self._table(name)
        return [dict(zip(columns, row, strict=True)) for row in rows]

    def to_xlsx(self, path: str | os.PathLike[str]) -> None:
        """Writes a workbook with a sheet for each table."""
        write_xlsx(path, {"": self})

    def __getitem__(self, name: str) -> Any:
        columns, rows = self._table(name)
        try:
            import pandas
        except ImportError:
            raise ImportError(f"a DataFrame needs pandas; install it, or use .rows({name!r})") from None
        is_label = [column in LABELS for column in columns]
        count = [*is_label, False].index(False)
        frame = pandas.DataFrame(rows, columns=columns)
        return frame.set_index(columns[:count]) if count else frame

    def __getattr__(self, name: str) -> Any:
        if name not in vars(self).get("tables", ()):
            raise AttributeError(f"the report has no table {name!r}; see its .tables")
        return self[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __repr__(self) -> str:
        figures = [f"{name}={short(value)}" for name, value in self.total.items() if value is not None]
        tables = [f"{name}=<{len(self._tables[name][1])} rows>" for name in self.tables]
        return f"Report({', '.join([*figures, *tables, f'notes=<{len(self.notes)}>'])})"

    def _repr_html_(self) -> str:
        parts = [html_table([], [list(pair) for pair in self.total.items()])] if self.total else []
        for name in self.tables:
            columns, rows = self._tables[name]
            count = f" (the first {SHOWN_ROWS} of {len(rows)} rows)" if len(rows) > SHOWN_ROWS else ""
            if rows:
                parts += [f"<p><b>{name}</b>{count}</p>", html_table(columns, rows[:SHOWN_ROWS])]
        return "".join([*parts, *(f"<p>Note: {escape(note)}</p>" for note in self.notes)])

    def _table(self, name: str) -> tuple[list[str], Rows]:
        if name not in self._tables:
            raise KeyError(f"the report has no table {name!r}; it has {', '.join(self._tables)}")
        return self._tables[name]


def write_xlsx(path: str | os.PathLike[str], reports: Mapping[str, Report]) -> None:
    """Writes the `reports` to one workbook. Each table's sheet begins with the name of its report."""
    if not isinstance(reports, Mapping) or not all(isinstance(own, Report) for own in reports.values()):
        raise invalid("reports", 'is not a dict of reports; give one such as {"risk": db.risk(book)}')
    contents = [
        (str(title), ([(name, *table) for name, table in own._tables.items()], list(own.notes)))
        for title, own in reports.items()
    ]
    write_whole(path, _native.workbook(contents))


def write_whole(path: str | os.PathLike[str], contents: bytes) -> None:
    """Replaces the file at `path` only once all of the `contents` are written."""
    with tempfile.TemporaryDirectory(dir=Path(path).parent) as folder:
        draft = Path(folder, "draft")
        draft.write_bytes(contents)
        draft.replace(path)
