"""QuantLib's two engines for a barrier option under local volatility.

Reads one-year options on standard input. Writes each engine's prices and mean time at several sizes, and
the prices to which the grid tends.
"""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import QuantLib as ql

Option = dict[str, Any]
Engine = Callable[[Any, int], Any]


def process_of(option: Option) -> Any:
    """The asset's process, with Dupire's local volatility of a bicubic surface through the quotes."""
    today, year = ql.Settings.instance().evaluationDate, ql.Actual365Fixed()
    dividend, rate = (
        ql.YieldTermStructureHandle(ql.FlatForward(today, value, year))
        for value in (option["dividends"][0], option["rate"])
    )
    times, smiles = option["vols"][0]["times"], option["vols"][0]["smiles"]
    dates = [today + round(365 * own) for own in times]
    vols = ql.Matrix([list(row) for row in zip(*(smile["values"] for smile in smiles), strict=True)])
    surface = ql.BlackVarianceSurface(today, ql.NullCalendar(), dates, smiles[0]["strikes"], vols, year)
    surface.setInterpolation("bicubic")
    surface.enableExtrapolation()
    spot, implied = (
        ql.QuoteHandle(ql.SimpleQuote(option["spots"][0])),
        ql.BlackVolTermStructureHandle(surface),
    )
    # Dupire's formula fails at some points beyond the quotes. Those take the volatility near the money.
    local = ql.NoExceptLocalVolSurface(implied, rate, dividend, spot, smiles[0]["values"][7])
    local.enableExtrapolation()
    return ql.GeneralizedBlackScholesProcess(
        spot, dividend, rate, implied, ql.LocalVolTermStructureHandle(local)
    )


def grid(process: Any, size: int) -> Any:
    return ql.FdBlackScholesBarrierEngine(process, size // 2, size, 0, ql.FdmSchemeDesc.Douglas(), True)


def paths(process: Any, size: int) -> Any:
    return ql.MCBarrierEngine(
        process, "lowdiscrepancy", timeSteps=size, brownianBridge=True, requiredSamples=size * size, seed=1
    )


def price(option: Option, engine: Engine, size: int) -> float:
    barrier = option["barrier"]
    side, way = ("lower", "Down") if "lower" in barrier else ("upper", "Up")
    payoff = ql.PlainVanillaPayoff(getattr(ql.Option, option["kind"].title()), option["strike"])
    exercise = ql.EuropeanExercise(ql.Settings.instance().evaluationDate + 365)
    kind = getattr(ql.Barrier, way + barrier["knock"].title())
    made = ql.BarrierOption(kind, barrier[side], 0.0, payoff, exercise)
    made.setPricingEngine(engine(process_of(option), size))
    return float(made.NPV())


def run(options: list[Option], engine: Engine, size: int) -> dict[str, Any]:
    print(f"measuring QuantLib's {engine.__name__} of size {size}", file=sys.stderr)
    start = time.process_time()
    prices = [price(option, engine, size) for option in options]
    return {"size": size, "prices": prices, "seconds": (time.process_time() - start) / len(options)}


given = json.load(sys.stdin)
# Where the payoff jumps at the barrier, the grid's error halves as its size doubles.
coarse, fine = (run(given, grid, size)["prices"] for size in (400, 800))
found = {
    "FdBlackScholesBarrierEngine": [run(given, grid, size) for size in (50, 200)],
    "MCBarrierEngine": [run(given, paths, size) for size in (16, 64)],
    "fine": [2 * own - other for own, other in zip(fine, coarse, strict=True)],
}
json.dump(found, sys.stdout)
