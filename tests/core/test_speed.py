"""What keeps the speed in view. Nothing here is timed: the figures are those of benchmarks/."""

import importlib
import time
from pathlib import Path

import pytest

from shearxl.cli.listing import ProgressLine


@pytest.mark.parametrize("module", ["every_command", "every_function"])
def test_the_benchmark_has_a_case_for_everything(module, monkeypatch):
    pytest.importorskip("pty")  # which Windows lacks
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    assert importlib.import_module(module).uncovered() == set()


def test_progress_shows_during_one_long_step_and_then_stops(capsys):
    shown = ""
    with ProgressLine("Saving") as line:
        assert capsys.readouterr().err == ""
        line.due = 0
        deadline = time.monotonic() + 30
        while "Saving" not in shown and time.monotonic() < deadline:
            time.sleep(0.02)
            shown += capsys.readouterr().err
    assert "Saving: 00:00 so far" in shown
    capsys.readouterr()
    time.sleep(0.3)
    assert capsys.readouterr().err == ""
