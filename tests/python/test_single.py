import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import deep_basket as db

ROOT = Path(__file__).parents[2]
OPTION = dict(spots=[90, 100, 120], vols=[0.3, 0.2, 0.25], correlation=0.4, strike=100, maturity=1, rate=0.03)


def refusal(call, *arguments, **settings):
    with pytest.raises(db.PricingError) as caught:
        call(*arguments, **settings)
    return caught.value.kind, caught.value.field


def test_one_asset_has_the_black_scholes_price_and_delta():
    found = db.greeks(dict(id=7, spots=[100], vols=0.2, strike=100, maturity=1, rate=0.05))
    assert (found.price, found.deltas[0]) == pytest.approx((10.450583572, 0.636830651), abs=1e-8)
    assert (found.method, found.error_bar, found.id, found.notes) == ("formula", 0, 7, ())
    assert repr(found).startswith(
        "Greeks(price=10.4506, error_bar=0, implied_vol=0.2, method='formula', id=7"
    )


def test_arrays_of_any_real_dtype_and_strides_serve_as_lists():
    matrix = np.array([[1, 0.5, 0.25], [0.5, 1, 0.125], [0.25, 0.125, 1]])
    expected = db.price(OPTION | {"correlation": matrix.tolist()}).price
    for spots in [
        np.array([90, 100, 120], np.int16),
        np.array([120.0, 100, 90])[::-1],
        pd.Series([90, 100, 120]),
        np.array([90, 100, 120], np.longdouble),
        np.array([90, 100, 120], ">f8"),
    ]:
        for correlation in [
            matrix,
            np.asfortranarray(matrix),
            matrix.astype(np.float32),
            pd.DataFrame(matrix),
        ]:
            changes = dict(spots=spots, correlation=correlation, strike=np.int64(100), maturity=np.array(1.0))
            assert db.price(OPTION | changes).price == expected


def test_bad_input_names_its_kind_and_field():
    endless = []
    endless.append(endless)
    labelled = dict(
        spots=pd.Series([90, 100, 120], list("abc")), vols=pd.Series([0.3, 0.2, 0.25], list("bca"))
    )
    for changes, kind, field in [
        ({"vols": 20}, "limit", "vols"),
        ({"strike": True}, "invalid-input", "strike"),
        ({"strike": 10**400}, "invalid-input", "strike"),
        ({"maturity": np.timedelta64(30, "ns")}, "invalid-input", "maturity"),
        ({"spots": np.ma.array([90.0, 100, 120], mask=[0, 1, 0])}, "invalid-input", "spots"),
        ({"spots": np.array([90, 100, 120j])}, "invalid-input", "spots"),
        ({"spots": endless}, "invalid-input", "spots"),
        ({"spots": np.broadcast_to(1.0, 10**12)}, "limit", "spots"),
        ({"barrier": 120}, "invalid-input", "barrier"),
        (labelled, "invalid-input", "vols"),
    ]:
        assert refusal(db.price, OPTION | changes) == (kind, field), changes
    assert refusal(db.price, [OPTION]) == ("invalid-input", "option")
    assert refusal(db.price, OPTION, tolerance="fine") == ("invalid-input", "tolerance")
    assert refusal(db.price, OPTION, method="exact") == ("invalid-input", "method")
    assert refusal(db.Pricer, "paper-4") == refusal(db.Pricer, b"no model") == ("bad-model", "model")


def test_quotes_give_back_their_volatility_and_correlation():
    found = db.price(OPTION, tolerance=1e-5)
    assert db.implied_vol(OPTION, found.price) == pytest.approx(found.implied_vol)
    assert db.implied_correlation(OPTION, found.price) == pytest.approx(0.4, abs=1e-3)
    repaired = db.nearest_correlation([[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]])
    assert np.linalg.eigvalsh(repaired).min() > -1e-9 and repaired[0, 1] == pytest.approx(0.5, abs=1e-3)


def test_early_exercise_and_cross_gammas():
    found = db.greeks(OPTION | dict(kind="put", exercise={"times": np.array([0.5, 1])}), cross_gammas=True)
    assert found.price > found.european_price and found.exercise_now is False
    assert np.array_equal(np.diag(found.cross_gammas), found.gammas)


def test_pricers_results_and_errors_are_pickled_whole(tmp_path):
    option = dict(spots=[90, 120], vols=0.2, correlation=0.4, strike=100, maturity=1, rate=0.2)
    (tmp_path / "own.bin").write_bytes((ROOT / "models/paper-2/model.bin").read_bytes())
    pickles = [pickle.dumps(db.Pricer(model)) for model in ("paper-2", tmp_path / "own.bin")]
    (tmp_path / "own.bin").unlink()
    shipped, own = map(pickle.loads, pickles)
    assert repr(shipped) == "Pricer(model='paper-2')" and own.greeks(option).gammas is None
    assert own.price(option) == pickle.loads(pickle.dumps(shipped.price(option))) != db.price(option)
    error = pickle.loads(pickle.dumps(db.PricingError("limit", "vols", "too high")))
    assert isinstance(error, ValueError) and (error.kind, error.field, str(error)) == (
        "limit",
        "vols",
        "too high",
    )
