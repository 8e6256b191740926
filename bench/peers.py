"""The benchmark's Python side.

peers.py network INPUTS WIDTH LAYERS OUT  writes the network whose weights are on standard input as ONNX
peers.py price [NAME...]                  prices the options on standard input by these peers, or by all
peers.py plot OUT                         draws the points on standard input
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

Option = dict[str, Any]
Timed = tuple[float, float]
"""A price, and the seconds it took."""

ROUNDS = 3
SECONDS_PER_PEER = 10


def write_network(weights: list[float], inputs: int, width: int, layers: int, out: Path) -> None:
    """The graph a careful user would export: one Gemm for the three gates, and one for H."""
    from onnx import TensorProto, helper, numpy_helper, save

    shapes = [(inputs + 1, width)] + [(inputs + width + 1, width)] * (4 * layers) + [(width + 1, 1)]
    sizes = [rows * columns for rows, columns in shapes]
    parts = np.split(np.array(weights, np.float32), np.cumsum(sizes)[:-1])
    matrices = [part.reshape(shape) for part, shape in zip(parts, shapes, strict=True)]
    nodes, constants = [], []

    def node(kind: str, *operands: str, outputs: int = 1, **attributes: int) -> Any:
        names = [f"n{len(nodes)}_{index}" for index in range(outputs)]
        nodes.append(helper.make_node(kind, operands, names, **attributes))
        return names if outputs > 1 else names[0]

    def affine(operand: str, matrix: np.ndarray) -> str:
        names = [f"c{len(constants) + index}" for index in range(2)]
        constants.extend(map(numpy_helper.from_array, (matrix[:-1].copy(), matrix[-1].copy()), names))
        return node("Gemm", operand, *names)

    h = node("Tanh", affine("x", matrices[0]))
    for first in range(1, 4 * layers, 4):
        gates = affine(node("Concat", "x", h, axis=1), np.hstack(matrices[first : first + 3]))
        g, z, r = node("Split", node("Tanh", gates), outputs=3, axis=1)
        kept = node("Concat", "x", node("Mul", h, r), axis=1)
        fresh = node("Tanh", affine(kept, matrices[first + 3]))
        h = node("Add", node("Sub", fresh, node("Mul", g, fresh)), node("Mul", z, h))
    ends = [("x", inputs), (affine(h, matrices[-1]), 1)]
    x, y = (helper.make_tensor_value_info(name, TensorProto.FLOAT, ["rows", size]) for name, size in ends)
    graph = helper.make_graph(nodes, "highway", [x], [y], constants)
    save(helper.make_model(graph, ir_version=8, opset_imports=[helper.make_opsetid("", 13)]), out)


def timed(call: Callable[[], float]) -> Timed:
    start = time.perf_counter()
    return float(call()), time.perf_counter() - start


def choi(fineness: float) -> Callable[..., Timed]:
    """QuantLib's engine for Choi (2018). Only `NPV` is timed."""
    import QuantLib as ql

    today, year = ql.Settings.instance().evaluationDate, ql.Actual365Fixed()
    no_rate = ql.YieldTermStructureHandle(ql.FlatForward(today, 0.0, year))

    def process(amount: float, deviation: float) -> Any:
        vol = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), deviation, year))
        return ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(amount)), no_rate, no_rate, vol)

    def call(amounts: np.ndarray, deviations: np.ndarray, correlation: list, strike: float) -> Timed:
        payoff = ql.AverageBasketPayoff(
            ql.PlainVanillaPayoff(ql.Option.Call, strike), ql.Array(len(amounts), 1.0)
        )
        basket = ql.BasketOption(payoff, ql.EuropeanExercise(today + 365))
        processes = list(map(process, amounts, deviations))
        basket.setPricingEngine(
            ql.ChoiBasketEngine(processes, ql.Matrix(correlation), fineness, 1 << 20, False, True)
        )
        return timed(basket.NPV)

    return call


def ju(amounts: np.ndarray, deviations: np.ndarray, correlation: list, strike: float) -> Timed:
    """Ju's (2002) closed form, from PyFENG."""
    import pyfeng

    model = pyfeng.BsmBasketJu2002(
        sigma=deviations, cor_m=np.array(correlation), weight=np.ones(len(amounts))
    )
    return timed(lambda: np.squeeze(model.price(strike, amounts, 1.0)))


def price(peer: Callable[..., Timed], option: Option) -> Timed:
    """Each peer gets a one-year call with no rates, which has the same value; puts follow by parity."""
    years = option["maturity"]
    amounts = np.multiply(option["weights"], option["spots"]) * np.exp(-years * np.array(option["dividends"]))
    strike = option["strike"] * np.exp(-years * option["rate"])
    call, seconds = peer(amounts, np.sqrt(years) * np.array(option["vols"]), option["correlation"], strike)
    return call - (amounts.sum() - strike) * (option["kind"] == "put"), seconds


def run_peers(options: list[Option], names: list[str]) -> list[dict[str, Any]]:
    peers = {f"QuantLib Choi, lambda {fineness}": choi(fineness) for fineness in (2, 4, 6)}
    results = []
    for name, peer in {**peers, "Ju, in PyFENG": ju}.items():
        if names and name not in names:
            continue
        print(f"measuring {name}", file=sys.stderr)
        runs, deadline = [], time.perf_counter() + SECONDS_PER_PEER
        while len(runs) < ROUNDS and time.perf_counter() < deadline:
            runs.append([price(peer, option) for option in options])
        rounds = np.array(runs)
        results.append(
            {"name": name, "prices": rounds[0, :, 0].tolist(), "seconds": rounds[:, :, 1].mean(1).tolist()}
        )
    return results


def plot(points: list[dict[str, Any]], out: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.5, 4.4), layout="constrained")
    axes = figure.subplots()
    axes.margins(y=0.1)
    for point in points:
        place, ours = (point["seconds"], point["error"]), point["name"].startswith("deep-basket")
        axes.plot(*place, "o", color="#2563a8" if ours else "#6b7280")
        axes.annotate(point["name"], place, xytext=(7, 4), textcoords="offset points", fontsize=9)
    axes.set(xscale="log", yscale="log", xlabel="seconds per price", ylabel="RMS error, basket of 100")
    axes.set(xlim=(3e-7, 100), title="Eight-asset market baskets, one thread")
    axes.grid(alpha=0.25)
    figure.savefig(out, dpi=110, metadata={"Software": None})


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["network", inputs, width, layers, out]:
            write_network(json.load(sys.stdin), int(inputs), int(width), int(layers), Path(out))
        case ["price", *names]:
            json.dump(run_peers(json.load(sys.stdin), names), sys.stdout)
        case ["plot", out]:
            plot(json.load(sys.stdin), Path(out))
        case _:
            sys.exit(__doc__)
