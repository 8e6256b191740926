"""Python against the JS package on the priced cases, which are not part of the project: `make cases`."""

import gzip
import json
import os
import subprocess
from pathlib import Path

import pytest

import deep_basket as db

CASES = Path(os.environ["CASES"])
CALLS = {
    "price": db.price,
    "greeks": db.greeks,
    "impliedVol": db.implied_vol,
    "impliedCorrelation": db.implied_correlation,
}
IN_JS = """
import { readFileSync } from "node:fs";
import { load } from "deep-basket";
const pricer = await load();
const answer = ({ call = "price", option, quote }) => {
  try { return pricer[call](option, quote); } catch (error) { return error; }
};
console.log(JSON.stringify(JSON.parse(readFileSync(0)).map(answer)));
"""


def with_js_answers(path):
    with (gzip.open if path.suffix == ".gz" else open)(path) as file:
        rows = list(map(json.loads, file))
    remarks = ("price", "tolerance", "grade", "source", "method")
    rows = [
        row if "option" in row else {"option": {k: v for k, v in row.items() if k not in remarks}}
        for row in rows
    ]
    command, folder = ["node", "--input-type=module", "--eval", IN_JS], Path(__file__).parent
    printed = subprocess.check_output(command, input=json.dumps(rows), text=True, cwd=folder)
    return zip(rows, json.loads(printed), strict=True)


def tolerance(option):
    """The default one, as an amount."""
    if "digital" in option.get("kind", ""):
        return 1e-3
    if option.get("kind") == "note":
        return 1e-3 * option.get("notional", 100)
    count, payoff = len(option["spots"]), option.get("payoff", "arithmetic")
    weights = option.get("weights", [1 if payoff.endswith("-of") else 1 / count] * count)
    levels = [
        spot / initial
        for spot, initial in zip(option["spots"], option.get("initial", [1] * count), strict=True)
    ]
    held = [weight * level for weight, level in zip(weights, levels, strict=True)]
    sides = [sum(max(sign * each, 0) for each in held) for sign in (1, -1)]
    size = {"arithmetic": max(sides), "best-of": max(held), "worst-of": min(held)}.get(payoff, min(levels))
    is_plain = option.get("exercise", "european") == "european" and "barrier" not in option
    return size * (1e-4 if is_plain else 1e-3)


SETS = [*CASES.glob("*.gz"), *CASES.glob("published*")]


@pytest.mark.parametrize("path", sorted(SETS), ids=lambda path: path.name)
def test_prices_agree_within_a_hundredth_of_the_tolerance(path):
    gaps = [
        abs(db.price(row["option"]).price - js["price"]) / tolerance(row["option"])
        for row, js in with_js_answers(path)
    ]
    assert max(gaps) <= 0.01


def test_awkward_inputs_have_the_same_value_or_the_same_kind_and_field():
    for row, js in with_js_answers(CASES / "awkward.jsonl"):
        arguments = [row[key] for key in ("option", "quote") if key in row]
        if "error" in row:
            with pytest.raises(db.PricingError) as caught:
                CALLS[row["call"]](*arguments)
            assert (caught.value.kind, caught.value.field) == (js["kind"], js["field"])
        else:
            found = CALLS[row["call"]](*arguments)
            own, other = (found, js) if "quote" in row else (found.price, js["price"])
            assert own == pytest.approx(other, abs=1e-4)
