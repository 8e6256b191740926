"""Threads, signals, forks and clusters; and the examples, run as a user runs them."""

import doctest
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import deep_basket as db

ROOT = Path(__file__).parents[2]
PRELUDE = """
import os, threading, numpy as np, deep_basket as db
terms = dict(spots=np.linspace(90, 110, 8), vols=0.3, correlation=0.4, maturity=1, rate=0)
"""


def run(*arguments, folder=None):
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, capture_output=True, text=True, timeout=600
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
@pytest.mark.parametrize(
    "work",
    [
        'db.price_batch(**terms, strike=np.linspace(90, 110, 10**6), method="monte-carlo")',
        'db.risk([terms | dict(kind="note", payoff="worst-of", observations=dict(count=12))] * 1500)',
    ],
)
def test_long_work_lets_other_threads_run_and_stops_on_ctrl_c(work):
    script = f"""
threading.Timer(2, print, ["another thread ran"], dict(flush=True)).start()
{work}
"""
    pipes = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    # A shell's background job inherits an ignored SIGINT.
    restore = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    child = subprocess.Popen([sys.executable, "-c", restore + PRELUDE + script], **pipes)
    try:
        assert child.stdout.readline() == "another thread ran\n"
        child.send_signal(signal.SIGINT)
        assert "KeyboardInterrupt" in child.communicate(timeout=120)[1]
    finally:
        child.kill()


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
def test_a_forked_child_prices_too():
    script = """
before = db.price_batch(**terms, strike=[90, 100]).prices
if os.fork() == 0:
    print(np.array_equal(db.price_batch(**terms, strike=[90, 100]).prices, before))
else:
    os.wait()
"""
    assert run("-c", PRELUDE + script) == "True\n"


def test_the_manuals_dask_example_runs_on_two_processes(tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
    (example,) = (block for block in blocks if "dask" in block)
    check = """
        assert len(set(client.run(__import__("os").getpid).values())) == 2
        assert profits.equals(pd.concat(run(share, book, market, db.Pricer()) for share in shares))
        at_once = db.scenarios(book, market, named=scenarios).scenarios
        assert ((profits - at_once.pnl).abs() <= at_once.error_bar).all()
        print(len(profits), profits["Fall 0%"])
"""
    (tmp_path / "cluster.py").write_text(example + check)
    assert run(tmp_path / "cluster.py", folder=ROOT).endswith("40 0.0\n")


def test_the_term_sheet_agrees_with_quantlib(tmp_path):
    printed = run(ROOT / "examples/python/term_sheet.py", folder=tmp_path).splitlines()[-1]
    theirs, ours, bar = map(float, re.findall(r"\d+\.\d+", printed))
    assert abs(theirs - ours) <= bar < 0.01 and (tmp_path / "greeks.png").stat().st_size > 10_000


def test_the_docstring_and_the_stubs_are_true(tmp_path):
    assert doctest.testmod(db) == (0, 3)
    assert "Success" in run("-m", "mypy.stubtest", "deep_basket._native", folder=tmp_path)
