import numpy as np
import pandas as pd
import pytest

import deep_basket as db

OPTION = dict(spots=[95.0, 105.0], vols=0.25, correlation=0.5, strike=100, maturity=1, rate=0.04)
SPOTS = pd.DataFrame([[95.0, 105.0], [90.0, 110.0]], index=["x", "y"], columns=["A", "B"])


@pytest.mark.parametrize(
    "field, value",
    [
        ("vols", pd.Series([0.2, 0.3], ["C", "D"])),
        ("vols", pd.Series([0.2, 0.3], ["A", "C"])),
        ("vols", pd.Series([0.2, 0.3], ["vol_B", "vol_A"])),
        ("strike", pd.Series([90, 100], ["u", "v"])),
        ("correlation", pd.DataFrame(np.eye(2), ["C", "D"], ["C", "D"])),
    ],
)
def test_other_labels_are_refused(field, value):
    with pytest.raises(db.PricingError, match="label"):
        db.price_batch(**OPTION | {"spots": SPOTS, field: value})


def test_a_single_option_checks_its_labels_too():
    with pytest.raises(db.PricingError, match="label"):
        db.price(OPTION | dict(spots=SPOTS.loc["x"], vols=pd.Series([0.2, 0.3], ["C", "D"])))


@pytest.mark.parametrize("labels", [["A", "B"], ["vol_A", "vol_B"], None])
def test_labels_that_line_up_are_taken(labels):
    strikes = pd.Series([90, 100], SPOTS.index)
    found = db.price_batch(**OPTION | dict(spots=SPOTS, vols=pd.Series([0.2, 0.3], labels), strike=strikes))
    plain = db.price_batch(**OPTION | dict(spots=SPOTS.to_numpy(), vols=[0.2, 0.3], strike=[90, 100]))
    assert list(found.prices) == list(plain.prices)


@pytest.mark.parametrize("odd", [np.timedelta64(30, "D"), np.timedelta64(1, "Y"), True, np.True_])
def test_an_object_that_is_no_number_is_refused(odd):
    for maturity in (np.array([1.0, odd], dtype=object), [1.0, odd]):
        with pytest.raises(db.PricingError, match="maturity"):
            db.price_batch(**OPTION | dict(maturity=maturity))


def test_kinds_may_be_strings_of_varying_width():
    kinds = np.array(["call", "digital-put"], dtype=np.dtypes.StringDType())
    found, plain = (db.price_batch(**OPTION, kind=kind).prices for kind in (kinds, kinds.tolist()))
    assert list(found) == list(plain)
    assert db.price(OPTION | dict(kind=kinds[1:].reshape(()))).price == found[1]
    with pytest.raises(db.PricingError, match="strike"):
        db.price_batch(**OPTION | dict(strike=kinds))


@pytest.mark.parametrize("dividends", ["future", ["future", 0.04], np.array(["future", 0.04], dtype=object)])
def test_a_batch_takes_futures(dividends):
    found = db.price_batch(**OPTION | dict(strike=[100, 100], dividends=dividends)).prices
    assert found == pytest.approx([db.price(OPTION | dict(dividends=0.04)).price] * 2, abs=1e-5)


def test_a_note_on_a_shared_number_is_given_once():
    batch = db.price_batch(**OPTION | dict(strike=np.linspace(90, 110, 5000), rate=0.3))
    assert len(batch.notes) == 1 and "30% a year" in str(batch.notes[0])
    assert "not 90 days" in db.price(OPTION | dict(maturity=90)).notes[0]
