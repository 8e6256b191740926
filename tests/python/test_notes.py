"""Barrier options and notes."""

import pickle
import subprocess
import sys

import numpy as np
import pytest

import deep_basket as db

COUPON = dict(amount=0.025, level=0.7, memory=True)
PHOENIX = dict(
    kind="note",
    payoff="worst-of",
    maturity=3,
    observations=dict(count=12),
    coupon=COUPON,
    autocall=dict(level=1),
    barrier=dict(knock="in", lower=0.6, monitoring="maturity"),
    spots=[100, 50, 20],
    initial=[100, 50, 20],
    vols=[0.25, 0.3, 0.35],
    dividends=[0.02, 0.03, 0.01],
    correlation=0.55,
    rate=0.035,
)
# Haug (1998), p. 72, has 6.7924 at this strike, and 4.8759 at 110.
KNOCK_OUT = dict(
    spots=[100],
    vols=0.25,
    dividends=0.04,
    rate=0.08,
    maturity=0.5,
    strike=100,
    barrier=dict(knock="out", lower=95, rebate=3),
)


def refusal(call, *arguments, **settings):
    with pytest.raises(db.PricingError) as caught:
        call(*arguments, **settings)
    return caught.value.kind, caught.value.field


def test_a_note_has_outcomes_and_an_option_has_none():
    found, greeks = db.price(PHOENIX), db.greeks(PHOENIX)
    assert abs(found.price - 90.55) <= found.error_bar + 0.02 and found.error_bar <= 0.1
    autocall, coupon, loss, life = found.outcomes
    assert len(autocall) == len(coupon) == 12 and coupon[0] > autocall[0] and 0.1 < loss < 1 - sum(autocall)
    assert life == pytest.approx(3 - np.dot(autocall, np.linspace(2.75, 0, 12)))
    assert greeks.outcomes.loss == pytest.approx(loss, abs=0.01)
    assert (greeks.deltas > 0).all() and (greeks.vegas < 0).all()
    assert pickle.loads(pickle.dumps(found)) == found
    assert f"loss={loss:.6g}, life={life:.6g})" in repr(found)
    assert db.price(KNOCK_OUT).outcomes is None


def test_flags_are_pythons_or_numpys_bools_and_nothing_else():
    def price(memory):
        return db.price(PHOENIX | dict(coupon=COUPON | dict(memory=memory))).price

    assert price(True) == price(np.True_) == price(np.array(True)) > price(False) == price(np.False_)
    for memory in (1, "yes", [True], np.array([True, False])):
        assert refusal(price, memory) == ("invalid-input", "coupon")
    for amount in (True, np.True_, np.ones(12, bool)):
        assert refusal(db.price, PHOENIX | dict(coupon=dict(amount=amount))) == ("invalid-input", "coupon")


def test_a_notes_lists_may_be_arrays_and_none_is_a_date_with_no_call():
    arrays = dict(
        observations=dict(times=np.linspace(0.25, 3, 12)), coupon=COUPON | dict(amount=np.full(12, 0.025))
    )
    assert db.price(PHOENIX | arrays).price == pytest.approx(db.price(PHOENIX).price, abs=1e-3)
    calls = db.price(PHOENIX | dict(autocall=dict(level=[None] * 3 + [1] * 9))).outcomes.autocall
    assert calls[:3] == (0, 0, 0) and calls[3] > 0.1


def test_a_solved_term_gives_back_the_price():
    found = db.solve(PHOENIX | dict(coupon=dict(level=0.7, memory=True)), "coupon.amount", 98)
    again = db.price(PHOENIX | dict(coupon=COUPON | dict(amount=found.value)))
    assert abs(again.price - 98) <= 2 * again.error_bar
    finer = db.solve(PHOENIX, "coupon.amount", 98, tolerance=2e-4)
    assert abs(finer.value - found.value) <= found.error_bar + finer.error_bar
    assert 0 < finer.error_bar < found.error_bar
    assert db.solve(KNOCK_OUT, "strike", 4.8759).value == pytest.approx(110, abs=1e-3)
    assert db.implied_correlation(PHOENIX, 90.55) == pytest.approx(0.55, abs=0.01)


def test_solve_names_what_keeps_it_from_an_answer():
    assert refusal(db.solve, PHOENIX, "coupon.amount", 1) == ("no-solution", "price")
    assert refusal(db.solve, PHOENIX, "coupon.amount", "98") == ("invalid-input", "price")
    for term in ("coupon", "coupon.memory", 98, None):
        assert refusal(db.solve, PHOENIX, term, 98) == ("invalid-input", "field")


def test_a_batch_takes_the_terms_once_and_gives_what_single_calls_do():
    spots = np.outer([0.7, 1, np.nan, 1.1], PHOENIX["spots"])
    batch = db.price_batch(**PHOENIX | dict(spots=spots), greeks=True)
    assert [(error.index, error.field) for error in batch.errors] == [(2, "spots")]
    for row in (0, 1, 3):
        single = db.greeks(PHOENIX | dict(spots=spots[row]))
        assert batch.prices[row] == single.price and np.array_equal(batch.deltas[row], single.deltas)
    assert db.price_batch(**PHOENIX | dict(kind=["note", "NOTE"])).prices[1] == db.price(PHOENIX).price
    options = db.price_batch(**KNOCK_OUT | dict(strike=[100, 110]))
    assert options.prices == pytest.approx([6.7924, 4.8759], abs=1e-4)
    assert refusal(db.price_batch, **KNOCK_OUT | dict(strike=None)) == ("invalid-input", "strike")


def test_a_ladder_moves_the_spots_and_leaves_a_notes_initial_levels():
    new = {name: value for name, value in PHOENIX.items() if name != "initial"}
    ladder = db.ladder(new, spot_factors=[0.7, 1, 1.1])
    for at, factor in enumerate([0.7, 1, 1.1]):
        single = db.price(PHOENIX | dict(spots=factor * np.array(PHOENIX["spots"])))
        assert abs(ladder.prices[at] - single.price) <= ladder.error_bars[at] + single.error_bar
    assert [error.field for error in db.ladder(PHOENIX, strikes=[1]).errors] == ["strike"]
    assert db.ladder(KNOCK_OUT, spot_factors=[0.9, 1]).prices == pytest.approx([3, 6.7924], abs=1e-4)


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
def test_a_forked_child_gives_the_same_prices_and_solutions():
    script = f"""
import os, signal, deep_basket as db
note = {PHOENIX!r}
daily = note | dict(barrier=dict(lower=0.6, monitoring="daily"))
work = lambda: (db.price(daily), db.solve(note, "coupon.amount", 98), db.implied_correlation(note, 90))
before = work()
if os.fork() == 0:
    signal.alarm(300)  # A child that waits for its parent's threads would never end.
    print(work() == before)
else:
    os.wait()
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "True\n"


def test_a_notes_model_answers_for_its_note_alone_or_in_a_list():
    call = dict(spots=[90, 110], strike=100, maturity=1, rate=0.03, vols=0.3, correlation=0.5, id="call")
    for model in ["phoenix", ["phoenix", "market"], ("market", "phoenix")]:
        pricer = pickle.loads(pickle.dumps(db.Pricer(model)))
        found = pricer.greeks(PHOENIX)
        assert found.method == "network" and found.outcomes is None
        assert abs(found.price - 90.55) < found.error_bar + 0.02
        assert pricer.price(call) == db.price(call)
        assert "other terms" in pricer.price({**PHOENIX, "maturity": 2}).notes[0]
    with pytest.raises(db.PricingError, match="load it alone"):
        db.Pricer(["phoenix", "paper-2"])
