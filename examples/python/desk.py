"""One day on a desk: 30 trades on 12 assets, in two currencies. Each `# %%` begins a notebook's cell."""

# %% The trades stay the same from day to day, and the market changes.
from pathlib import Path

import pandas as pd

import deep_basket as db

DESK = Path(__file__).parents[1] / "desk"
monday, tuesday = db.read_market(DESK / "monday.json"), db.read_market(DESK / "tuesday.json")
trades = db.read_book(DESK / "trades.jsonl", monday)

# %% Each trade is priced in its own currency, and the total is in the market's.
prices = db.price_book(trades, monday)
print(prices.trades[["price", "error_bar", "method", "currency", "base_value"]])

# %% The risk is in cash: vega by asset and expiry, and the trades that drive Alder's delta.
risk = db.risk(trades, monday)
print(risk.vega.round())
print(risk.buckets.reset_index().query("measure == 'cash_delta' and name == 'Alder'")[["id", "amount"]])

# %% Tuesday's profit is split into its causes. A note was called, and another paid a coupon.
explained = db.explain(trades, monday, to=tuesday)
print(explained.trades[["pnl", "time", "payments", "spots", "vols", "unexplained"]].round())

# %% Value at risk reprices every trade on each of 500 days. A DataFrame is matched by its labels.
closes = pd.read_csv(DESK / "history.csv", index_col="date", parse_dates=True)
var = db.var(trades, monday, history=closes)
print(var.worst.head(), var.trades["expected_shortfall"].nlargest(3), sep="\n")

# %% A scenario may shock any assets.
crash = {"name": "Crash", "spots": {"*": -0.1, "Cedar": -0.3}, "vols": 0.08, "correlation_to_one": 0.5}
print(db.scenarios(trades, monday, named=[crash]).scenarios)

# %% A market may be built from downloads.
built, fits = db.build_market(
    "2027-01-04", chains=DESK / "chain.csv", exercise="american", rates=DESK / "yields.csv", history=closes
)
print(fits.expiries[["forward", "vol_at_forward", "strikes", "fit_within_spread"]])

# %% One workbook holds the day's reports.
db.write_xlsx("desk.xlsx", {"prices": prices, "risk": risk, "explain": explained, "var": var})
print(f"value {prices.total['value']:.2f}, profit {explained.total['pnl']:.2f}, VaR {var.total['var']:.2f}")
