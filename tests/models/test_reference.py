"""The models against a separate scalar implementation of the same equations, and against the papers."""

import json
from pathlib import Path

import numpy as np
import pytest
from beams import SPINELLA

from shearxl import evaluate
from shearxl.data import DATASETS

CASES = json.loads((Path(__file__).parents[1] / "data" / "reference-values.json").read_text(encoding="utf-8"))
TOLERANCE = {"segmental": 0.01, "segmental_numerical": 0.03}


@pytest.mark.parametrize("case", CASES, ids=[f"{case['model']}-{i}" for i, case in enumerate(CASES)])
def test_separate_implementation(case):
    result = evaluate(case["model"], **case["inputs"])
    tolerance = TOLERANCE.get(case["model"], 0.002)
    assert result.V == pytest.approx(case["V"], rel=tolerance)
    for symbol, value in case.get("steps", {}).items():
        assert result.steps[symbol] == pytest.approx(value, rel=tolerance), symbol


@pytest.mark.parametrize(
    ("symbol", "printed", "decimals"),
    [
        ("nu0", 0.55, 2),
        ("tau_c", 5.66, 2),
        ("nu_t", 0.74, 2),
        ("ft", 2.37, 2),
        ("q", -33, 0),
        ("projection", 3.10, 2),
        ("tau", 3.65, 2),
    ],
)
def test_spinella_worked_example(symbol, printed, decimals):
    assert round(evaluate("csmf_simple", **SPINELLA).steps[symbol], decimals) == printed


@pytest.mark.parametrize(
    ("tests", "model", "n", "mean", "cov", "lowest"),
    [
        ("spinella-2010", "csmf", 97, 1.04, 0.22, 0.63),
        ("spinella-2010", "csmf_simple", 97, 0.92, 0.24, 0.47),
        ("spinella-2010", "segmental", 63, 1.18, 0.21, 0.73),
        ("cuenca-2018", "segmental", 29, 1.07, 0.28, 0.72),
        ("cuenca-2018", "csmf", 28, 1.20, 0.29, 0.61),
        ("sarkhosh-2014", "hinge", 258, 1.24, 0.13, 0.85),
        ("sarkhosh-2014", "csm", 258, 1.07, 0.17, 0.48),
        ("jin-2024", "plastic", 21, 1.03, 0.17, 0.64),
        ("jin-2024", "stm", 21, 0.91, 0.25, 0.64),
        ("jin-2024", "rankine", 21, 1.08, 0.12, 0.91),
    ],
)
def test_accuracy_matches_the_separate_implementation(tests, model, n, mean, cov, lowest):
    """To one unit in the last of the two decimals that its table gives."""
    data = DATASETS[tests]
    ratio = data.columns["V_test"] / evaluate(model, **data.inputs, extrapolate="yes").V
    counted = data.sound & np.isfinite(data.columns["Vf"] if model == "csmf" else ratio)
    if (tests, model) == ("spinella-2010", "segmental"):
        counted &= data.columns["a"] / data.columns["d"] >= 2.45
    ratio = ratio[counted]
    assert len(ratio) == n
    assert [ratio.mean(), ratio.std(ddof=1) / ratio.mean(), ratio.min()] == pytest.approx([mean, cov, lowest], abs=0.01)
