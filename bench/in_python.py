"""The measurements that run in Python, on the options on standard input.

in_python.py speeds           prices and times them
in_python.py exact            prices them by the reference pricer
in_python.py memory COUNT     the megabytes that a batch takes beyond its own arrays
"""

import json
import multiprocessing
import os
import resource
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import peers

import deep_basket as db

ROUNDS = 25
ROWS = 400_000

options: list[dict[str, Any]] = json.load(sys.stdin)
batch: dict[str, Any] = {}


def columns(count: int) -> dict[str, Any]:
    """The options, repeated. Each has its own matrix."""
    fields = {name: np.array([option[name] for option in options]) for name in options[0]}
    return {name: np.resize(values, (count, *values.shape[1:])) for name, values in fields.items()}


def seconds(work: Callable[[], object], units: int) -> float:
    start = time.perf_counter()
    work()
    return (time.perf_counter() - start) / units


def each(some: list[dict[str, Any]]) -> None:
    for option in some:
        db.price(option)


def warmed(measure: Callable[[], Any]) -> Callable[[], Any]:
    return lambda: [measure(), measure()][1]


def time_batch(threads: int) -> float:
    os.environ["RAYON_NUM_THREADS"] = str(threads)
    return min(seconds(lambda: db.price_batch(**batch), ROWS) for _ in range(2))


def on_threads(threads: int) -> float:
    """A process reads its number of threads once, so each round has a new one. Its first batch warms up."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply(time_batch, [threads])


def speeds() -> dict[str, Any]:
    """A round times every contender once, so that a slow moment falls on all alike."""
    batch.update(columns(ROWS))
    arrays = [
        {name: np.array(value) if isinstance(value, list) else value for name, value in option.items()}
        for option in options
    ]
    contenders = {
        "one": lambda: on_threads(1),
        "two": lambda: on_threads(2),
        "arrays": lambda: seconds(lambda: each(arrays), len(options)),
        "lists": lambda: seconds(lambda: each(options), len(options)),
        "ju": lambda: np.mean([peers.price(peers.ju, option)[1] for option in options[:200]]),
    }
    # After a fork, the first write to each page is slow, so each single call has a pass that does not count.
    for name in ("arrays", "lists", "ju"):
        contenders[name] = warmed(contenders[name])
    rounds = [{name: measure() for name, measure in contenders.items()} for _ in range(ROUNDS)]
    times = {name: [each_round[name] for each_round in rounds] for name in contenders}
    return times | {"prices": db.price_batch(**columns(len(options))).prices.tolist()}


def memory(count: int) -> float:
    batch.update(columns(count))
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    found = db.price_batch(**batch)
    grown = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) * (
        1 if sys.platform == "darwin" else 1024
    )
    # The standard errors are left out, since zeros that are never written take no memory.
    return (
        grown
        - sum(array.nbytes for array in (found.prices, found.error_bars, found.implied_vols, found.methods))
    ) / 1e6


match sys.argv[1:]:
    case ["speeds"]:
        json.dump(speeds(), sys.stdout)
    case ["exact"]:
        json.dump(db.price_batch(**columns(len(options)), method="reference").prices.tolist(), sys.stdout)
    case ["memory", count]:
        json.dump(memory(int(count)), sys.stdout)
    case _:
        sys.exit(__doc__)
