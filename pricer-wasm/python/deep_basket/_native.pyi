from collections.abc import Mapping
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

_Floats: TypeAlias = NDArray[np.float64]
_Option: TypeAlias = Mapping[str, Any]
_Outputs: TypeAlias = tuple[NDArray[Any], ...]
_Remarks: TypeAlias = tuple[list[tuple[int, tuple[str, str, str]]], list[tuple[int, str]]]

__all__ = [
    "MAX_MODEL_BYTES",
    "MODELS",
    "SOURCES",
    "VERSION",
    "Engine",
    "check_assets",
    "count_assets",
    "implied_vol",
    "kind_code",
    "kind_codes",
    "nearest_correlation",
    "shipped_model",
]

MODELS: list[str]
SOURCES: list[str]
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

def check_assets(assets: int) -> None: ...
def count_assets(option: _Option) -> int: ...
def implied_vol(option: _Option, price: float) -> float: ...
def kind_code(text: str) -> float: ...
def kind_codes(texts: NDArray[np.uint32]) -> _Floats: ...
def nearest_correlation(option: _Option) -> _Floats: ...
def shipped_model(name: str) -> bytes | None: ...
