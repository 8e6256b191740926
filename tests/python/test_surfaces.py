"""Smiles and surfaces."""

import numpy as np
import pytest

import deep_basket as db

STRIKES = np.array([70.0, 85.0, 100.0, 120.0, 150.0])
VOLS = np.array([0.36, 0.325, 0.3, 0.28, 0.275])
SMILE = dict(strikes=STRIKES, values=VOLS)
PUT = dict(kind="put", spots=[100], strike=85, maturity=1, rate=0.03)


def test_a_surface_gives_back_its_quote():
    surface = dict(times=[0.5, 1], smiles=[SMILE, SMILE])
    assert db.price(dict(PUT, vols=[surface])).implied_vol == pytest.approx(0.325, abs=1e-6)


def test_a_held_strike_has_the_delta_of_its_own_volatility():
    flat = db.greeks(dict(PUT, vols=0.325)).deltas[0]
    assert db.greeks(dict(PUT, vols=[SMILE]), sticky="strike").deltas[0] == pytest.approx(flat, abs=1e-3)
    assert db.greeks(dict(PUT, vols=[SMILE])).deltas[0] > flat + 0.02


def test_an_unknown_sticky_is_refused():
    with pytest.raises(ValueError, match="sticky"):
        db.price(dict(PUT, vols=[SMILE]), sticky="delta")
