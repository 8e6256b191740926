"""Other pricers of notes and barriers, and the fine prices that every error is measured against.

Reads {"race": {"peer", "options", "powers", "runs"}} on standard input. For each race and each power of two
of paths, it writes every run's prices, and the mean over the options of each option's quickest time.
"""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import ore_note
import QuantLib as ql
import sobol_paths
from scipy.signal import fftconvolve

Option = dict[str, Any]


def by_quantlib(option: Option, paths: int) -> tuple[float, float]:
    """A one-year barrier option. With `isBiased`, the engine watches its daily steps and nothing between."""
    today, year = ql.Settings.instance().evaluationDate, ql.Actual365Fixed()
    dividend, rate = (
        ql.YieldTermStructureHandle(ql.FlatForward(today, value, year))
        for value in (option["dividends"][0], option["rate"])
    )
    vol = ql.BlackVolTermStructureHandle(
        ql.BlackConstantVol(today, ql.NullCalendar(), option["vols"][0], year)
    )
    process = ql.BlackScholesMertonProcess(
        ql.QuoteHandle(ql.SimpleQuote(option["spots"][0])), dividend, rate, vol
    )
    barrier = option["barrier"]
    side, way = ("lower", "Down") if "lower" in barrier else ("upper", "Up")
    payoff = ql.PlainVanillaPayoff(getattr(ql.Option, option["kind"].title()), option["strike"])
    kind = getattr(ql.Barrier, way + barrier["knock"].title())
    made = ql.BarrierOption(kind, barrier[side], 0.0, payoff, ql.EuropeanExercise(today + 365))
    steps = {"timeSteps": sobol_paths.DAYS_IN_YEAR, "isBiased": True, "brownianBridge": True}
    made.setPricingEngine(
        ql.MCBarrierEngine(process, "lowdiscrepancy", requiredSamples=paths, seed=1, **steps)
    )
    start = time.process_time()
    return made.NPV(), time.process_time() - start


def by_convolution(option: Option, cells: int) -> tuple[float, float]:
    """A one-year barrier option, by the midpoint rule from day to day. A cell ends at the barrier."""
    start, days = time.process_time(), sobol_paths.DAYS_IN_YEAR
    barrier, vol, rate = option["barrier"], option["vols"][0], option["rate"]
    level, side = (barrier["lower"], 1) if "lower" in barrier else (barrier["upper"], -1)
    width, deviation = 16 * vol / cells, vol / days**0.5
    logs = (np.arange(cells) - (cells - 1) / 2) * width
    reach = int(8 * deviation / width)
    moves = np.arange(reach, -reach - 1, -1) * width - (rate - option["dividends"][0] - vol**2 / 2) / days
    weights = np.exp(-0.5 * (moves / deviation) ** 2)
    weights *= np.exp(-rate / days) / weights.sum()
    gains = (level * np.exp(logs) - option["strike"]) * (1 if option["kind"] == "call" else -1)
    plain = untouched = np.maximum(gains, 0.0)
    for _ in range(days):
        plain = fftconvolve(plain, weights, "same")
        untouched = fftconvolve(untouched * (side * logs > 0), weights, "same")
    values = untouched if barrier["knock"] == "out" else plain - untouched
    return np.interp(np.log(option["spots"][0] / level), logs, values), time.process_time() - start


# Each peer takes an option, a number of paths and a seed. QuantLib and ORE do not scramble their points.
PEERS: dict[str, Callable[[Option, int, int], tuple[float, float]]] = {
    "Sobol": lambda note, paths, seed: sobol_paths.price(note, paths, seed, skips_days=True),
    "Sobol, every day": lambda note, paths, seed: sobol_paths.price(note, paths, seed, skips_days=False),
    "ORE": lambda note, paths, _: ore_note.price(note, paths),
    "MCBarrierEngine": lambda option, paths, _: by_quantlib(option, paths),
    "convolution": lambda option, cells, _: by_convolution(option, cells),
}


def race(name: str, peer: str, options: list[Option], powers: list[int], runs: int = 1) -> list[Any]:
    print(f"measuring {name}", file=sys.stderr)
    # The first price compiles the peer, or loads it.
    PEERS[peer](options[0], 1 << min(*powers, 8), 0)

    def at_power(power: int) -> dict[str, Any]:
        seeds = np.arange(runs * len(options)).reshape(runs, -1) + (power << 16)
        found = np.array(
            [
                [PEERS[peer](option, 1 << power, seed) for option, seed in zip(options, row, strict=True)]
                for row in seeds
            ]
        )
        return {"power": power, "runs": found[..., 0].tolist(), "seconds": found[..., 1].min(axis=0).mean()}

    return list(map(at_power, powers))


json.dump({name: race(name, **given) for name, given in json.load(sys.stdin).items()}, sys.stdout)
