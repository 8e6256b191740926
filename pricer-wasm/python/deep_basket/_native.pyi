from collections.abc import Callable, Mapping
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

_Floats: TypeAlias = NDArray[np.float64]
_Option: TypeAlias = Mapping[str, Any]
_Outputs: TypeAlias = tuple[NDArray[Any], ...]
_Remarks: TypeAlias = tuple[list[tuple[int, tuple[str, str, str]]], list[tuple[int, str]]]
_File: TypeAlias = tuple[str, str | bytes]
_Table: TypeAlias = tuple[str, list[str], list[list[Any]]]
_Report: TypeAlias = tuple[list[_Table], list[str]]
_Job: TypeAlias = tuple[Engine, tuple[str, str], float | None, Callable[[float], object]]

__all__ = [
    "MAX_FILE_BYTES",
    "MAX_MODEL_BYTES",
    "MODELS",
    "SOURCES",
    "VERSION",
    "Book",
    "Engine",
    "build_market",
    "check_assets",
    "count_assets",
    "implied_vol",
    "kind_code",
    "kind_codes",
    "market_text",
    "nearest_correlation",
    "read_market",
    "shipped_model",
    "workbook",
]

MODELS: list[str]
SOURCES: list[str]
MAX_FILE_BYTES: int
MAX_MODEL_BYTES: int
VERSION: str

@final
class Engine:
    def __new__(cls, files: list[bytes]) -> Engine: ...
    def family(self) -> str: ...
    def value(
        self, option: _Option, choices: tuple[str, str], tolerance: float | None, detail: int
    ) -> tuple[Any, ...]: ...
    def solve(
        self, option: _Option, term: str, price: float, choices: tuple[str, str], tolerance: float | None
    ) -> tuple[float, float]: ...
    def implied_correlation(self, option: _Option, price: float, tolerance: float | None) -> float: ...
    def batch(
        self,
        shared: _Option,
        columns: dict[str, _Floats],
        assets: int,
        first: int,
        choices: tuple[str, str],
        tolerance: float | None,
        outputs: _Outputs,
    ) -> _Remarks: ...
    def ladder(
        self,
        option: _Option,
        rungs: _Floats,
        are_strikes: bool,
        choices: tuple[str, str],
        tolerance: float | None,
        outputs: _Outputs,
    ) -> _Remarks: ...

@final
class Book:
    def __new__(
        cls, trades: _File | list[Any], market: object, correlation: object, reading: _Option
    ) -> Book: ...
    def trades(self) -> tuple[list[dict[str, Any]], list[str]]: ...
    def prices(self, job: _Job) -> _Report: ...
    def risk(self, job: _Job) -> _Report: ...
    def explain(self, job: _Job, to: object) -> _Report: ...
    def var(self, job: _Job, history: _File, reading: _Option, choices: _Option) -> _Report: ...
    def named_scenarios(self, job: _Job, scenarios: _File | list[Any], reading: _Option) -> _Report: ...
    def grid(self, job: _Job, axes: _Option) -> _Report: ...
    def exposure(self, job: _Job, choices: _Option) -> _Report: ...

def build_market(
    chains: list[_File],
    rates: _File | None,
    history: _File | None,
    base: object,
    choices: _Option,
    reading: _Option,
) -> tuple[dict[str, Any], _Report]: ...
def read_market(files: list[_File], reading: _Option) -> tuple[dict[str, Any], list[str]]: ...
def market_text(market: object) -> str: ...
def workbook(reports: list[tuple[str, _Report]]) -> bytes: ...
def check_assets(assets: int) -> None: ...
def count_assets(option: _Option) -> int: ...
def implied_vol(option: _Option, price: float) -> float: ...
def kind_code(text: str) -> float: ...
def kind_codes(texts: NDArray[np.uint32]) -> _Floats: ...
def nearest_correlation(option: _Option) -> _Floats: ...
def shipped_model(name: str) -> bytes | None: ...
