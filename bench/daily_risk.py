"""The day's reports in Python, on one thread, for the market and the trades on standard input.

daily_risk.py var           times value at risk, and batches of as many rows
daily_risk.py memory N D    the megabytes that value at risk takes for N copies of the book over D days
daily_risk.py scale         times the worked example's trades on their market, at two sizes of the book
"""

import datetime
import json
import os
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import deep_basket as db

os.environ["RAYON_NUM_THREADS"] = "1"

DAYS, ROUNDS = 500, 5
DESK = Path(__file__).parents[1] / "examples" / "desk"

given: dict[str, Any] = json.load(sys.stdin)
market, trades, options = given["market"], given["trades"], given["options"]
names = list(market["assets"])


def write_history(path: Path, days: int) -> Any:
    """Writes closes for so many `days` of moves, and gives the factor of each move."""
    factors = np.exp(0.015 * np.random.default_rng(1).standard_normal((days, len(names))))
    closes = 100 * np.vstack([np.ones(len(names)), factors]).cumprod(axis=0)
    dates = np.busday_offset(datetime.date.fromisoformat(market["date"]), np.arange(-days, 1))
    rows = (",".join(map(str, [date, *row])) for date, row in zip(dates, closes, strict=True))
    path.write_text("\n".join([",".join(["date", *names]), *rows]))
    return factors


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def var(history: Path) -> dict[str, Any]:
    factors = write_history(history, DAYS)
    batches = [
        option | {"spots": option["spots"] * factors[:, [names.index(name) for name in trade["assets"]]]}
        for option, trade in zip(options, trades, strict=True)
    ]
    contenders: dict[str, Callable[[], object]] = {
        "var": lambda: db.var(trades, market, history=history),
        "batches": lambda: [db.price_batch(**batch) for batch in batches],
    }
    rounds = [{name: seconds(work) for name, work in contenders.items()} for _ in range(ROUNDS)]
    times = {name: [each_round[name] for each_round in rounds] for name in contenders}
    return times | {"prices": [row["price"] for row in db.price_book(trades, market).rows("trades")]}


def memory(history: Path, copies: int, days: int) -> float:
    write_history(history, days)
    book = [trade | {"id": f"{trade['id']}-{copy}"} for copy in range(copies) for trade in trades]
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    db.var(book, market, history=history, window=days)
    grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    return grown * (1 if sys.platform == "darwin" else 1024) / 1e6


def scale() -> list[list[float]]:
    monday = db.read_market(DESK / "monday.json")
    desk = db.read_book(DESK / "trades.jsonl", monday)

    def of_size(copies: int) -> float:
        book = [trade | {"id": f"{trade['id']}-{copy}"} for copy in range(copies) for trade in desk]
        return seconds(lambda: db.price_book(book, monday))

    rounds = [[of_size(10), of_size(100)] for _ in range(ROUNDS)]
    return [list(times) for times in zip(*rounds, strict=True)]


with tempfile.TemporaryDirectory() as folder:
    match sys.argv[1:]:
        case ["var"]:
            json.dump(var(Path(folder, "history.csv")), sys.stdout)
        case ["memory", copies, days]:
            json.dump(memory(Path(folder, "history.csv"), int(copies), int(days)), sys.stdout)
        case ["scale"]:
            json.dump(scale(), sys.stdout)
        case _:
            sys.exit(__doc__)
