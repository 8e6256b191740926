"""The plain way to price a worst-of Phoenix: scrambled Sobol points and a Brownian bridge, with no smoothing.

Numba compiles the loop, which follows one path at a time in log prices. No code of deep-basket is used.
The note has even observations, a coupon with memory, a knock-in, and a redemption with the default terms.
"""

import time
from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray
from scipy.stats import qmc

Option = dict[str, Any]
Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

# A constant, so that the compiler unrolls the loops over the assets.
ASSETS = 3
BITS = 30
DAYS_IN_YEAR = 252

# The days between two observations are skipped if each asset's chance of a touch is below exp(-this).
UNLIKELY = 10.0


@njit(inline="always", fastmath=True, error_model="numpy")
def normal_quantile(p: float) -> float:
    """Acklam's rational approximation, whose relative error is about 1e-9."""
    q = p - 0.5
    if abs(q) < 0.47575:
        r = q * q
        top = ((-39.69683028665376 * r + 220.9460984245205) * r - 275.9285104469687) * r + 138.357751867269
        low = ((-54.47609879822406 * r + 161.5858368580409) * r - 155.6989798598866) * r + 66.80131188771972
        top = (top * r - 30.66479806614716) * r + 2.506628277459239
        return q * top / ((low * r - 13.28068155288572) * r + 1.0)
    r = np.sqrt(-2.0 * np.log(0.5 - abs(q)))
    top = ((0.007784894002430293 * r + 0.3223964580411365) * r + 2.400758277161838) * r + 2.549732539343734
    low = ((0.007784695709041462 * r + 0.3224671290700398) * r + 2.445134137142996) * r + 3.754408661907416
    return np.sign(q) * ((top * r - 4.374664141464968) * r - 2.938163982698783) / (low * r + 1.0)


def bridge(count: int) -> tuple[Integers, Floats]:
    """The nodes of a Brownian bridge over `count` unit steps, in the order in which a path needs them.

    Each node has `[date, earlier date, later date, rank]`, where the widest spans have the lowest ranks,
    and `[the later date's share, standard deviation]`.
    """
    nodes, weights, spans = [[count, 0, 0, 0]], [[0.0, count**0.5]], [(0, count)]
    for start, end in spans:
        if end - start > 1:
            middle = (start + end) // 2
            share = (middle - start) / (end - start)
            nodes.append([middle, start, end, len(nodes)])
            weights.append([share, (share * (end - middle)) ** 0.5])
            spans += [(start, middle), (middle, end)]
    order = sorted(range(count), key=lambda rank: nodes[rank][1])
    return np.array(nodes)[order], np.array(weights)[order]


@njit(fastmath=True, error_model="numpy")
def touches_within(
    logs: Floats, date: int, loadings: Floats, days: int, barrier: float, random: Any, room: Floats
) -> bool:
    """Draws the `days` that lead to `date` from their bridge, until one of them is below the barrier."""
    for asset in range(ASSETS):
        room[0, asset] = logs[date - 1, asset]
    for left in range(days, 1, -1):
        pull, deviation = 1.0 / left, np.sqrt((left - 1) / (left * days))
        for factor in range(ASSETS):
            room[1, factor] = deviation * random.standard_normal()
        for asset in range(ASSETS):
            log = room[0, asset] + pull * (logs[date, asset] - room[0, asset])
            for factor in range(ASSETS):
                log += loadings[asset, factor] * room[1, factor]
            if log < barrier:
                return True
            room[0, asset] = log
    return False


