import numpy as np
import pandas as pd
import pytest

import deep_basket as db
from deep_basket import _columns

COUNT = 40
random = np.random.default_rng(1)
SPOTS = random.integers(80, 120, (COUNT, 3)).astype(float)
STRIKES = random.integers(90, 110, COUNT).astype(float)
COMMON = dict(vols=[0.3, 0.2, 0.25], correlation=0.4, maturity=1, rate=0.03)
SMILE = {"strikes": [70, 100, 140], "values": [0.33, 0.3, 0.28]}


@pytest.fixture(autouse=True)
def small_parts(monkeypatch):
    monkeypatch.setattr(_columns, "PART_NUMBERS", 52)


@pytest.mark.parametrize(
    "terms",
    [
        {},
        dict(weights=[1, -0.5, 0.4], kind="digital-put"),
        dict(payoff="worst-of", initial=[1, 1.1, 0.9], kind="put"),
        dict(average={"count": 12}, rate={"times": [0.5, 2], "values": [0.02, 0.04]}),
        dict(vols=[SMILE, 0.2, 0.25], correlation={"chain": [0.5, 0.3]}),
        dict(payoff="geometric", kind="put", exercise="american"),
    ],
)
def test_batches_and_ladders_give_what_single_calls_do(terms):
    option = COMMON | terms | dict(spots=SPOTS[7], strike=STRIKES[7])
    single = db.greeks(option)
    batch = db.price_batch(**COMMON | terms, spots=SPOTS, strike=STRIKES, greeks=True)
    for found, row in [
        (batch, 7),
        (db.ladder(option, strikes=STRIKES[:8], greeks=True), 7),
        (db.ladder(option, spot_factors=[0.9, 1], greeks=True), 1),
    ]:
        assert found.errors == [] and db.METHODS[found.methods[row]] == single.method
        assert [
            found.prices[row],
            found.thetas[row],
            found.cegas[row],
            *found.deltas[row],
            *found.vegas[row],
        ] == pytest.approx(
            [single.price, single.theta, single.cega, *single.deltas, *single.vegas], rel=1e-4, abs=1e-5
        )


def test_any_real_dtype_strides_and_pandas_columns():
    expected = db.price_batch(**COMMON, spots=SPOTS, strike=STRIKES).prices
    frame = pd.DataFrame(SPOTS).astype({0: "Int64", 1: "float32"})
    for spots, strike in [
        (SPOTS.astype(np.float16), STRIKES.astype(np.uint8)),
        (np.asfortranarray(SPOTS), np.repeat(STRIKES, 2)[::2]),
        (SPOTS.astype(">f8"), STRIKES[:, None]),
        (frame, pd.Series(STRIKES, dtype="Float64")),
        (SPOTS.tolist(), tuple(STRIKES)),
    ]:
        assert np.array_equal(db.price_batch(**COMMON, spots=spots, strike=strike).prices, expected)


def test_fields_broadcast_as_in_numpy_even_with_as_many_options_as_assets():
    levels, kinds = np.array([0.2, 0.3, 0.4]), ["call", "Put", "digital-call"]
    matrices = [np.full((3, 3), level) + (1 - level) * np.eye(3) for level in levels]
    for changes, of_last in [
        (dict(vols=levels), dict(vols=levels)),
        (dict(vols=levels[:, None]), dict(vols=0.4)),
        (dict(correlation=levels), dict(correlation=0.4)),
        (dict(correlation=matrices), dict(correlation=0.4)),
        (dict(correlation=matrices[0]), dict(correlation=0.2)),
        (dict(kind=pd.Series(kinds, dtype="category")), dict(kind="digital-call")),
    ]:
        batch = db.price_batch(**COMMON | changes, spots=SPOTS[0], strike=STRIKES[:3])
        single = db.price(COMMON | of_last | dict(spots=SPOTS[0], strike=STRIKES[2]))
        assert batch.errors == [] and batch.prices[2] == pytest.approx(single.price, abs=1e-5)
    assert len(db.price_batch(**COMMON, spots=np.empty((0, 3)), strike=100)) == 0


def test_a_bad_row_has_its_index_and_loses_no_other():
    spots, strikes, kinds = np.ma.array(SPOTS.copy()), pd.Series(STRIKES, dtype="Int64"), ["call"] * COUNT
    spots[2, 1], spots[20, 0], strikes[33], kinds[39] = -1, np.ma.masked, pd.NA, None
    found = db.price_batch(**COMMON, spots=spots, strike=strikes, kind=kinds)
    assert [(error.index, error.field) for error in found.errors] == [
        (2, "spots"),
        (20, "spots"),
        (33, "strike"),
        (39, "kind"),
    ]
    expected = db.price_batch(**COMMON, spots=SPOTS, strike=STRIKES).prices
    expected[[2, 20, 33, 39]] = np.nan
    assert found.prices == pytest.approx(expected, nan_ok=True)
    assert repr(found).startswith("BatchResult(40 options, 4 errors, 0 notes, prices=[")


def test_a_fault_of_the_whole_batch_is_raised():
    for field, value in [
        ("vols", [0.2] * COUNT),
        ("vols", 20),
        ("strike", STRIKES[:5]),
        ("strike", None),
        ("maturity", np.full(COUNT, 30, "timedelta64[D]")),
        ("rate", "3%"),
        ("spots", [[1, 2], [3]]),
        ("kind", "straddle"),
        ("correlation", np.ones((COUNT, 9, 1))),
        ("correlation", -0.9),
        ("dividend", 0.01),
    ]:
        with pytest.raises(db.PricingError) as caught:
            db.price_batch(**{"spots": SPOTS, "strike": STRIKES} | COMMON | {field: value})
        assert caught.value.field == field


def test_a_shared_matrix_has_its_note_once():
    rounded = [[1, 0.5, -0.501], [0.5, 1, 0.5], [-0.501, 0.5, 1]]
    found = db.price_batch(**COMMON | {"correlation": rounded}, spots=SPOTS, strike=STRIKES)
    assert [index for index, message in found.notes if "rounding" in message] == [0]
