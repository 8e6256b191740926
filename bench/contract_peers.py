"""QuantLib's engines for contracts other than plain baskets.

Reads {"peer's name": [option, ...]} on standard input, and writes each peer's prices and mean seconds.
Only `NPV` is timed. Each option is restated with a life of DAYS days, so that its fixings fall on whole days.
"""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import QuantLib as ql

Option = dict[str, Any]

DAYS = 52 * 9 * 50
TODAY = ql.Settings.instance().evaluationDate
YEAR = ql.Actual365Fixed()


def holdings(option: Option) -> list[Any]:
    """One process for each asset, whose spot is the size of the holding."""
    pace = option["maturity"] * 365 / DAYS

    def flat(rate: float) -> Any:
        return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate * pace, YEAR))

    def process(weight: float, spot: float, dividend: float, vol: float) -> Any:
        vols = ql.BlackVolTermStructureHandle(
            ql.BlackConstantVol(TODAY, ql.NullCalendar(), vol * pace**0.5, YEAR)
        )
        quote = ql.QuoteHandle(ql.SimpleQuote(abs(weight) * spot))
        return ql.BlackScholesMertonProcess(quote, flat(dividend), flat(option["rate"]), vols)

    return list(map(process, *(option[field] for field in ("weights", "spots", "dividends", "vols"))))


def vanilla(option: Option) -> Any:
    return ql.PlainVanillaPayoff(
        ql.Option.Call if option["kind"] == "call" else ql.Option.Put, option["strike"]
    )


def american(scheme: Callable[[], Any]) -> Callable[[Option], Any]:
    def instrument(option: Option) -> Any:
        made = ql.VanillaOption(vanilla(option), ql.AmericanExercise(TODAY, TODAY + DAYS))
        made.setPricingEngine(ql.QdFpAmericanEngine(holdings(option)[0], scheme()))
        return made

    return instrument


def spread(engine: Callable[[list[Any], Any], Any]) -> Callable[[Option], Any]:
    def instrument(option: Option) -> Any:
        sides = ql.Array([1.0 if weight > 0 else -1.0 for weight in option["weights"]])
        made = ql.BasketOption(
            ql.AverageBasketPayoff(vanilla(option), sides), ql.EuropeanExercise(TODAY + DAYS)
        )
        made.setPricingEngine(engine(holdings(option), ql.Matrix(option["correlation"])))
        return made

    return instrument


def asian(option: Option) -> Any:
    count = option["average"]["count"]
    dates = [TODAY + DAYS * fixing // count for fixing in range(1, count + 1)]
    expiry = ql.EuropeanExercise(TODAY + DAYS)
    made = ql.DiscreteAveragingAsianOption(ql.Average.Arithmetic, 0.0, 0, dates, vanilla(option), expiry)
    made.setPricingEngine(ql.ChoiAsianEngine(holdings(option)[0], 15.0, 1 << 13))
    return made


def simulated(option: Option, exercise: Any, engine: Callable[[Any], Any]) -> Any:
    extremes = {"best-of": ql.MaxBasketPayoff, "worst-of": ql.MinBasketPayoff}
    if option.get("payoff") in extremes:
        payoff = extremes[option["payoff"]](vanilla(option))
    else:
        payoff = ql.AverageBasketPayoff(vanilla(option), ql.Array(len(option["spots"]), 1.0))
    made = ql.BasketOption(payoff, exercise)
    made.setPricingEngine(engine(ql.StochasticProcessArray(holdings(option), option["correlation"])))
    return made


def by_sobol(points: int) -> Callable[[Option], Any]:
    def engine(processes: Any) -> Any:
        return ql.MCEuropeanBasketEngine(
            processes, "lowdiscrepancy", timeSteps=1, requiredSamples=points, seed=1
        )

    return lambda option: simulated(option, ql.EuropeanExercise(TODAY + DAYS), engine)


def by_regression(steps: int) -> Callable[[Option], Any]:
    """2^17 antithetic pairs, and a quadratic rule fitted on a quarter as many. It exercises at every step."""

    def engine(processes: Any) -> Any:
        paths = {"requiredSamples": 1 << 17, "nCalibrationSamples": 1 << 15, "antitheticVariate": True}
        return ql.MCAmericanBasketEngine(
            processes, "pseudorandom", timeSteps=steps, seed=1, polynomOrder=2, **paths
        )

    return lambda option: simulated(option, ql.AmericanExercise(TODAY, TODAY + DAYS), engine)


PEERS: dict[str, Callable[[Option], Any]] = {
    "Choi, lambda 10": spread(lambda processes, matrix: ql.ChoiBasketEngine(processes, matrix, 10.0)),
    "Choi, lambda 4": spread(lambda processes, matrix: ql.ChoiBasketEngine(processes, matrix, 4.0)),
    "Deng-Li-Zhou": spread(ql.DengLiZhouBasketEngine),
    "ChoiAsianEngine, 2^13 nodes": asian,
    "QdFpAmericanEngine, fast": american(ql.QdFpAmericanEngine.fastScheme),
    "QdFpAmericanEngine, high precision": american(ql.QdFpAmericanEngine.highPrecisionScheme),
    "MCEuropeanBasketEngine, 2^17": by_sobol(1 << 17),
    **{f"MCAmericanBasketEngine, {steps} steps": by_regression(steps) for steps in (9, 50)},
}


def run(name: str, options: list[Option]) -> dict[str, Any]:
    print(f"measuring {name}", file=sys.stderr)
    instruments = list(map(PEERS[name], options))
    start = time.perf_counter()
    prices = [instrument.NPV() for instrument in instruments]
    return {"prices": prices, "seconds": (time.perf_counter() - start) / len(options)}


json.dump({name: run(name, options) for name, options in json.load(sys.stdin).items()}, sys.stdout)
