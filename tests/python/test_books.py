"""Books, markets and reports; and the same figures from the command line and from JS."""

import datetime
import json
import os
import pickle
import pydoc
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import deep_basket as db

ROOT = Path(__file__).parents[2]
DESK = ROOT / "examples" / "desk"
PROGRAM = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release" / "deep-basket"
MONDAY, TUESDAY, HISTORY, TRADES = (
    DESK / own for own in ("monday.json", "tuesday.json", "history.csv", "trades.jsonl")
)
CALL = dict(id="A", assets=["Alder"], strike=190, maturity="2027-06-18", quantity=10)

IN_JS = """
import { readFileSync } from "node:fs";
import { load } from "deep-basket/books";
const [pricer, file] = [await load(), (name) => readFileSync(`examples/desk/${name}`, "utf8")];
const [market, to] = ["monday.json", "tuesday.json"].map((name) => pricer.readMarket(file(name)));
const book = pricer.readBook(file("trades.jsonl"), { market });
console.log(JSON.stringify({
  risk: pricer.risk(book, { market }),
  explain: pricer.explain(book, { market, to }),
  var: pricer.valueAtRisk(book, { market, history: file("history.csv"), window: 100 }),
  scenarios: pricer.namedScenarios(book, file("scenarios.csv"), { market }),
}));
"""

REPORTS = {
    "risk": (["--table", "trades"], {}),
    "explain": (["--to", TUESDAY], dict(to=TUESDAY)),
    "var": (
        ["--history", HISTORY, "--window", "100", "--table", "trades"],
        dict(history=HISTORY, window=100),
    ),
    "scenarios": (
        ["--scenarios", DESK / "scenarios.csv", "--table", "trades"],
        dict(named=DESK / "scenarios.csv"),
    ),
}


@pytest.fixture(scope="module")
def from_js():
    return json.loads(subprocess.check_output(["node", "--input-type=module", "--eval", IN_JS], cwd=ROOT))


@pytest.mark.parametrize("name", REPORTS)
def test_the_command_line_js_and_python_give_the_same_figures(name, from_js):
    flags, keywords = REPORTS[name]
    printed = subprocess.check_output([PROGRAM, name, TRADES, "--market", MONDAY, *flags], text=True)
    own = pd.DataFrame(getattr(db, name)(TRADES, MONDAY, **keywords).rows("trades")).select_dtypes("number")
    by_program = pd.DataFrame(map(json.loads, printed.splitlines()))
    in_js = pd.DataFrame(from_js[name]["trades"]).rename(
        columns=lambda key: re.sub("([A-Z]|1)", r"_\1", key).lower()
    )
    assert len(own) >= 30 and own.abs().to_numpy().max() > 1000
    # The networks run in single precision, in lanes whose width depends on the build.
    for other in (by_program, in_js):
        assert np.allclose(other[own.columns], own, rtol=1e-4, atol=0.2), (
            (other[own.columns] - own).abs().max()
        )


def test_the_notebook_walks_through_the_example(tmp_path):
    printed = subprocess.check_output(
        [sys.executable, ROOT / "examples/python/desk.py"], cwd=tmp_path, text=True
    )
    assert f"value {db.price_book(TRADES, MONDAY).total['value']:.2f}" in printed
    sheets = zipfile.ZipFile(tmp_path / "desk.xlsx").read("xl/workbook.xml").decode()
    assert all(
        f'name="{name}"' in sheets for name in ("prices trades", "risk vega", "explain total", "var worst")
    )


def test_dataframes_are_matched_by_label_in_any_order():
    market = db.read_market(MONDAY)
    names = market["correlation"]["assets"]
    matrix = pd.DataFrame(market["correlation"]["matrix"], names, names)
    framed = market | dict(
        date=datetime.date(2027, 1, 4),
        assets=pd.DataFrame(market["assets"]).T.iloc[::-1],
        correlation=matrix.iloc[::-1][sorted(names)],
        closes=pd.DataFrame(market["closes"]).rename(index=pd.Timestamp),
    )
    expected = db.price_book(TRADES, market).trades
    book = pd.DataFrame(db.read_book(TRADES, market)).set_index("id")
    pd.testing.assert_frame_equal(db.price_book(book, framed).trades, expected)
    sheet = pd.read_csv(DESK / "trades.csv")
    found = db.price_book(sheet[sheet.columns[::-1]], MONDAY).trades
    assert np.allclose(found.price, expected.price[found.index])
    weights = pd.Series(dict(Elm=0.27, Alder=0.22, Cedar=0.26, Fir=9))
    basket = dict(
        assets=["Alder", "Cedar", "Elm"], weights=weights, strike=100, maturity=pd.Timestamp("2027-12-17")
    )
    assert db.price_book([basket], market).trades.price.iloc[0] == expected.price["BASKET-TECH"]


