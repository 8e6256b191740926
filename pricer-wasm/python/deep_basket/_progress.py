"""Tells the user how far some long work has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

Progress: TypeAlias = bool | Callable[[float], object] | None

QUIET_SECONDS = 1.0
"""Work that ends sooner shows nothing."""


@contextmanager
def shown(progress: Progress) -> Iterator[Callable[[float], object]]:
    """The function that gets the share of the work that is done."""
    if callable(progress):
        yield progress
        progress(1.0)
        return
    is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    start, line = time.monotonic(), ""

    def write(share: float) -> None:
        nonlocal line
        new = f"deep-basket: {share:4.0%} done"
        is_wanted = is_watched if progress is None else progress
        if is_wanted and new != line and time.monotonic() > start + QUIET_SECONDS:
            line = new
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield write
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