@njit(fastmath=True, error_model="numpy")
def mean_payment(
    paths: int,
    sobol: tuple[Any, Any],
    plan: tuple[Integers, Floats],
    market: tuple[Floats, Floats, Floats, Floats],
    terms: tuple[float, float, float, float, int],
    skips_days: bool,
    random: Any,
) -> float:
    """Today's value of the note, as a share of its notional. The levels in `terms` are logarithms."""
    (directions, point), (nodes, weights), (today, drifts, loadings, discounts) = sobol, plan, market
    coupon, coupon_level, call_level, barrier, days = terms
    count, total = len(nodes), 0.0
    logs, room, variances = np.zeros((count + 1, ASSETS)), np.zeros((2, ASSETS)), (loadings**2).sum(axis=1)
    logs[0] = today
    for path in range(paths):
        node, owed, worst, touched, called = 0, 0.0, 0.0, False, False
        for date in range(1, count + 1):
            # A node is drawn only when a date needs it, so a path that is called leaves the rest undrawn.
            while node < count and nodes[node, 1] < date:
                own, earlier, later, rank = nodes[node, 0], nodes[node, 1], nodes[node, 2], nodes[node, 3]
                for factor in range(ASSETS):
                    uniform = (point[rank * ASSETS + factor] + 0.5) / (1 << BITS)
                    room[1, factor] = weights[node, 1] * normal_quantile(uniform)
                for asset in range(ASSETS):
                    log = logs[earlier, asset]
                    log += weights[node, 0] * (logs[later, asset] - log) if node else count * drifts[asset]
                    for factor in range(ASSETS):
                        log += loadings[asset, factor] * room[1, factor]
                    logs[own, asset] = log
                node += 1
            worst = logs[date, 0]
            for asset in range(1, ASSETS):
                worst = min(worst, logs[date, asset])
            touched |= worst < barrier and (days > 0 or date == count)
            if not (skips_days or touched):
                touched = touches_within(logs, date, loadings, days, barrier, random, room)
            owed += coupon
            if worst >= coupon_level:
                total, owed = total + owed * discounts[date], 0.0
            if worst >= call_level:
                total, called = total + discounts[date], True
                break
        if not called:
            date = count if skips_days and days > 0 and worst < 0.0 else 0
            while date > 0 and not touched:
                is_near = False
                for asset in range(ASSETS):
                    distances = (logs[date - 1, asset] - barrier) * (logs[date, asset] - barrier)
                    is_near |= 2.0 * distances < UNLIKELY * variances[asset]
                touched = is_near and touches_within(logs, date, loadings, days, barrier, random, room)
                date -= 1
            total += discounts[count] * (np.exp(min(worst, 0.0)) if touched else 1.0)
        # In the order of Gray's code, the next point is one exclusive-or away.
        bit = 0
        while path >> bit & 1:
            bit += 1
        for dimension in range(count * ASSETS):
            point[dimension] ^= directions[bit, dimension]
    return total / paths


def price(note: Option, paths: int, seed: int, skips_days: bool) -> tuple[float, float]:
    """The note's price, and the CPU seconds of the compiled loop alone."""
    count, vols, rate = note["observations"]["count"], np.array(note["vols"]), note["rate"]
    step = note["maturity"] / count
    variances, components = np.linalg.eigh(np.outer(vols, vols) * note["correlation"] * step)
    market = (
        np.log(np.divide(note["spots"], note["initial"])),
        (rate - np.array(note["dividends"]) - vols**2 / 2) * step,
        np.ascontiguousarray((components * np.sqrt(variances))[:, ::-1]),
        np.exp(-rate * step * np.arange(count + 1)),
    )
    levels = np.log([note["coupon"]["level"], note["autocall"]["level"], note["barrier"]["lower"]])
    days = round(DAYS_IN_YEAR * step) if note["barrier"]["monitoring"] == "daily" else 0
    terms = (note["coupon"]["amount"], *levels, days)
    # SciPy scrambles the direction numbers and shifts the first point. It has no public name for either.
    points = qmc.Sobol(count * ASSETS, bits=BITS, seed=seed)
    sobol = (np.ascontiguousarray(points._sv.T), points._shift.copy())
    plan, random = bridge(count), np.random.Generator(np.random.SFC64(seed))
    start = time.process_time()
    value = mean_payment(paths, sobol, plan, market, terms, skips_days, random)
    return 100 * value, time.process_time() - start