def test_a_history_may_be_a_dataframe():
    closes = pd.read_csv(HISTORY, index_col=0, parse_dates=True).rename_axis(None)
    found = db.var([CALL], MONDAY, history=closes[closes.columns[::-1]].iloc[::-1])
    assert found.total == db.var([CALL], MONDAY, history=HISTORY).total
    assert found.worst.index[4] == found.total["var_date"]


def test_a_book_that_carries_its_market_has_a_grid_and_an_exposure():
    option = dict(spots=[100], vols=0.2, rate=0.0, strike=100, maturity=1)
    grid = db.scenarios([option | dict(quantity=2)], spot_shifts=[-0.1, 0], vol_shifts=0.05).scenarios
    moved = db.price(option | dict(spots=[90], vols=0.25)).price
    assert grid.pnl[-0.1, 0.05, 0, 0] == pytest.approx(2 * (moved - db.price(option).price))
    profile = db.exposure([option], paths=2000, dates=4, vol_range=(0.2, 0.2), hazard_rate=0.02).exposure
    assert (abs(profile.ee - db.price(option).price) <= 4 * profile.ee_std_error + 1e-9).all()
    assert list(profile.index) == [0, 0.25, 0.5, 0.75, 1] and "cva" in profile


def test_a_built_market_is_written_and_read_back(tmp_path):
    chain = pd.read_csv(DESK / "chain.csv")
    choices = dict(assets=["Alder"], spots=[182.5], rates=DESK / "yields.csv", exercise="american")
    market, report = db.build_market(datetime.date(2027, 1, 4), chains=chain, **choices)
    assert np.allclose(report.expiries.vol_at_forward, 0.28, atol=0.002)
    db.write_market(tmp_path / "market.json", market)
    assert db.read_market(tmp_path / "market.json") == market


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: db.risk([CALL | dict(assets=["Oak"])], MONDAY), "Oak"),
        (lambda: db.risk([CALL]), "market"),
        (lambda: db.risk(CALL, MONDAY), "list of dicts"),
        (lambda: db.risk("no-such-file.csv", MONDAY), "cannot be read"),
        (lambda: db.var([CALL], MONDAY, history=HISTORY, confidence=99), "confidence"),
        (lambda: db.var([CALL], MONDAY, history=HISTORY, window=2.5), "whole number"),
        (lambda: db.scenarios([CALL], MONDAY, vol_shifts=[-0.9]), "vol_shifts"),
        (lambda: db.risk([CALL], MONDAY, reading=dict(order="dmy")), "date_order"),
        (lambda: db.risk([CALL | dict(weights=pd.Series(dict(Elm=1)))], MONDAY), "Alder"),
    ],
)
def test_bad_input_is_refused_in_pythons_words(call, words):
    with pytest.raises(db.PricingError, match=words):
        call()


def test_results_print_in_a_notebook_with_their_text_kept_as_text(tmp_path):
    report = db.risk([CALL | dict(id="=<b>1")], MONDAY)
    assert "=&lt;b&gt;1" in report._repr_html_() and "vega=<1 rows>" in repr(report)
    assert pickle.loads(pickle.dumps(report)).rows("trades") == report.rows("trades")
    option = dict(spots=[100], vols=0.2, rate=0, strike=100, maturity=1)
    assert (
        "7.96557" in db.greeks(option)._repr_html_() and "7.96557" in db.price_batch(**option)._repr_html_()
    )
    report.to_xlsx(tmp_path / "risk.xlsx")
    with zipfile.ZipFile(tmp_path / "risk.xlsx") as workbook:
        assert "=&lt;b&gt;1" in workbook.read("xl/sharedStrings.xml").decode()
        assert not any(b"<f>" in workbook.read(name) for name in workbook.namelist())


def test_help_lists_every_field_of_the_manual():
    table = (ROOT / "docs/api.md").read_text().split("## The option")[1].split("\n\n| key")[0]
    fields = re.findall(r"^\| `(\w+)` \|", table, re.M)
    assert len(fields) > 20 and [own for own in fields if f"`{own}`" not in pydoc.render_doc(db.price)] == []


def test_progress_is_told_and_an_error_from_it_stops_the_work():
    shares = []
    db.var(TRADES, MONDAY, history=HISTORY, progress=shares.append)
    assert shares == sorted(shares) and shares[-1] == 1 and max(own for own in shares if own < 1) > 0
    with pytest.raises(ZeroDivisionError):
        db.var(TRADES, MONDAY, history=HISTORY, progress=lambda share: 1 / 0)


def test_reports_work_without_pandas():
    script = f"""
import sys; sys.modules["pandas"] = None
import deep_basket as db
report = db.risk([{CALL}], {str(MONDAY)!r})
print(report.rows("assets")[0]["asset"])
try: report.assets
except ImportError as error: print(error)
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed.startswith("Alder\n") and ".rows('assets')" in printed
