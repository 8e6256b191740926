"""Markets from the real downloads in the priced cases, which are not part of the project: `make cases`."""

import csv
import os
from datetime import datetime
from pathlib import Path

import numpy as np
import pytest

import deep_basket as db

REAL = Path(os.environ["CASES"]) / "real"


def rows(name):
    with open(REAL / name, newline="", encoding="utf-8-sig") as file:
        return list(csv.reader(file))


def records(name):
    headings, *rest = rows(name)
    return [dict(zip(headings, row, strict=True)) for row in rest]


def number(text):
    return 0.0 if text in ("", "-") else float(text.replace(",", ""))


def cboe():
    for row in rows("cboe-spx-2024-01-07.csv")[4:]:
        expiry = datetime.strptime(row[0], "%a %b %d %Y").date().isoformat()
        for kind, at in (("call", 4), ("put", 15)):
            yield "SPX", expiry, kind, number(row[11]), number(row[at]), number(row[at + 1])


def yahoo():
    for row in records("yfinance-nvda-spy-vix.csv"):
        terms = row["ticker"], row["expiration"], row["optionType"].lower()
        if row["ticker"] != "^VIX":
            yield *terms, number(row["strike"]), number(row["bid"]), number(row["ask"])


def deribit():
    for row in records("deribit-btc.csv"):
        quotes = (
            number(row[side]) * number(row["underlying_price"])
            for side in ("best_bid_price", "best_ask_price")
        )
        yield "BTC", row["expiration"][:10], row["type"], number(row["strike"]), *quotes


def nse():
    for row in rows("nse-nifty.csv")[2:]:
        for kind, at in (("call", 8), ("put", 13)):
            yield "NIFTY", "2026-08-04", kind, number(row[11]), number(row[at]), number(row[at + 1])


CHAINS = {
    "cboe-spx-2024-01-07.csv": (cboe, 0.95, dict(as_of="2024-01-05")),
    "yfinance-nvda-spy-vix.csv": (
        yahoo,
        0.85,
        dict(as_of="2025-02-13", exercise="american", assets=["NVDA", "SPY"]),
    ),
    "deribit-btc.csv": (deribit, 0.85, dict(as_of="2026-03-01")),
    "nse-nifty.csv": (nse, 0.85, dict(as_of="2026-07-31", assets=["NIFTY"], expiry="2026-08-04")),
}


@pytest.mark.parametrize("name", CHAINS)
def test_options_out_of_the_money_are_priced_within_their_quotes(name):
    quotes, least, choices = CHAINS[name]
    market, report = db.build_market(chains=REAL / name, **choices)
    forwards = {(row["asset"], row["expiry"]): row["forward"] for row in report.rows("expiries")}
    live = [own for own in quotes() if own[1] > choices["as_of"] and own[4] > 0]
    assert {own[:2] for own in live} == set(forwards)
    live = [own for own in live if (own[3] > forwards[own[:2]]) == (own[2] == "call")]
    # Yahoo lists calls from before a split. No price meets one that costs more than the nearest call.
    nearest = {own[:3]: own for own in sorted(live, key=lambda own: -own[3])}
    possible = np.array([own[2] == "put" or own[4] <= nearest[own[:3]][5] for own in live])
    exercise = choices.get("exercise", "european")
    trades = [
        dict(assets=[own[0]], maturity=own[1], kind=own[2], strike=own[3], exercise=exercise) for own in live
    ]
    prices = np.array([row["price"] for row in db.price_book(trades, market).rows("trades")])
    bids, asks = np.array([own[4:] for own in live]).T
    within = (bids - 1e-9 <= prices) & (prices <= asks + 1e-9)
    print(f"{name}: {within.mean():.1%} of {len(live)} options, on {len(forwards)} expiries")
    print(f"{name}: {within[possible].mean():.1%} of the {possible.sum()} that a price can meet")
    assert within[possible].mean() >= least


def test_the_treasurys_yields_give_a_curve_on_a_day_with_a_blank_tenor():
    market, _ = db.build_market("2022-10-03", rates=REAL / "treasury-par-yields.csv")
    curve = market["rates"]["USD"]
    assert len(curve["times"]) == 12
    assert curve["values"][curve["times"].index(0.5)] == pytest.approx(2 * np.log(1 + 0.0397 / 2))


def test_the_price_history_gives_its_own_volatilities_and_correlations():
    market, _ = db.build_market("2018-04-11", history=REAL / "price-history.csv", rate=0.02)
    headings, *days = rows("price-history.csv")
    returns = np.diff(np.log(np.array([day[1:] for day in days[-251:]], float)), axis=0)
    vols = [market["assets"][name]["vol"] for name in headings[1:]]
    assert vols == pytest.approx(returns.std(axis=0) * 252**0.5, rel=0.02)
    assert np.allclose(market["correlation"]["matrix"], np.corrcoef(returns.T), atol=0.02)
